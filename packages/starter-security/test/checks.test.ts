import { ConfigurationProperties } from '@vernal/boot';
import { Bean, type Class, Component, Configuration, Lazy, Service } from '@vernal/core';
import { ConditionalOnAvailableEndpoint, Endpoint } from '@vernal/starter-actuator';
import {
  allOf,
  authenticated,
  type AuthorizationRule,
  AuthorizationRules,
  hasRole,
  PermitAll,
  permitAll,
  PreAuthorize,
} from '@vernal/starter-security';
import { FastifyCustomizer, type FastifyInstance, GetMapping, RestController, RouteCatalog } from '@vernal/starter-web';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { Actuator, ApiKeys, check, flatten, type Properties, rules, start, STATIC_FILES } from './application.js';

const admin = hasRole('ADMIN');

@RestController()
class Pages {
  @GetMapping('/admin/users/{id}')
  user() {}

  @GetMapping('/prices')
  @PermitAll()
  prices() {}
}

async function summaries(classes: Class[], properties: Properties = {}) {
  return (await check(classes, properties)).faults.map(({ summary }) => summary);
}

it('stops, and lists the ways, if nobody could authenticate', async () => {
  const [fault, ...others] = (await check([Pages])).faults;
  expect([fault!.code, others]).toEqual(['VERNAL_NO_AUTHENTICATION', []]);
  expect(fault!.message).toMatch(/issuer-uri[^]*introspection-uri[^]*UserDetailsService[^]*AuthenticationProvider/);
  expect(await summaries([], { 'spring.main.web-application-type': 'none' })).toEqual([]);
});

it.each<[AuthorizationRule[], string]>([
  [[{ path: '/admn/**', access: admin }], 'No route and no static file matches the rule for /admn/**.'],
  [[{ path: '/admin', access: admin }], 'No route and no static file matches the rule for /admin.'],
  [[{ path: '/actuator/env', access: admin }], 'No route and no static file matches the rule for /actuator/env.'],
  [
    [{ path: '/admin/**', method: 'POST', access: admin }],
    'No route and no static file matches the rule for POST /admin/**.',
  ],
  [
    [
      { path: '/**', access: permitAll },
      { path: '/admin/**', access: admin },
    ],
    'No request reaches the rule for /admin/**, because the rule for /** comes first.',
  ],
  [
    [
      { path: '/admin/users/*', method: 'GET', access: permitAll },
      { path: '/admin/**', access: admin },
    ],
    'No request reaches the rule for /admin/**, because the rule for GET /admin/users/* comes first.',
  ],
  [
    [
      { path: '/assets/*.*', access: permitAll },
      { path: '/assets/*.txt', access: admin },
    ],
    'No request reaches the rule for /assets/*.txt, because the rule for /assets/*.* comes first.',
  ],
  [
    [{ path: '/**', access: authenticated }],
    '@PermitAll on Pages.prices() cannot open /prices, because the rule for /** is authenticated.',
  ],
])('refuses the rules %j', async (list, summary) => {
  expect(await summaries([Actuator, ApiKeys, Pages, rules(...list)], STATIC_FILES)).toEqual([summary]);
});

it('suggests the pattern that was meant', async () => {
  const { faults } = await check([ApiKeys, Pages, rules({ path: '/admn/**', access: admin })]);
  expect(faults).toMatchObject([{ fix: 'did you mean /admin/**?' }]);
});

it('accepts rules for routes, files, the actuator and the OpenAPI document', async () => {
  const paths = ['/admin/users/1', '/admin/**', '/assets/**', '/actuator/**', '/v3/api-docs', '/swagger-ui/**'];
  const Rules = rules({ path: paths, access: admin }, { path: '/**', access: permitAll });
  const properties = { ...STATIC_FILES, 'springdoc.swagger-ui.enabled': true, 'management.server.port': 0 };
  expect(await summaries([Actuator, ApiKeys, Pages, Rules], properties)).toEqual([]);
});

it("knows the routes of an application's own endpoint, and of no other application's", async () => {
  @Component()
  @ConditionalOnAvailableEndpoint('uptime')
  class Uptime extends Endpoint {
    readonly id = 'uptime';
    read() {
      return { body: {} };
    }
  }
  const routesOf = async (...classes: Class[]) => {
    const { context } = await check([Actuator, ApiKeys, ...classes], {
      'management.endpoints.web.exposure.include': '*',
      'management.endpoint.uptime.access': 'unrestricted',
    });
    const { routes } = await (await context.getBeanAsync(RouteCatalog)).describe();
    return routes.filter(({ path }) => path.includes('uptime')).map(({ method, path }) => `${method} ${path}`);
  };
  expect([await routesOf(Uptime), await routesOf()]).toEqual([['GET /actuator/uptime'], []]);
});

it('refuses a rule that repeats the context path, although a wildcard route could match it', async () => {
  @RestController()
  class Fallback {
    @GetMapping('/**')
    page() {}
  }
  const classes = [ApiKeys, Pages, Fallback, rules({ path: ['/admin/**', '/api/admin/**'], access: admin })];
  expect(await summaries(classes, { 'server.servlet.context-path': '/api' })).toEqual([
    'No route and no static file matches the rule for /api/admin/**.',
  ]);
});

