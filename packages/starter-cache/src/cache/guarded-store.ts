import { type Awaitable, type Logger, VernalError } from '@vernal/core';
import type { CacheEntry, CacheStore } from '../stores/cache-store.js';

const EVERY_KEY = Symbol('every key');
const MOST_KEYS_OWED = 1000;
const RETRY_DELAY = 500;
const WARNING_INTERVAL = 60_000;

type Owed = string | typeof EVERY_KEY;

/**
 * One cache's part of a store, made so that it never fails: a failed read is a miss, and a failed change is an
 * eviction owed. Until the store has taken that eviction, the old entry is not served.
 */
export class GuardedStore {
  /** With a mark for each failure, so that a retry does not settle a later failure of the same key. */
  readonly #owed = new Map<Owed, object>();
  #retry: NodeJS.Timeout | undefined;
  #isClosed = false;
  #warnedAt = -Infinity;

  constructor(
    private readonly store: CacheStore,
    private readonly name: string,
    private readonly logger: Logger,
  ) {}

  get(key: string): Awaitable<CacheEntry | undefined> {
    if (this.#owed.size > 0 && (this.#owed.has(key) || this.#owed.has(EVERY_KEY))) return undefined;
    return this.#attempt(() => this.store.get(this.name, key));
  }

  /** Stores what a miss has loaded. If that fails, nothing is out of date. */
  fill(key: string, value: unknown, ttl: number | undefined): Awaitable<void> {
    return this.#attempt(() => this.store.put(this.name, key, value, ttl));
  }

  put(key: string, value: unknown, ttl: number | undefined): Awaitable<void> {
    return this.#attempt(() => this.store.put(this.name, key, value, ttl), key);
  }

  evict(key: string): Awaitable<void> {
    return this.#attempt(() => this.store.evict(this.name, key), key);
  }

  clear(): Awaitable<void> {
    return this.#attempt(() => this.store.clear(this.name), EVERY_KEY);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    if (await this.#settle()) return;
    this.logger.warn(`The cache "${this.name}" may hold old entries, because its store missed some evictions.`);
  }

  #attempt<T>(work: () => Awaitable<T>, owedOnFailure?: Owed): Awaitable<T | undefined> {
    try {
      const result = work();
      return result instanceof Promise ? result.catch((error: unknown) => this.#failed(error, owedOnFailure)) : result;
    } catch (error) {
      return this.#failed(error, owedOnFailure);
    }
  }

  #failed(error: unknown, owed: Owed | undefined): undefined {
    if (owed !== undefined) this.#owe(owed);
    // The connection reports its own outages.
    if (error instanceof VernalError && error.code === 'VERNAL_REDIS_UNAVAILABLE') return;
    if (performance.now() - this.#warnedAt < WARNING_INTERVAL) return;
    this.#warnedAt = performance.now();
    this.logger.warn(`The store of the cache "${this.name}" failed, so calls go to the method`, { error });
  }

  #owe(owed: Owed): void {
    const isTooMuch = owed === EVERY_KEY || this.#owed.has(EVERY_KEY) || this.#owed.size >= MOST_KEYS_OWED;
    if (isTooMuch) this.#owed.clear();
    this.#owed.set(isTooMuch ? EVERY_KEY : owed, {});
    if (!this.#retry) this.#retryLater();
  }

  #retryLater(): void {
    if (this.#isClosed) return;
    const retry = async (): Promise<void> => {
      await this.#settle();
      this.#retry = undefined;
      if (this.#owed.size > 0) this.#retryLater();
    };
    this.#retry = setTimeout(() => void retry(), RETRY_DELAY).unref();
  }

  async #settle(): Promise<boolean> {
    try {
      for (const [owed, mark] of this.#owed) {
        await (owed === EVERY_KEY ? this.store.clear(this.name) : this.store.evict(this.name, owed));
        if (this.#owed.get(owed) === mark) this.#owed.delete(owed);
      }
      return true;
    } catch {
      return false;
    }
  }
}
