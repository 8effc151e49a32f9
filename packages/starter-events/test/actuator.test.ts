import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SpringApplication } from '@vernal/boot';
import { ResourceLoader } from '@vernal/core';
import { awaitEvents } from '@vernal/starter-events/test';
import { WebServer } from '@vernal/starter-web';
import { Kysely, sql } from 'kysely';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../../test/support/built.js';
import { RecordingLogger } from '../../../test/support/contexts.js';
import { App } from './fixtures/web/app.js';
import { listener, Noted, SLOW } from './support/context.js';
import { install } from './support/install.js';

const EXPOSED = { 'management.endpoints.web.exposure.include': '*' };
const WRITABLE = { ...EXPOSED, 'management.endpoint.events.access': 'unrestricted' };
const RETRY = { action: 'retry', listener: 'main' };

const project = temporaryFolder();
const starters = ['@vernal/starter-actuator', '@vernal/starter-data', '@vernal/starter-web'];
const dependencies = Object.fromEntries([...starters, '@vernal/starter-events'].map((name) => [name, '*']));
writeFileSync(join(project, 'package.json'), JSON.stringify({ name: 'app', dependencies }));
install(project, [...starters, '@vernal/boot', '@vernal/core', 'better-sqlite3', 'kysely']);

/** An application with one event, which has failed and will succeed if it is sent again. */
async function start(properties: Record<string, string>) {
  const overrides = {
    'server.port': 0,
    'server.address': '127.0.0.1',
    'spring.datasource.url': 'sqlite::memory:',
    'spring.events.delivery.poll-interval': '50ms',
    'mail.password': 'hunter2-hunter2',
    ...properties,
  };
  const failOnce = (_event, { attempt }) => attempt > 1 || Promise.reject(new Error('refused hunter2-hunter2'));
  const options = {
    embedded: true,
    variables: {},
    overrides,
    resourceLoader: new ResourceLoader(project),
    logger: new RecordingLogger(),
  };
  const context = await new SpringApplication([App, listener(failOnce, { attempts: 1 })], options).run();
  onTestFinished(() => context.close());
  await context.publishEvent(new Noted({ n: 1, key: 'private' }));
  await awaitEvents(context, { allowFailures: true });
  const get = (path: string, init?: RequestInit) =>
    fetch(`http://127.0.0.1:${context.getBean(WebServer).port}/actuator/${path}`, init);
  const post = (body: object, type = 'application/json') =>
    get('events', { method: 'POST', headers: { 'content-type': type }, body: JSON.stringify(body) });
  return { context, get, post };
}

it('does not expose the endpoint by default, and is DOWN only while it cannot deliver', async () => {
  const { context, get } = await start({});
  expect([(await get('events')).status, (await get('health')).status]).toEqual([404, 200]);
  const health = async () => (await get('health')).status;
  await sql`alter table vernal_events rename to away`.execute(context.getBean(Kysely));
  await expect.poll(health, SLOW).toBe(503);
  await sql`alter table away rename to vernal_events`.execute(context.getBean(Kysely));
  await expect.poll(health, SLOW).toBe(200);
});

it.each([
  EXPOSED,
  { ...EXPOSED, 'management.endpoints.access.default': 'unrestricted' },
  { ...WRITABLE, 'management.endpoints.access.max-permitted': 'read-only' },
])('lists failed events without their data, and changes nothing, with %o', async (properties) => {
  const { get, post } = await start(properties);
  expect((await post(RETRY)).status).toBe(405);
  const text = await (await get('events/main')).text();
  expect(JSON.parse(text)).toMatchObject({ backlog: [{ failed: 1 }], failed: [{ listener: 'main', type: 'noted' }] });
  expect(text).not.toMatch(/private|hunter2/);
});

it('sends events again once its own access allows it, and only for JSON that names them', async () => {
  const { context, post } = await start(WRITABLE);
  const refused = [
    post(RETRY, 'text/plain'),
    post({ action: 'discard' }),
    post({ action: 'backlog' }),
    post({ ...RETRY, action: 'unsubscribe' }),
  ];
  expect((await Promise.all(refused)).map(({ status }) => status)).toEqual([415, 400, 400, 409]);
  expect(await (await post(RETRY)).json()).toEqual({ count: 1 });
  await awaitEvents(context);
});
