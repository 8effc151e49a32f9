import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { RedisConnection } from '@vernal/boot/redis';
import { Component } from '@vernal/core';
import { Cacheable, CacheEvict, CacheManager, EnableCaching } from '@vernal/starter-cache';
import { describe, expect, it } from 'vitest';
import { failureOf, RecordingLogger, start } from '../../../test/support/contexts.js';
import { isRedisInstalled, startRedis } from '../../../test/support/redis-server.js';

@EnableCaching()
@Component()
class Notes {
  runs = 0;
  @Cacheable('notes') async find(_key: unknown) {
    return ++this.runs;
  }
  @Cacheable('lists') async list(): Promise<string[]> {
    return [];
  }
  @CacheEvict('notes') async remove(_key: unknown) {}
}

const SLOW = { timeout: 20_000 };
const using = (url: string, more = {}) => ({ 'spring.cache.type': 'redis', 'spring.data.redis.url': url, ...more });

async function startNotes(properties: Record<string, string>) {
  const logger = new RecordingLogger();
  const context = await start([Notes], { logger, properties });
  const isBack = () => expect.poll(() => logger.messages('info').join(), SLOW).toContain('available again');
  return {
    context,
    logger,
    isBack,
    notes: context.getBean(Notes),
    cache: context.getBean(CacheManager).getCache('notes'),
  };
}

