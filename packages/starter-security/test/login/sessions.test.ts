import { createDecipheriv, hkdfSync } from 'node:crypto';
import { Authentication, PermitAll, Sessions, SessionStore } from '@vernal/starter-security';
import { type FastifyReply, PostMapping, Res, RestController } from '@vernal/starter-web';
import { Kysely, sql } from 'kysely';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { describeDatabases } from '../../../../test/support/databases.js';
import { isRedisInstalled, type RedisServer, startRedis } from '../../../../test/support/redis-server.js';
import { ANN, Database, faultsOf, type Properties, start } from './application.js';

const MINUTE = 60_000;
const SAME_ORIGIN = { 'sec-fetch-site': 'same-origin' };
const IN_DATABASE = { 'spring.session.store-type': 'jdbc' };
const USER = { name: 'zoë', authorities: ['ROLE_CLERK'], attributes: { mail: 'zoe@example.com 🌱' } };

@RestController()
@PermitAll()
class LoginForm {
  constructor(private readonly sessions: Sessions) {}

  @PostMapping('/in')
  logIn(@Res() reply: FastifyReply) {
    return this.sessions.logIn(reply, new Authentication(USER));
  }

  @PostMapping('/out')
  logOut(@Res() reply: FastifyReply) {
    return this.sessions.logOut(reply);
  }
}

async function startWithSessions(properties: Properties = IN_DATABASE) {
  const app = await start([LoginForm, Database], properties);
  const logIn = async (headers = {}) => {
    const [{ name, value }] = (await app.send('POST /in', { ...SAME_ORIGIN, ...headers })).cookies;
    return { cookie: `${name}=${value}` };
  };
  const query = async (text: string) =>
    (await sql.raw<Record<string, string>>(text).execute(app.context.getBean(Kysely))).rows;
  return { ...app, logIn, query };
}

/** As the manual describes the format. */
const derive = ({ cookie }: { cookie: string }, purpose: string) =>
  Buffer.from(hkdfSync('sha256', cookie.split('=')[1], '@vernal/starter-security', `vernal session 1 ${purpose}`, 32));

afterEach(() => void vi.useRealTimers());

function sessionSuite(store: () => Promise<Properties>) {
  it('is shared by processes, replaced by a login, and ended by a logout, idleness or age', async () => {
    const properties = { ...(await store()), 'spring.session.absolute-timeout': '1h' };
    const [one, two] = [await startWithSessions(properties), await startWithSessions(properties)];
    const first = await one.logIn();
    expect((await two.send('GET /me', first)).json()).toEqual(USER);
    const second = await two.logIn(first);
    expect([await one.status('GET /me', first), await one.status('GET /me', second)]).toEqual([401, 200]);
    await one.send('POST /out', { ...second, ...SAME_ORIGIN });
    await one.context.getBean(SessionStore).extend(derive(second, 'key').toString('hex'), Date.now() + MINUTE);
    expect(await two.status('GET /me', second)).toBe(401);

    vi.useFakeTimers({ toFake: ['Date'] });
    const [busy, idle] = [await one.logIn(), await one.logIn()];
    const after = (minutes: number, session: typeof busy) => {
      vi.setSystemTime(Date.now() + minutes * MINUTE);
      return two.status('GET /me', session);
    };
    expect([await after(29, busy), await after(2, idle), await after(27, busy), await after(3, busy)]).toEqual([
      200, 401, 200, 401,
    ]);
  });
}

describeDatabases((database) => {
  const store = async () => ({ ...IN_DATABASE, 'spring.datasource.url': await database.createDatabase() });
  sessionSuite(store);

  it('deletes expired rows, and only those', async () => {
    const properties = await store();
    vi.useFakeTimers({ toFake: ['setInterval'] });
    const { logIn, query, status } = await startWithSessions(properties);
    const session = await logIn();
    const rows = Array.from({ length: 1200 }, (_, index) => `('${index}', 1, ${index}, '')`);
    await query(`insert into vernal_session values ${rows.join()}`);
    vi.advanceTimersByTime(MINUTE);
    vi.useRealTimers();
    await expect.poll(() => query('select version from vernal_session'), { timeout: 30_000 }).toHaveLength(1);
    expect(await status('GET /me', session)).toBe(200);
  });
});

