import { createHash, randomUUID } from 'node:crypto';
import type { RedisConnection } from '@vernal/boot/redis';
import { readEntry, survivesStorage, writeEntry } from './entry-format.js';
import { type Entry, EntryStore } from './entry-store.js';

const LONGEST_PLAIN_KEY = 200;
/** How long Redis remembers a change. Of earlier times nothing is known. */
const ANNOUNCEMENT_TTL = 60_000;

// Each script touches one key, so it works in a cluster too.
const CLAIM = `
  local present = redis.call('GET', KEYS[1])
  if present and present:sub(1, #ARGV[1]) == ARGV[1] then return present end
  redis.call('SET', KEYS[1], unpack(ARGV, 2))
  return ARGV[2]`;
const REPLACE = `
  if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
  if ARGV[2] then redis.call('SET', KEYS[1], unpack(ARGV, 2)) else redis.call('UNLINK', KEYS[1]) end
  return 1`;

/** Keeps each entry as a Redis string under `<prefix><cache>::<key>`. */
export class RedisEntryStore extends EntryStore {
  readonly isSynchronous = false;
  /** Signs this process's announcements. It knows the times of its own changes exactly, and need not estimate them. */
  readonly #signature = randomUUID();

  constructor(
    private readonly redis: RedisConnection,
    private readonly prefix: string,
  ) {
    super();
  }

  afterPropertiesSet(): Promise<void> {
    return this.redis.assertAllowed('EVAL', REPLACE, 1, this.prefix, '');
  }

  accepts(value: unknown): boolean {
    return survivesStorage(value);
  }

  async get(cache: string, key: string): Promise<Entry | undefined> {
    const bytes = (await this.redis.call('GET', this.#entryKey(cache, key))) as Buffer | null;
    return bytes ? readEntry(bytes) : undefined;
  }

  async put(cache: string, key: string, entry: Entry, ttl: number): Promise<void> {
    await this.redis.call('SET', this.#entryKey(cache, key), writeEntry(entry), ...expiry(ttl));
  }

  async claim(cache: string, key: string, lineage: string, id: string, ttl: number): Promise<Entry> {
    const claim = { stamp: lineage + id };
    const bytes = writeEntry(claim);
    const args = [this.#entryKey(cache, key), bytes.subarray(0, -id.length), bytes, ...expiry(ttl)];
    const present = readEntry((await this.redis.call('EVAL', CLAIM, 1, ...args)) as Buffer);
    if (present) return present;
    // It has a stamp, but its value cannot be read, as when a later version of Node wrote it.
    await this.put(cache, key, claim, ttl);
    return claim;
  }

  async replaceClaim(
    cache: string,
    key: string,
    stamp: string,
    entry: Entry | undefined,
    ttl: number,
  ): Promise<boolean> {
    const replacement = entry ? [writeEntry(entry), ...expiry(ttl)] : [];
    const args = [this.#entryKey(cache, key), writeEntry({ stamp }), ...replacement];
    return (await this.redis.call('EVAL', REPLACE, 1, ...args)) === 1;
  }

  async evict(cache: string, key: string): Promise<void> {
    await this.redis.call('UNLINK', this.#entryKey(cache, key));
  }

  clear(cache: string): Promise<void> {
    return this.redis.deleteByPrefix(this.#entryKey(cache, ''));
  }

  async announceChange(cache: string, family: string | undefined): Promise<void> {
    await this.redis.call('SET', this.#announcementKey(cache, family), this.#signature, 'PX', ANNOUNCEMENT_TTL);
  }

  async hasChangedElsewhere(cache: string, family: string, time: number): Promise<boolean> {
    const times = await Promise.all([family, undefined].map((keys) => this.#latestPossibleChange(cache, keys)));
    return Math.max(...times) >= time;
  }

  /** An announcement's age shows in the ttl that it has left, so no two clocks are compared. */
  async #latestPossibleChange(cache: string, family: string | undefined): Promise<number> {
    const key = this.#announcementKey(cache, family);
    const signature = (await this.redis.call('GET', key)) as Buffer | null;
    const isForeign = signature !== null && signature.toString() !== this.#signature;
    // Redis rounds to a millisecond.
    const left = isForeign ? ((await this.redis.call('PTTL', key)) as number) + 1 : 0;
    return performance.now() - (ANNOUNCEMENT_TTL - left);
  }

  #entryKey(cache: string, key: string): string {
    return `${this.prefix}${encodeURIComponent(cache)}::${shorten(key)}`;
  }

  #announcementKey(cache: string, family: string | undefined): string {
    return `${this.prefix}${encodeURIComponent(cache)}/${family === undefined ? 'cleared' : `changed/${shorten(family)}`}`;
  }
}

function shorten(key: string): string {
  return key.length > LONGEST_PLAIN_KEY ? `#${createHash('sha256').update(key).digest('hex')}` : key;
}

function expiry(ttl: number): (string | number)[] {
  return ttl === Infinity ? [] : ['PX', ttl];
}
