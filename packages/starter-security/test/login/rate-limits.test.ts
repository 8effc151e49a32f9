import { Service } from '@vernal/core';
import { PermitAll, RateLimit } from '@vernal/starter-security';
import { GetMapping, RestController } from '@vernal/starter-web';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { isRedisInstalled, startRedis } from '../../../../test/support/redis-server.js';
import { ANN, basic, faultsOf, inTurn, start } from './application.js';

@RestController()
@PermitAll()
class Limited {
  @GetMapping('/address')
  @RateLimit({ limit: '${shop.limit:2}', window: '1m' })
  address() {}

  @GetMapping('/user')
  @RateLimit({ limit: 1, window: '1m', by: 'user' })
  user() {}

  @GetMapping('/key')
  @RateLimit({ limit: 1, window: '1m', by: ({ headers }) => headers['x-api-key'] })
  key() {}

  @GetMapping('/both')
  @RateLimit({ limit: 3, window: '1h' })
  @RateLimit({ limit: 2, window: '1m' })
  both() {}
}

const BEHIND_PROXY = { ...ANN, 'server.forward-headers-strategy': 'native' };

function letTimePass(milliseconds: number): void {
  const now = performance.now() + milliseconds;
  const clock = vi.spyOn(performance, 'now').mockReturnValue(now);
  onTestFinished(() => clock.mockRestore());
}

it('answers 429 with Retry-After until the window closes, for HEAD too', async () => {
  const { send, status } = await start([Limited], ANN);
  expect([await status('GET /address'), await status('HEAD /address')]).toEqual([200, 200]);
  letTimePass(30_000);
  const refused = await send('GET /address');
  expect(refused.json()).toMatchObject({ status: 429 });
  expect(Number(refused.headers['retry-after'])).toSatisfy((seconds) => seconds >= 1 && seconds <= 30);
  expect(await status('GET /address', {}, '203.0.113.2')).toBe(200);
  letTimePass(30_000);
  expect(await status('GET /address')).toBe(200);
});

it('counts by user or key from any address, and by address without one', async () => {
  const { status } = await start([Limited], ANN);
  for (const [line, headers] of [
    ['GET /user', basic('ann', 'open sesame')],
    ['GET /key', { 'x-api-key': '192.0.2.0' }],
  ] as const) {
    expect(await inTurn(2, (at) => status(line, headers, `192.0.2.${at}`))).toEqual([200, 429]);
    expect(await inTurn(3, (at) => status(line, {}, `192.0.2.${at % 2}`))).toEqual([200, 200, 429]);
  }
});

it('applies every limit, and a refused burst does not use up the longer one', async () => {
  const { status } = await start([Limited], ANN);
  expect(await inTurn(5, () => status('GET /both'))).toEqual([200, 200, 429, 429, 429]);
  letTimePass(60_000);
  expect(await inTurn(2, () => status('GET /both'))).toEqual([200, 429]);
});

it("shares a class's limit among its routes, inherited ones too, and counts strangers", async () => {
  @RateLimit({ limit: 2, window: '1m' })
  class Base {
    @GetMapping('/one') one() {}
  }
  @RestController()
  class Sub extends Base {
    @GetMapping('/two') two() {}
  }
  const { status } = await start([Sub], ANN);
  expect(await inTurn(3, (at) => status(at === 1 ? 'GET /one' : 'GET /two'))).toEqual([401, 401, 429]);
});

it('takes all the spellings of an address, and all of an IPv6 network, for one caller', async () => {
  const { status } = await start([Limited], { ...BEHIND_PROXY, 'shop.limit': 1 });
  const from = (client: string) => status('GET /address', { 'x-forwarded-for': client }, '10.0.0.1');
  for (const same of [
    ['198.51.100.7', '::ffff:198.51.100.7', '198.51.100.7:4711', '192.0.2.9, 198.51.100.7', '198.51.100.7, 10.0.0.2'],
    ['2001:db8:0:1::1', '2001:DB8:0:1:ffff:0:0:2', '[2001:db8:0:1::3]:4711'],
    ['2001:db8:0:2::1'],
    ['nonsense', 'other nonsense'],
  ]) {
    expect(await inTurn(same.length, (at) => from(same[at]))).toEqual(same.map((_, at) => (at === 0 ? 200 : 429)));
  }
});

it.for([ANN, BEHIND_PROXY])('believes no forwarded address from a stranger, and warns once', async (properties) => {
  const { status, logger } = await start([Limited], properties);
  const statuses = await inTurn(3, (at) => status('GET /address', { 'x-forwarded-for': `192.0.2.${at}` }));
  expect(statuses).toEqual([200, 200, 429]);
  expect(logger.messages('warn')).toEqual([expect.stringContaining('server.forward-headers-strategy')]);
});

it('remembers a bounded number of callers for each limit', async () => {
  const { status } = await start([Limited], { ...ANN, 'spring.security.rate-limit.max-callers': 3 });
  const withKey = (key: string) => status('GET /key', { 'x-api-key': key });
  await status('GET /user');
  await inTurn(4, (at) => withKey(`key${at}`));
  expect([await withKey('key3'), await withKey('key0'), await status('GET /user')]).toEqual([429, 200, 429]);
});

it('reports, before the start, each limit that is wrong or has no effect', async () => {
  @Service()
  @RateLimit({ limit: 1, window: '1m' })
  class Mailer {}
  @RestController()
  class Faulty {
    @RateLimit({ limit: 1, window: '1m' }) helper() {}
    @GetMapping('/a') @RateLimit({ limit: 0, window: '1m' }) a() {}
    @GetMapping('/b') @RateLimit({ limit: 1, window: 'soon' }) b() {}
    @GetMapping('/c') @RateLimit({ limit: 1, window: '1m', by: 'ip' as never }) c() {}
  }
  const faults = await faultsOf([Mailer, Faulty], ANN);
  for (const fault of ['Mailer has no effect', 'helper() has no effect', 'limit "0"', 'window "soon"', 'by "ip"'])
    expect(faults).toContain(fault);
});

describe.skipIf(!isRedisInstalled)('on Redis', () => {
  it('is shared by processes, stores no key, and holds in each process during an outage', async () => {
    await using redis = await startRedis();
    const properties = { ...ANN, 'spring.data.redis.url': redis.url, 'shop.limit': 5 };
    const apps = [await start([Limited], properties), await start([Limited], properties)];
    const statuses = await Promise.all(Array.from({ length: 20 }, (_, at) => apps[at % 2].status('GET /address')));
    expect(statuses.filter((status) => status === 200)).toHaveLength(5);
    const logins = await inTurn(11, (at) => apps[at % 2].status('GET /me', basic('ann', 'wrong')));
    expect(logins.slice(-2)).toEqual([401, 429]);

    await apps[0].status('GET /key', { 'x-api-key': 'top-secret' });
    const keys = (await redis.command('KEYS', '*')).split('\n');
    expect(keys).toContain('vernal:limit:@vernal/starter-security:limited.address#0:203.0.113.1');
    expect(keys.join()).not.toContain('top-secret');
    for (const key of keys) expect(Number(await redis.command('PTTL', key))).toBeGreaterThan(0);

    await redis.stop();
    expect(await inTurn(2, () => apps[0].status('GET /user'))).toEqual([200, 429]);
  });
});
