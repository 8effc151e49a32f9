import type { DurableEventType } from '../api/durable-event.js';
import type { Claim, Leases } from '../store/leases.js';
import type { Subscription } from '../store/table.js';
import type { Listener } from './listeners.js';

/** The states of rows that a process can do something about. */
export type Work = 'new' | 'released' | 'waiting' | 'suspect';

/** A listener that gets through a whole claim in this time is given more than it can start at once. */
const QUICK = 250;
const MOST_AHEAD = 250;

/** What this process knows of one subscription: which rows it probably has, and those that are claimed and not begun. */
export class Queue {
  readonly subscription: Subscription;
  readonly #expected = new Set<Work>();
  #ready: Claim[] = [];
  #ahead = 0;
  /** Times are by `performance.now()`. */
  #claimedAt = -Infinity;
  #pausedUntil = 0;

  constructor(
    readonly listener: Listener,
    readonly type: DurableEventType,
    private readonly pollInterval: number,
    private readonly wake: () => void,
  ) {
    this.subscription = { listener: listener.name, type: type.eventName };
  }

  get ready(): readonly Claim[] {
    return this.#ready;
  }

  get isPaused(): boolean {
    return performance.now() < this.#pausedUntil;
  }

  /** How long ago the ready rows were asked for. */
  get age(): number {
    return performance.now() - this.#claimedAt;
  }

  /** What is further off than the next poll is left for a poll to find. */
  expect(work: Work, delay = 0): void {
    if (delay > this.pollInterval) return;
    // The database's clock counts whole milliseconds, and a timer may be early by one.
    if (delay > 0) return void setTimeout(() => this.expect(work), delay + 2).unref();
    this.#expected.add(work);
    this.wake();
  }

  expects(work: Work): boolean {
    return this.#expected.has(work);
  }

  /** Runs `look` if that work is expected. It stays expected if `look` says so or fails, or if news of more comes meanwhile. */
  async follow(work: Work, look: () => Promise<boolean>): Promise<void> {
    if (!this.#expected.delete(work)) return;
    let hasMore = true;
    try {
      hasMore = await look();
    } finally {
      if (hasMore) this.expect(work);
    }
  }

  pause(delay: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + delay);
  }

  /** Claims for `places` free places. A slow listener gets no more, so other processes can take the rest. */
  fill(leases: Leases, places: number): Promise<void> {
    return this.follow('waiting', async () => {
      this.#ahead = this.age < QUICK ? Math.min(this.#ahead, MOST_AHEAD) : 0;
      this.#claimedAt = performance.now();
      const { claims, hasMore } = await leases.claim(this.subscription, 'waiting', places + this.#ahead);
      this.#ready = claims;
      if (hasMore) this.#ahead = this.#ahead * 2 + 1;
      else this.#ahead = Math.min(this.#ahead, claims.length * 2);
      return hasMore;
    });
  }

  take(): Claim | undefined {
    return this.#ready.shift();
  }

  takeAll(): Claim[] {
    this.#ahead = 0;
    return this.#ready.splice(0);
  }
}