describe.skipIf(!isRedisInstalled)('on Redis', () => {
  let redis: RedisServer;
  beforeAll(async () => void (redis = await startRedis()));
  afterAll(() => redis[Symbol.asyncDispose]());
  const store = async () => ({ 'spring.session.store-type': 'redis', 'spring.data.redis.url': redis.url });
  sessionSuite(store);

  it('expires by itself, is no session of another application, and is 503 during an outage', async () => {
    const { logIn, status } = await startWithSessions(await store());
    const other = await startWithSessions({ ...(await store()), 'spring.application.name': 'other' });
    const session = await logIn();
    const key = `vernal:session:${derive(session, 'key').toString('hex')}`;
    expect(await redis.command('HGET', key, 'version')).toBe('1');
    expect(Number(await redis.command('TTL', key))).toBeGreaterThan(1700);
    expect(await other.status('GET /me', session)).toBe(401);
    await redis.stop();
    expect(await status('GET /me', session)).toBe(503);
  });
});

it('stores, in the documented format, nothing that a thief could read or use', async () => {
  const { logIn, query, status } = await startWithSessions();
  const session = await logIn();
  const [row] = await query('select * from vernal_session');
  expect(row).toMatchObject({ session_key: derive(session, 'key').toString('hex'), version: 1 });
  const [header, , iv, text, tag] = row.data.split('.');
  const decipher = createDecipheriv('aes-256-gcm', derive(session, 'data'), Buffer.from(iv, 'base64url'));
  decipher.setAAD(Buffer.from(header)).setAuthTag(Buffer.from(tag, 'base64url'));
  const payload = Buffer.concat([decipher.update(text, 'base64url'), decipher.final()]).toString();
  expect(JSON.parse(payload)).toEqual({ ...USER, endsAt: expect.any(Number) });

  for (const id of [row.session_key, Buffer.from(row.session_key, 'hex').toString('base64url'), '', '%', "'"])
    expect(await status('GET /me', { cookie: `SESSION=${id}` })).toBe(401);
  const other = await logIn();
  await query(`update vernal_session set data = '${row.data}'`);
  expect([await status('GET /me', session), await status('GET /me', other)]).toEqual([200, 401]);
});

it('never adopts an id that the browser brings', async () => {
  const { logIn, status } = await startWithSessions();
  const planted = { cookie: `SESSION=${'a'.repeat(43)}` };
  expect(await logIn(planted)).not.toEqual(planted);
  expect(await status('GET /me', planted)).toBe(401);
});

it('has a cookie that needs HTTPS everywhere but on localhost', async () => {
  const { send, logIn, status } = await startWithSessions();
  const cookieFor = async (headers: Record<string, string>) =>
    String((await send('POST /in', headers)).headers['set-cookie']).replace(/=[\w-]{43};/, ';');
  expect(await cookieFor({ host: 'localhost:8080' })).toBe('SESSION; Path=/; HttpOnly; SameSite=Lax');
  for (const headers of [{ host: 'shop.example' }, { host: 'localhost', 'x-forwarded-proto': 'https' }])
    expect(await cookieFor(headers)).toBe('__Host-SESSION; Path=/; HttpOnly; Secure; SameSite=Lax');
  // What a neighbouring host can plant has no prefix.
  expect(await status('GET /me', { ...(await logIn()), host: 'shop.example' })).toBe(401);
});

it('lets no other page log in, log out or change anything', async () => {
  const { logIn, status } = await startWithSessions();
  const session = await logIn();
  const foreign = { origin: 'https://other.example', 'sec-fetch-site': 'cross-site' };
  expect([
    await status('POST /in', foreign),
    await status('POST /out', { ...session, ...foreign }),
    await status('POST /me', { ...session, ...foreign }),
    await status('POST /me', session),
    await status('POST /me', { ...session, origin: 'http://localhost' }),
  ]).toEqual([403, 403, 403, 403, 200]);
});

it('leaves the database alone if there are no sessions', async () => {
  const { context } = await start([Database], ANN);
  expect(await context.getBean(Kysely).introspection.getTables()).toEqual([]);
});

it('does not start without a store, its table, or a protection that was asked for', async () => {
  expect(await faultsOf([], IN_DATABASE)).toContain('nowhere to keep their sessions');
  await expect(start([Database], { ...IN_DATABASE, 'spring.flyway.enabled': false })).rejects.toThrow('vernal_session');
  for (const key of ['spring.session.redis.namespace', 'server.servlet.session.cookie.http-only'])
    expect(await faultsOf([Database], { ...IN_DATABASE, [key]: 'false' })).toContain(key);
});

it('answers 503 if the store never answers', async () => {
  const { logIn, status, context } = await startWithSessions();
  const session = await logIn();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.spyOn(context.getBean(SessionStore), 'find').mockImplementation(() => {
    setImmediate(() => vi.advanceTimersByTime(10_000).useRealTimers());
    return new Promise(() => {});
  });
  expect(await status('GET /me', session)).toBe(503);
});
