import { createRequire } from 'node:module';
import type { LRUCache } from 'lru-cache';
import { type CacheEntry, CacheStore } from './cache-store.js';

/** Keeps the values themselves, and drops the least recently used when a cache is full. */
export class MemoryCacheStore extends CacheStore {
  override readonly isSynchronous = true;
  readonly #caches = new Map<string, LRUCache<string, CacheEntry>>();

  constructor(private readonly maximumSize: number) {
    super();
  }

  get(cache: string, key: string): CacheEntry | undefined {
    return this.#caches.get(cache)?.get(key);
  }

  put(cache: string, key: string, value: unknown, ttl: number | undefined): void {
    (this.#caches.get(cache) ?? this.#create(cache)).set(key, { value }, { ttl: ttl ?? 0 });
  }

  evict(cache: string, key: string): void {
    this.#caches.get(cache)?.delete(key);
  }

  clear(cache: string): void {
    this.#caches.delete(cache);
  }

  #create(name: string): LRUCache<string, CacheEntry> {
    const library = createRequire(import.meta.url)('lru-cache') as { LRUCache: typeof LRUCache };
    // Unlike `max`, `maxSize` does not allocate room for every entry at once.
    const cache = new library.LRUCache<string, CacheEntry>({
      maxSize: this.maximumSize,
      sizeCalculation: () => 1,
      ttlResolution: 0,
    });
    this.#caches.set(name, cache);
    return cache;
  }
}
