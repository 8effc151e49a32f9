import { randomUUID } from 'node:crypto';
import type { Class } from '@vernal/core';
import { SpringBootTest, type TestClient } from '@vernal/test';
import { expect } from 'vitest';
import { describeDatabases, type TestDatabase } from '../../../test/support/databases.js';
import { Conduit } from '../src/app.js';
import type { Article, NewArticle } from '../src/articles/article-schemas.js';

export const PASSWORD = 'correct horse';

export function onBothDatabases(suite: (database: TestDatabase) => void): void {
  describeDatabases(suite, ['SQLite', 'PostgreSQL']);
}

/** Conduit on an empty database, with cheap password hashes. */
export function conduitTest(
  database: TestDatabase,
  options: { properties?: Record<string, string | number>; transactional?: boolean },
  ...classes: Class[]
) {
  return SpringBootTest([Conduit, ...classes], {
    ...options,
    properties: async () => ({
      'spring.datasource.url': await database.createDatabase(),
      'conduit.auth.hash-cost': 4,
      ...options.properties,
    }),
  });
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
