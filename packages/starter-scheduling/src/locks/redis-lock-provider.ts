import type { RedisConnection } from '@vernal/boot/redis';
import { CLOCK_TOLERANCE, type LockClaim, LockProvider } from './lock-provider.js';

/** Locks outlive releases: a later format may add fields, and must keep the meaning of these. */
function script(refusal: string): string {
  return `
    local time = redis.call('TIME')
    local now = time[1] * 1000 + math.floor(time[2] / 1000)
    local owner, last, ends = unpack(redis.call('HMGET', KEYS[1], 'owner', 'tick', 'locked_until'))
    local tick = tonumber(ARGV[2])
    if owner and (${refusal}) then return 0 end
    redis.call('HSET', KEYS[1], 'version', 1, 'owner', ARGV[1], 'tick', ARGV[2], 'locked_until', string.format('%.0f', now + ARGV[3]))
    return 1`;
}

const ACQUIRE = script(
  `tonumber(ends) > now or (tonumber(last) >= tick and tonumber(last) <= tick + ${CLOCK_TOLERANCE})`,
);
// This also writes the lock again if Redis has restarted and lost it.
const HOLD = script('owner ~= ARGV[1]');

/** Keeps each lock as a hash under `vernal:lock:<name>`. */
export class RedisLockProvider extends LockProvider {
  constructor(private readonly redis: RedisConnection) {
    super();
  }

  acquire(claim: LockClaim, lease: number): Promise<boolean> {
    return this.#run(ACQUIRE, claim, lease);
  }

  holdFor(claim: LockClaim, time: number): Promise<boolean> {
    return this.#run(HOLD, claim, time);
  }

  async #run(source: string, { name, owner, tick }: LockClaim, time: number): Promise<boolean> {
    return (await this.redis.call('EVAL', source, 1, `vernal:lock:${name}`, owner, tick, time)) === 1;
  }
}
