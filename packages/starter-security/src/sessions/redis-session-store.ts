import type { RedisConnection } from '@vernal/boot/redis';
import { SESSION_VERSION } from './session-format.js';
import { SessionStore, type StoredSession } from './session-store.js';

const PREFIX = 'vernal:session:';

// The time to live is relative, so that it does not depend on the clock of Redis.
const CREATE = `
  redis.call('HSET', KEYS[1], 'version', ${SESSION_VERSION}, 'expires_at', ARGV[1], 'data', ARGV[3])
  redis.call('PEXPIRE', KEYS[1], ARGV[2])`;
const EXTEND = `
  if redis.call('PEXPIRE', KEYS[1], ARGV[2]) == 1 and redis.call('EXISTS', KEYS[1]) == 1 then
    redis.call('HSET', KEYS[1], 'expires_at', ARGV[1])
  end`;

/** Keeps each session as a hash under `vernal:session:<key>`, which Redis removes when it expires. */
export class RedisSessionStore extends SessionStore {
  constructor(private readonly redis: RedisConnection) {
    super();
  }

  afterPropertiesSet(): Promise<void> {
    return this.redis.assertAllowed('EVAL', EXTEND, 1, PREFIX, 0, 1);
  }

  async create(key: string, { data, expiresAt }: StoredSession): Promise<void> {
    await this.redis.call('EVAL', CREATE, 1, PREFIX + key, expiresAt, expiresAt - Date.now(), data);
  }

  async find(key: string): Promise<StoredSession | undefined> {
    const [data, expiresAt] = (await this.redis.call('HMGET', PREFIX + key, 'data', 'expires_at')) as (Buffer | null)[];
    return data ? { data: data.toString(), expiresAt: Number(expiresAt?.toString()) } : undefined;
  }

  async extend(key: string, expiresAt: number): Promise<void> {
    await this.redis.call('EVAL', EXTEND, 1, PREFIX + key, expiresAt, expiresAt - Date.now());
  }

  async delete(key: string): Promise<void> {
    await this.redis.call('DEL', PREFIX + key);
  }
}