it("judges a rule that may be meant for a plugin's route when the server is ready", async () => {
  @Component()
  class Plugin extends FastifyCustomizer {
    customize(app: FastifyInstance) {
      app.get('/stats', async () => 1);
    }
  }
  const classes = [ApiKeys, Plugin, rules({ path: ['/stats', '/stat'], access: admin })];
  const checked = await check(classes);
  expect([checked.faults, checked.warnings]).toEqual([[], []]);
  expect(checked.context.getBean<{ doubts: string[] }>('vernal.securityCheck').doubts).toEqual([
    expect.stringContaining('/stats. Start-up stops for that, unless plugin adds'),
    expect.stringContaining('/stat. Start-up'),
  ]);
  const faults = await start(classes).then(() => [], flatten);
  expect(faults).toMatchObject([{ code: 'VERNAL_UNMATCHED_RULE', pattern: '/stat' }]);
});

it('opens no ordinary bean to read the rules', async () => {
  let opened = 0;
  class Settings extends ConfigurationProperties('shop', z.object({ path: z.string().default('/admn') })) {}
  @Service()
  class Members {
    constructor() {
      opened++;
    }
  }
  @Configuration()
  class Late {
    constructor(readonly members: Members) {}

    @Bean()
    lateRules(): AuthorizationRules {
      return new AuthorizationRules([{ path: '/admn', access: admin }]);
    }
  }
  @Configuration()
  class Early {
    @Bean()
    earlyRules({ path }: Settings, @Lazy() members: Members): AuthorizationRules {
      return new AuthorizationRules([{ path, access: () => members !== undefined }]);
    }
  }
  expect((await check([ApiKeys, Settings, Members, Early])).faults).toMatchObject([{ code: 'VERNAL_UNMATCHED_RULE' }]);

  const { faults, warnings, context } = await check([ApiKeys, Pages, Members, Late]);
  expect([faults, warnings]).toEqual([[], [expect.stringContaining('@Lazy()')]]);
  await expect((await context.getBeanAsync(RouteCatalog)).describe()).rejects.toMatchObject({
    code: 'VERNAL_LATE_RULES',
  });
  expect(opened).toBe(0);
  await expect(start([ApiKeys, Members, Late])).rejects.toMatchObject({ code: 'VERNAL_UNMATCHED_RULE' });

  @RestController()
  class Admin {
    @GetMapping('/admn')
    page() {}
  }
  const properties = { 'springdoc.api-docs.enabled': true, 'spring.main.lazy-initialization': true };
  const { status } = await start([ApiKeys, Members, Late, Admin], properties);
  expect([await status('ada', '/admn'), await status('ada', '/v3/api-docs')]).toEqual([403, 200]);
});

it.each([
  [() => PreAuthorize("hasRole('ADMIN')" as never), 'a text that is not a rule'],
  [() => PreAuthorize(hasRole as never), 'not a rule'],
  [() => PreAuthorize(undefined as never), 'not a rule'],
  [() => hasRole('ROLE_ADMIN'), "hasRole('ADMIN')"],
  [() => hasRole(undefined as never), 'no name'],
  [() => allOf(), 'no rule'],
  [() => new AuthorizationRules([{ path: 'admin', access: admin }]), 'starts with a slash'],
  [() => new AuthorizationRules([{ path: '/**/a', access: admin }]), 'last segment'],
  [() => new AuthorizationRules([{ path: '/a', methods: ['GET'], access: permitAll } as never]), '"methods"'],
  [() => new AuthorizationRules([{ path: '/a', method: 'get' as never, access: admin }]), 'use any of GET'],
  [() => new AuthorizationRules([{ path: '/a' } as never]), 'not a rule'],
])('refuses %s', (make, text) => {
  expect(make).toThrow(
    expect.objectContaining({ code: 'VERNAL_INVALID_RULE', message: expect.stringContaining(text) }),
  );
});

it('refuses the keys that it does not honour, and all of them once it is excluded', async () => {
  const keysOf = async (properties: Properties) =>
    (await check([ApiKeys], properties)).faults.map((fault) => [fault.code, fault.facts.key]);
  expect(await keysOf({ 'spring.security.saml2.relyingparty.registration.a.entity-id': 'a' })).toEqual([
    ['VERNAL_UNSUPPORTED_PROPERTY', 'spring.security.saml2'],
  ]);
  expect(
    await keysOf({
      'spring.security.oauth2.resourceserver.timeout': '1s',
      'spring.autoconfigure.exclude': '@vernal/starter-security#SecurityAutoConfiguration',
    }),
  ).toEqual([['VERNAL_UNSUPPORTED_PROPERTY', 'spring.security']]);
});

it('takes a faulty registration for a login only if it is one', async () => {
  const key = 'spring.security.oauth2.client.registration.shop';
  const faulty = { [`${key}.client-id`]: 'shop', [`${key}.client-secret`]: '${SHOP_SECRET}' };
  expect(await summaries([ApiKeys], { ...faulty, [`${key}.authorization-grant-type`]: 'client_credentials' })).toEqual(
    [],
  );
  const client = { [`${key}2.client-id`]: 'other', [`${key}2.authorization-grant-type`]: 'client_credentials' };
  for (const properties of [faulty, { ...faulty, ...client }])
    expect((await check([ApiKeys], properties)).faults.map(({ message }) => message).join()).toContain('SHOP_SECRET');
});
