import type { Class } from '@vernal/core';
import { CacheManager, EnableCaching } from '@vernal/starter-cache';
import { beforeEach, describe, onTestFinished } from 'vitest';
import { RecordingLogger, start } from '../../../test/support/contexts.js';
import { isRedisInstalled, startRedis } from '../../../test/support/redis-server.js';

type Properties = Record<string, string>;

@EnableCaching()
class App {}

export async function startCaching(classes: readonly Class[], properties: Properties = {}) {
  const logger = new RecordingLogger();
  const context = await start([App, ...classes], { logger, properties });
  return { context, caches: context.getBean(CacheManager), warnings: () => logger.messages('warn') };
}

/** A Redis that lasts for the test, and the properties that put the caches in it. */
export async function newRedis() {
  const redis = await startRedis();
  onTestFinished(async () => redis[Symbol.asyncDispose]());
  return { redis, properties: { 'spring.cache.type': 'redis', 'spring.data.redis.url': redis.url } };
}

/** Declares the suite once for memory and once for Redis. */
export function describeStores(suite: (open: typeof startCaching, type: string) => void): void {
  describe.for(['simple', 'redis'])('with the %s store', (type) => {
    beforeEach(({ skip }) => skip(type === 'redis' && !isRedisInstalled));
    suite(async (classes, more) => {
      const properties = type === 'redis' ? (await newRedis()).properties : {};
      return startCaching(classes, { ...properties, ...more });
    }, type);
  });
}
