import type { RedisConnection } from '@vernal/boot/redis';
import type { Logger, VernalError } from '@vernal/core';
import { type Counter, RateLimitStore, type Usage } from './rate-limit-store.js';

// The expiry is also set when it is longer than the window, which a new release may have shortened.
const INCREMENT = `
  local count, left = redis.call('INCR', KEYS[1]), redis.call('PTTL', KEYS[1])
  if left < 0 or left > tonumber(ARGV[1]) then
    redis.call('PEXPIRE', KEYS[1], ARGV[1])
    left = tonumber(ARGV[1])
  end
  return {count, left}`;
const GET = `return {tonumber(redis.call('GET', KEYS[1]) or 0), redis.call('PTTL', KEYS[1])}`;
const WARNING_INTERVAL = 60_000;

/** Counts in Redis. While that fails, each process counts for itself, so limits neither lapse nor refuse everyone. */
export class RedisRateLimitStore extends RateLimitStore {
  readonly #prefix: string;
  #warnedAt = -Infinity;

  constructor(
    private readonly redis: RedisConnection,
    application: string,
    private readonly fallback: RateLimitStore,
    private readonly logger: Logger,
  ) {
    super();
    this.#prefix = `vernal:limit:${application}:`;
  }

  afterPropertiesSet(): Promise<void> {
    return this.redis.assertAllowed('EVAL', GET, 1, this.#prefix);
  }

  async increment(counter: Counter, caller: string): Promise<Usage> {
    return (await this.#run(INCREMENT, counter, caller)) ?? this.fallback.increment(counter, caller);
  }

  async get(counter: Counter, caller: string): Promise<Usage | undefined> {
    const usage = await this.#run(GET, counter, caller);
    // A Redis that is full still answers reads, though the counts have gone to the fallback.
    const own = await this.fallback.get(counter, caller);
    return usage && usage.count > (own?.count ?? 0) ? usage : own;
  }

  async #run(script: string, { name, window }: Counter, caller: string): Promise<Usage | undefined> {
    try {
      const reply = await this.redis.call('EVAL', script, 1, `${this.#prefix}${name}:${caller}`, Math.ceil(window));
      const [count, resetsIn] = reply as [number, number];
      return { count, resetsIn };
    } catch (error) {
      // The connection reports an outage itself.
      if ((error as VernalError).code !== 'VERNAL_REDIS_UNAVAILABLE') this.#warn(error);
      return undefined;
    }
  }

  #warn(error: unknown): void {
    if (performance.now() - this.#warnedAt < WARNING_INTERVAL) return;
    this.#warnedAt = performance.now();
    this.logger.warn('Redis refuses to count for rate limits, so this process counts for itself.', { error });
  }
}
