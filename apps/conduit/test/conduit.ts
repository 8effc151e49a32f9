import { randomUUID } from 'node:crypto';
import { dirname } from 'node:path';
import type { Class, Environment } from '@vernal/core';
import { SpringBootTest, type TestClient } from '@vernal/test';
import { afterAll, expect } from 'vitest';
import { describeDatabases, type TestDatabase } from '../../../test/support/databases.js';
import { freePort, ServerProcess } from '../../../test/support/server-process.js';
import { Conduit } from '../src/app.js';
import type { Article, NewArticle } from '../src/articles/article-schemas.js';

export const PASSWORD = 'correct horse';

export function onBothDatabases(suite: (database: TestDatabase) => void): void {
  describeDatabases(suite, ['SQLite', 'PostgreSQL']);
}

let builtEntry: string | undefined;

/** Makes the suites that follow talk to a built Conduit. Their `context` is then a second process on its database. */
export function sendRequestsTo(entry: string): void {
  builtEntry = entry;
}

export function isBuilt(): boolean {
  return builtEntry !== undefined;
}

/** Conduit on an empty database, with cheap password hashes. */
export function conduitTest(
  database: TestDatabase,
  options: { properties?: Record<string, string | number>; transactional?: boolean },
  ...classes: Class[]
) {
  const it = SpringBootTest([Conduit, ...classes], {
    ...options,
    properties: async () => ({
      'spring.datasource.url': await database.createDatabase(),
      'spring.security.argon2.memory': '64KB',
      ...options.properties,
    }),
  });
  if (builtEntry === undefined) return it;

  const keys = ['spring.datasource.url', 'spring.security.argon2.memory', ...Object.keys(options.properties ?? {})];
  let started: ReturnType<typeof startBuilt> | undefined;
  afterAll(async () => (await started)?.server.stop());
  return it.extend({
    client: async ({ client, context }, use) => {
      const { url } = await (started ??= startBuilt(builtEntry!, keys, context.environment));
      await use(Reflect.construct(client.constructor, [url, fetch]));
    },
  });
}

async function startBuilt(entry: string, keys: readonly string[], environment: Environment) {
  const port = await freePort();
  const server = new ServerProcess({
    program: process.execPath,
    args: [entry, `--server.port=${port}`, ...keys.map((key) => `--${key}=${environment.getProperty(key)}`)],
    options: { cwd: dirname(entry), env: {} },
    ready: /Started conduit/,
    stopSignal: 'SIGTERM',
  });
  await server.start();
  return { server, url: `http://127.0.0.1:${port}` };
}

export function newUser(username: string = randomUUID()) {
  return { username, email: `zoë-${randomUUID()}@example.com`, password: PASSWORD };
}

/** A new user, with a client that sends their token. */
export async function signUp(client: TestClient, name?: string) {
  const user = newUser(name);
  const { status, body } = await client.post<{ user: { token: string } }>('/api/users', { user });
  expect(status).toBe(201);
  const { token } = body.user;
  return { ...user, token, client: client.withHeaders({ authorization: `Token ${token}` }) };
}

export async function publish(client: TestClient, fields: Partial<NewArticle> = {}): Promise<Article> {
  const article = { title: randomUUID(), description: 'In short', body: 'At length', ...fields };
  const { status, body } = await client.post<{ article: Article }>('/api/articles', { article });
  expect(status).toBe(201);
  return body.article;
}

export function profileOf({ username }: { username: string }, following = false) {
  return { username, bio: '', image: '', following };
}

export function refusal(status: number, ...reasons: unknown[]) {
  return { status, body: { errors: { body: reasons } } };
}

export function atOnce<T>(count: number, action: (index: number) => Promise<T>): Promise<T[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => action(index)));
}
