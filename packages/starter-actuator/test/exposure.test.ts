import { Component } from '@vernal/core';
import { ManagementServer } from '@vernal/starter-actuator';
import { FastifyCustomizer, type FastifyInstance, ResponseStatusError } from '@vernal/starter-web';
import { expect, it } from 'vitest';
import { application, check, EXPOSE_ALL, get, start } from './application.js';

const ALL = [
  'health',
  'info',
  'beans',
  'conditions',
  'env',
  'configprops',
  'mappings',
  'scheduledtasks',
  'startup',
  'prometheus',
  'ui',
];
const INCLUDE = 'management.endpoints.web.exposure.include';

async function served(base: string): Promise<string[]> {
  const answers = await Promise.all(ALL.map((id) => get(`${base}/${id}`)));
  return ALL.filter((_, index) => answers[index]![0] !== 404);
}

it.each([
  [{}, ['health']],
  [EXPOSE_ALL, ALL],
  [{ [INCLUDE]: 'info, Scheduled-Tasks' }, ['info', 'scheduledtasks']],
  [{ [`${INCLUDE}[0]`]: 'ui' }, ['ui']],
  [{ [INCLUDE]: '' }, []],
  [{ [INCLUDE]: 'env,info', 'management.endpoints.web.exposure.exclude': 'env' }, ['info']],
  [
    { [INCLUDE]: 'env,info,ui', 'management.endpoint.env.access': 'none', 'management.endpoint.ui.enabled': false },
    ['info'],
  ],
  [
    { ...EXPOSE_ALL, 'management.endpoints.access.default': 'none', 'management.endpoint.info.access': 'read-only' },
    ['info'],
  ],
  [{ ...EXPOSE_ALL, 'management.server.port': -1 }, []],
])('with %o serves %o', async (properties, expected) => {
  const app = await start([], properties);
  expect(await served(`${app.url}/actuator`)).toEqual(expected);
  expect(app.warnings()).toEqual([]);
});

it('links to what is exposed, under the context path and the mapped paths', async () => {
  const app = await start([], {
    'server.servlet.context-path': '/api',
    'management.endpoints.web.base-path': '/manage/',
    'management.endpoints.web.path-mapping.health': 'status',
  });
  expect((await app.body('/api/manage'))._links).toEqual({
    self: { href: `${app.url}/api/manage`, templated: false },
    health: { href: `${app.url}/api/manage/status`, templated: false },
    'health-path': { href: `${app.url}/api/manage/status/{*path}`, templated: true },
  });
  expect(await app.status('/api/manage/status/liveness')).toBe(200);
});

it('leaves the home page alone when the base path is the root', async () => {
  const app = await start([], { 'management.endpoints.web.base-path': '/' });
  expect([await app.status('/health'), await app.status('/')]).toEqual([200, 404]);
});

it('moves to a port of its own, leaving the probes’ short paths behind', async () => {
  const app = await start([], {
    ...EXPOSE_ALL,
    'management.server.port': 0,
    'management.server.base-path': '/inside',
    'management.endpoint.health.probes.add-additional-paths': true,
  });
  const { url } = app.context.getBean(ManagementServer);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/inside$/);
  expect([await served(`${url}/actuator`), await served(`${app.url}/actuator`)]).toEqual([ALL, []]);
  expect([await app.body('/livez'), await app.body('/readyz')]).toEqual([{ status: 'UP' }, { status: 'UP' }]);
  await app.context.close();
  await expect(get(`${url}/actuator/health`)).rejects.toThrow('fetch failed');
});

it('names management.server.port when that port is taken', async () => {
  const { port } = new URL((await start()).url);
  await expect(start([], { 'management.server.port': port })).rejects.toMatchObject({
    code: 'VERNAL_PORT_IN_USE',
    fix: expect.stringContaining('management.server.port'),
  });
});

it('is guarded by the application’s hooks on the application’s port', async () => {
  @Component()
  class Guard extends FastifyCustomizer {
    customize(app: FastifyInstance) {
      app.addHook('onRequest', async (request) => {
        if (!request.routeOptions.url?.startsWith('/actuator/health')) throw new ResponseStatusError(401);
      });
    }
  }
  const app = await start([Guard], EXPOSE_ALL);
  expect([await app.status('/actuator/env'), await app.status('/actuator/health')]).toEqual([401, 200]);
});

it('takes its settings from environment variables', async () => {
  const variables = {
    MANAGEMENT_SERVER_PORT: '0',
    MANAGEMENT_ENDPOINTS_WEB_EXPOSURE_INCLUDE: 'health,env,info',
    MANAGEMENT_ENDPOINT_INFO_ACCESS: 'none',
    MANAGEMENT_ENDPOINT_ENV_SHOW_VALUES: 'always',
    MANAGEMENT_ENDPOINT_HEALTH_SHOWDETAILS: 'always',
    MANAGEMENT_ENDPOINT_HEALTH_GROUP_CORE_INCLUDE: 'ping',
    MANAGEMENT_ENDPOINT_HEALTH_STATUS_HTTP_MAPPING_UP: '202',
    DB_PASSWORD: 'open-sesame',
  };
  await using context = await application([]).with({ variables }).run();
  const base = `${context.getBean(ManagementServer).url}/actuator`;
  expect(await served(base)).toEqual(['health', 'env']);
  expect(await get(`${base}/health/core`)).toEqual([202, { status: 'UP', components: { ping: { status: 'UP' } } }]);
  const shown = Object.assign({}, ...(await get(`${base}/env`))[1].propertySources.map(({ properties }) => properties));
  expect(shown).toMatchObject({ MANAGEMENT_SERVER_PORT: { value: '0' }, DB_PASSWORD: { value: '******' } });
});

it('warns of an endpoint that does not exist', async () => {
  const { warnings } = await check([], { [INCLUDE]: 'health,promethues' });
  expect(warnings).toEqual([`${INCLUDE} names "promethues", which is no endpoint. Did you mean prometheus?`]);
});

it.each([
  ['management.server.address', '127.0.0.1', 'VERNAL_MANAGEMENT_ADDRESS'],
  ['management.server.port', 'high', 'VERNAL_INVALID_PROPERTY'],
  ['management.endpoints.web.base-path', 'manage', 'VERNAL_INVALID_PROPERTY'],
  ['management.endpoint.beans.access', 'nobody', 'VERNAL_INVALID_PROPERTY'],
  ['management.endpoint.health.timeout', '0', 'VERNAL_INVALID_PROPERTY'],
])('refuses %s=%s', async (key, value, code) => {
  expect((await check([], { [key]: value })).failure?.error).toMatchObject({ code });
});

it('opens no endpoint in an application that is not a web application', async () => {
  const { context, failure } = await check([], {
    'spring.main.web-application-type': 'none',
    'management.server.port': 0,
  });
  expect([failure, context.getBeanNamesForType(ManagementServer)]).toEqual([undefined, []]);
});

it("takes a blank management port for the application's own", async () => {
  const app = await start([], { 'management.server.port': '' });
  expect(await app.status('/actuator/health')).toBe(200);
});