describe.skipIf(!isRedisInstalled)('Redis', () => {
  it('is used under the documented keys, with the database, prefix and ttl that are set', async () => {
    await using redis = await startRedis();
    const { notes, context } = await startNotes(
      using(`${redis.url}/2`, { 'spring.cache.redis.key-prefix': 'shop:', 'spring.cache.redis.time-to-live': '1h' }),
    );
    await notes.find('a');
    expect(Number(await redis.command('-n', '2', 'TTL', 'shop:notes::"a"'))).toBeGreaterThan(3000);
    await expect(context.getBean(RedisConnection).ping()).resolves.toBeUndefined();
  });

  it("gives entries ten minutes, under the package's name, unless told otherwise", async () => {
    await using redis = await startRedis();
    await (await startNotes(using(redis.url))).notes.find(1);
    const key = 'vernal:cache:@vernal/starter-cache:notes::1';
    expect(await redis.command('KEYS', '*')).toBe(key);
    expect(Math.ceil(Number(await redis.command('TTL', key)) / 60)).toBe(10);

    const forever = { 'spring.cache.redis.key-prefix': 'kept:', 'spring.cache.time-to-live': 'forever' };
    await (await startNotes(using(redis.url, forever))).notes.find(1);
    expect(await redis.command('TTL', 'kept:notes::1')).toBe('-1');
  });

  it('keeps the entries of tests apart from those of the application, and from each other', async () => {
    await using redis = await startRedis();
    for (const isTest of ['false', 'true', 'true']) {
      const { notes } = await startNotes(using(redis.url, { 'spring.test.context': isTest }));
      await notes.find(1);
      await notes.find(1);
      expect(notes.runs).toBe(1);
    }
  });

  it("keeps a test's entries apart from all others, unless the test names the prefix", async () => {
    await using redis = await startRedis();
    const inTest = { 'spring.test.context': 'true' };
    const named = { ...inTest, 'spring.cache.redis.key-prefix': 'shared:' };
    for (const more of [{}, inTest, inTest, named, named])
      await (await startNotes(using(redis.url, more))).notes.find(1);
    expect((await redis.command('KEYS', '*')).split('\n').sort()).toEqual([
      'shared:notes::1',
      'vernal:cache:@vernal/starter-cache:notes::1',
      expect.stringContaining(':test-'),
      expect.stringContaining(':test-'),
    ]);
  });

  it('opens and evicts the entries that release 0.1.0 wrote, given its prefix', async () => {
    @Component()
    class Old {
      @Cacheable('notes') async find(..._args: unknown[]) {
        return 'missed';
      }
      @Cacheable('pairs', { key: (a: number, b: number) => [a, b] }) async pair(_a: number, _b: number) {
        return 'missed';
      }
      @Cacheable('no thing') async nothing() {
        return 'missed';
      }
    }
    await using redis = await startRedis();
    const properties = using(redis.url, { 'spring.cache.redis.key-prefix': 'vernal:cache:' });
    const context = await start([Notes, Old], { properties });
    const entries = JSON.parse(readFileSync(new URL('fixtures/entries-0.1.0.json', import.meta.url), 'utf8'));
    for (const [key, hex] of Object.entries<string>(entries))
      await context.getBean(RedisConnection).call('SET', key, Buffer.from(hex, 'hex'));

    const old = context.getBean(Old);
    for (const args of [[7], [7, 'draft'], [[1, 2]], [{ b: 1, a: 2 }], ['x'.repeat(201)]])
      expect(await old.find(...args)).toEqual({ args, at: new Date(5), size: 2n, tags: new Set(['a']) });
    expect([await old.pair(1, 2), await old.nothing()]).toEqual(['pair', undefined]);
    await context.getBean(Notes).remove(7);
    expect(await old.find(7)).toBe('missed');
  });

  it('replaces an entry that it cannot read', async () => {
    await using redis = await startRedis();
    const { notes, context } = await startNotes(using(redis.url, { 'spring.cache.redis.key-prefix': '' }));
    for (const [key, bytes] of [Buffer.of(3, 1), Buffer.of(2, 36, ...Array(40).fill(97))].entries()) {
      await context.getBean(RedisConnection).call('SET', `notes::${key}`, bytes);
      expect([await notes.find(key), await notes.find(key)]).toEqual([key + 1, key + 1]);
    }
  });

  it('stops start-up if the user may not run scripts', async () => {
    await using redis = await startRedis();
    await redis.command('ACL', 'SETUSER', 'default', '-eval');
    expect(await failureOf([Notes], { properties: using(redis.url) })).toMatchObject({ code: 'VERNAL_REDIS_REFUSED' });
  });

  it('can be named by host, port and password', async () => {
    await using redis = await startRedis();
    const { notes } = await startNotes({
      'spring.cache.type': 'redis',
      'spring.application.name': 'shop',
      'spring.data.redis.host': '127.0.0.1',
      'spring.data.redis.port': String(redis.port),
      'spring.data.redis.password': redis.password,
    });
    await notes.find(1);
    expect(await redis.command('KEYS', '*')).toBe('vernal:cache:shop:notes::1');
  });

  it('is gone round with one warning while it is down, and is told of missed evictions', async () => {
    await using redis = await startRedis();
    const { notes, logger, isBack, context } = await startNotes(using(redis.url));
    expect([await notes.find('kept'), await notes.find('changed')]).toEqual([1, 2]);
    await redis.stop();
    expect([await notes.find('kept'), await notes.find('kept')]).toEqual([3, 4]);
    await notes.remove('changed');
    await expect(context.getBean(RedisConnection).ping()).rejects.toMatchObject({ code: 'VERNAL_REDIS_UNAVAILABLE' });
    await redis.start();
    await isBack();
    await expect.poll(() => redis.command('KEYS', '*::*'), SLOW).toMatch(/^\S+notes::"kept"$/);
    expect([await notes.find('kept'), await notes.find('changed')]).toEqual([1, 5]);
    expect(logger.messages('warn')).toEqual([expect.stringContaining(`127.0.0.1:${redis.port} is not available`)]);
    expect(inspect(logger.lines, { depth: null })).not.toContain(redis.password);
  });

  it('may be down at start-up', async () => {
    await using redis = await startRedis();
    await redis.stop();
    const { notes, logger, isBack } = await startNotes(using(redis.url));
    expect([await notes.find(1), await notes.find(1)]).toEqual([1, 2]);
    await redis.start();
    await isBack();
    expect([await notes.find(1), await notes.find(1), logger.messages('warn').length]).toEqual([3, 3, 1]);
  });

  it('counts as down when it goes silent', async () => {
    await using redis = await startRedis();
    const { notes, logger, isBack } = await startNotes(using(redis.url, { 'spring.data.redis.timeout': '1s' }));
    await notes.find(1);
    redis.setFrozen(true);
    expect([await notes.find(1), await notes.find(1)]).toEqual([2, 3]);
    redis.setFrozen(false);
    await isBack();
    expect([await notes.find(1), logger.messages('warn').length]).toEqual([1, 1]);
  });

  it('does not serve the old entry after it refused a put', async () => {
    await using redis = await startRedis();
    const { cache, logger } = await startNotes(using(redis.url));
    await cache.put(1, 'old');
    await redis.command('CONFIG', 'SET', 'maxmemory', '1');
    await cache.put(1, 'new');
    expect(await cache.get(1)).toBeUndefined();
    expect(logger.lines).toMatchObject([{ level: 'warn', fields: { error: { code: 'VERNAL_REDIS_COMMAND_FAILED' } } }]);
  });

  it('is not given a value that would come back changed, or a key that cannot be read', async () => {
    await using redis = await startRedis();
    const { notes, cache, logger } = await startNotes(using(redis.url));
    await cache.put(1, 'old');
    for (const value of [{ owner: new Notes() }, () => {}]) await cache.put(1, value);
    expect([await cache.get(1), logger.messages('warn').length]).toEqual([undefined, 1]);
    await expect(notes.find(() => {})).rejects.toMatchObject({ code: 'VERNAL_INVALID_CACHE_KEY' });
  });

  it('gives each caller a value of its own, whether it loads, shares a load or hits', async () => {
    await using redis = await startRedis();
    const { notes } = await startNotes(using(redis.url));
    const addTo = async () => (await notes.list()).push('mine');
    for (const _round of ['miss', 'hit']) expect(await Promise.all([addTo(), addTo(), addTo()])).toEqual([1, 1, 1]);
  });

  it('clears a cache that takes several scans', async () => {
    await using redis = await startRedis();
    const { cache } = await startNotes(using(redis.url, { 'spring.cache.redis.key-prefix': '[a]' }));
    await redis.command('EVAL', "for key = 1, 2500 do redis.call('SET', '[a]notes::' .. key, '') end", '0');
    await cache.clear();
    expect(await redis.command('KEYS', '*::*')).toBe('');
  });

  it('stops start-up on a refused login or a malformed URL, and prints no password', async () => {
    await using redis = await startRedis();
    const address = `127.0.0.1:${redis.port}`;
    for (const [url, code] of [
      [`redis://:hunter2@${address}`, 'VERNAL_REDIS_REFUSED'],
      [`redis://hunter2@${address}`, 'VERNAL_REDIS_REFUSED'],
      [`redis://${address}`, 'VERNAL_REDIS_REFUSED'],
      [`${redis.url}/99`, 'VERNAL_REDIS_REFUSED'],
      [`redis://:hunter2/#@${address}`, 'VERNAL_INVALID_PROPERTY'],
      [`redis://hunter2@${address}/first`, 'VERNAL_INVALID_PROPERTY'],
      [`:hunter2@${address}`, 'VERNAL_INVALID_PROPERTY'],
    ] as const) {
      const logger = new RecordingLogger();
      const failure = await failureOf([Notes], { logger, properties: using(url) });
      expect.soft(failure.code, `the URL ${url}`).toBe(code);
      expect
        .soft(inspect([failure, logger.lines], { depth: null }))
        .not.toMatch(new RegExp(`hunter2|${redis.password}`));
    }
  });

  it('is not connected to when a synchronous method would need it', async () => {
    await using redis = await startRedis();
    @Component()
    class Plain {
      @Cacheable('plain') find() {}
    }
    const { message } = await failureOf([Notes, Plain], {
      properties: using(`redis://:wrong@127.0.0.1:${redis.port}`),
    });
    expect(message).toContain('Plain.find() is not async');
  });
});
