import { createHash } from 'node:crypto';
import type { RedisConnection } from '@vernal/boot/redis';
import type { Logger } from '@vernal/core';
import { type CacheEntry, CacheStore } from './cache-store.js';
import { readEntry, writeEntry } from './entry-format.js';

const LONGEST_PLAIN_KEY = 200;

/** Keeps each entry as a Redis string under `<prefix><cache>::<key>`. */
export class RedisCacheStore extends CacheStore {
  readonly #warnedCaches = new Set<string>();

  constructor(
    private readonly redis: RedisConnection,
    private readonly prefix: string,
    private readonly logger: Logger,
  ) {
    super();
  }

  async get(cache: string, key: string): Promise<CacheEntry | undefined> {
    const bytes = (await this.redis.call('GET', this.#keyOf(cache, key))) as Buffer | null;
    return bytes ? readEntry(bytes) : undefined;
  }

  async put(cache: string, key: string, value: unknown, ttl: number | undefined): Promise<void> {
    const bytes = writeEntry(value);
    if (bytes) {
      await this.redis.call('SET', this.#keyOf(cache, key), bytes, ...(ttl === undefined ? [] : ['PX', ttl]));
      return;
    }
    if (!this.#warnedCaches.has(cache)) {
      this.#warnedCaches.add(cache);
      this.logger.warn(
        `A value for the cache "${cache}" is not cached, because it would not come back from Redis as it is. ` +
          'Return plain data, with no class instances or functions in it.',
      );
    }
    await this.evict(cache, key);
  }

  async evict(cache: string, key: string): Promise<void> {
    await this.redis.call('UNLINK', this.#keyOf(cache, key));
  }

  async clear(cache: string): Promise<void> {
    const pattern = `${this.#keyOf(cache, '').replace(/[*?[\]\\]/g, '\\$&')}*`;
    let cursor = '0';
    do {
      const [next, keys] = (await this.redis.call('SCAN', cursor, 'MATCH', pattern, 'COUNT', 1000)) as [
        Buffer,
        Buffer[],
      ];
      if (keys.length > 0) await this.redis.call('UNLINK', ...keys);
      cursor = next.toString();
    } while (cursor !== '0');
  }

  #keyOf(cache: string, key: string): string {
    const short = key.length > LONGEST_PLAIN_KEY ? `#${createHash('sha256').update(key).digest('hex')}` : key;
    return `${this.prefix}${encodeURIComponent(cache)}::${short}`;
  }
}
