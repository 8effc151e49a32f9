// The cache, job locks and health together, on a real cluster and behind a real sentinel, over TLS with a private CA.
import { ImportAutoConfiguration } from '@vernal/boot';
import { Component } from '@vernal/core';
import { Cacheable, CacheAutoConfiguration, CacheEvict } from '@vernal/starter-cache';
import { Scheduled, TaskSchedulingAutoConfiguration } from '@vernal/starter-scheduling';
import { describe, expect, it, onTestFinished } from 'vitest';
import {
  type Certificates,
  createCertificates,
  isRedisInstalled,
  type RedisGroup,
  startRedisCluster,
  startRedisSentinel,
} from '../../../test/support/redis-server.js';
import { start } from './application.js';

const SLOW = { timeout: 40_000, interval: 100 };
const IDS = Array.from({ length: 30 }, (_, id) => id);

@ImportAutoConfiguration(CacheAutoConfiguration, TaskSchedulingAutoConfiguration)
@Component()
class Shop {
  price = 1;
  ticks = 0;
  @Cacheable('prices') async find(_id: number) {
    return this.price;
  }
  @CacheEvict('prices', { allEntries: true }) async raise() {
    this.price++;
  }
  @Scheduled({ fixedRate: 100, lock: 'tick' }) tick() {
    this.ticks++;
  }
}

async function startShop<Group extends RedisGroup>(startGroup: (tls: Certificates) => Promise<Group>) {
  const tls = await createCertificates();
  const group = await startGroup(tls);
  onTestFinished(async () => {
    await group[Symbol.asyncDispose]();
    tls[Symbol.dispose]();
  });
  const app = await start([Shop], {
    ...group.properties,
    'spring.cache.type': 'redis',
    'spring.task.scheduling.lock.lease': '1s',
    'spring.data.redis.timeout': '10s',
    'spring.data.redis.connect-timeout': '10s',
    'spring.data.redis.ssl.bundle': 'redis',
    'spring.ssl.bundle.pem.redis.truststore.certificate': tls.ca,
  });
  const shop = app.context.getBean(Shop);
  const prices = async () => new Set(await Promise.all(IDS.map((id) => shop.find(id))));
  const isCaching = async () => {
    await prices();
    shop.price += 100;
    const cached = await prices();
    shop.price -= 100;
    return !cached.has(shop.price + 100);
  };
  const expectToWork = async () => {
    await expect.poll(() => app.status('/actuator/health'), SLOW).toBe(200);
    await expect.poll(async () => (await shop.raise(), isCaching()), SLOW).toBe(true);
    await shop.raise();
    expect(await prices()).toEqual(new Set([shop.price]));
    const { ticks } = shop;
    await expect.poll(() => shop.ticks, SLOW).toBeGreaterThan(ticks);
  };
  return { app, group, shop, prices, expectToWork };
}

describe.skipIf(!isRedisInstalled)('Redis', { timeout: 120_000 }, () => {
  it('may be a cluster, which counts as down while one of its primaries is', async () => {
    const { app, group, shop, prices, expectToWork } = await startShop(startRedisCluster);
    await expectToWork();
    for (const server of group.servers) expect(await server.command('KEYS', '*prices::*')).not.toBe('');
    expect(app.warnings()).toEqual([]);

    await group.servers[2]!.stop();
    await shop.raise();
    expect([await app.status('/actuator/health'), await prices()]).toEqual([503, new Set([shop.price])]);
    await group.servers[2]!.start();
    await expect.poll(() => app.status('/actuator/health'), SLOW).toBe(200);
    expect(await prices()).toEqual(new Set([shop.price]));
    await expectToWork();
    expect(app.warnings().filter((warning) => warning.startsWith('Redis at'))).toHaveLength(1);
  });

  it('may be found through sentinels, and is followed through a failover', async () => {
    const { app, group, expectToWork } = await startShop(startRedisSentinel);
    await expectToWork();
    expect(app.warnings()).toEqual([]);

    await group.failOver();
    await expect.poll(() => group.servers[1]!.command('ROLE'), SLOW).toMatch(/^master/);
    await group.servers[0]!.stop();
    await expect.poll(() => app.warnings(), SLOW).toContainEqual(expect.stringContaining('is not available'));
    await expectToWork();
  });
});
