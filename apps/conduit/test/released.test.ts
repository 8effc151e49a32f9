import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SpringBootTest } from '@vernal/test';
import Database from 'better-sqlite3';
import { expect } from 'vitest';
import { temporaryFolder } from '../../../test/support/built.js';
import { Conduit } from '../src/app.js';
import { UserRepository } from '../src/users/user-repository.js';

const read = (name: string) => readFileSync(join(import.meta.dirname, 'fixtures/0.1.0', name), 'utf8');
const { username, email, password, token } = JSON.parse(read('account.json'));
const file = join(temporaryFolder(), 'conduit.db');
new Database(file).exec(read('database.sql')).close();

const it = SpringBootTest(Conduit, { properties: { 'spring.datasource.url': `sqlite:${file}` } });

it('honours a token that 0.1.0 issued', async ({ client }) => {
  for (const scheme of ['Token', 'Bearer']) {
    const { body } = await client.get('/api/user', { headers: { authorization: `${scheme} ${token}` } });
    expect(body).toMatchObject({ user: { username, token } });
  }
});

it('opens an account that 0.1.0 stored, and upgrades its hash', async ({ client, context }) => {
  const signIn = async (text: string) =>
    (await client.post('/api/users/login', { user: { email, password: text } })).status;
  const hash = async () => (await context.getBean(UserRepository).findOneByUsername(username))!.passwordHash;
  expect([await signIn('wrong'), await hash()]).toEqual([401, expect.stringMatching(/^scrypt:/)]);
  expect([await signIn(password.normalize('NFD')), await hash()]).toEqual([200, expect.stringMatching(/^\{argon2\}/)]);
  expect([await signIn(password), await signIn('wrong')]).toEqual([200, 401]);
});

it('opens an account whose password is longer than a new one may be', async ({ client, context }) => {
  const names = { username: 'long', email: 'long@example.com', emailKey: 'long@example.com' };
  await context.getBean(UserRepository).insert({ ...names, passwordHash: read('long-password-hash.txt').trim() });
  const signIn = async (length: number) =>
    (await client.post('/api/users/login', { user: { email: names.email, password: 'a'.repeat(length) } })).status;
  expect([await signIn(2000), await signIn(1999)]).toEqual([200, 401]);
});
