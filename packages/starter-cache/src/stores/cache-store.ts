import { type Awaitable, declareExtensionPoint } from '@vernal/core';

/** A cached value. The wrapper tells a cached `undefined` from a miss. */
export interface CacheEntry<T = unknown> {
  readonly value: T;
}

/**
 * Where all caches keep their entries. Define a bean of this type, and the built-in store steps aside.
 * Each value that it is given is a plain object around the method's result. Give it back as it came.
 */
export abstract class CacheStore {
  /** With `true`, no method returns a promise, so synchronous methods can be cached. */
  readonly isSynchronous: boolean = false;

  abstract get(cache: string, key: string): Awaitable<CacheEntry | undefined>;

  /** @param ttl Whole milliseconds, or `undefined` for an entry that does not expire. */
  abstract put(cache: string, key: string, value: unknown, ttl: number | undefined): Awaitable<void>;

  abstract evict(cache: string, key: string): Awaitable<void>;

  abstract clear(cache: string): Awaitable<void>;
}

/** The store of `spring.cache.type=none`. */
export class NoCacheStore extends CacheStore {
  override readonly isSynchronous = true;

  get(): undefined {}
  put(): void {}
  evict(): void {}
  clear(): void {}
}

declareExtensionPoint(CacheStore, { methods: ['evict'], ambiguous: true });
