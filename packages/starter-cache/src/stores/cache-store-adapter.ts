import type { Awaitable } from '@vernal/core';
import { run, type Steps, wait } from '../support/steps.js';
import type { CacheStore } from './cache-store.js';
import { type Entry, EntryStore, isOfLineage, unstampedEntry } from './entry-store.js';

/** Tells an entry from a bare value, which an application's store may still hold. */
const FORMAT = 'vernal-cache-2';

/**
 * Keeps entries as the values of a {@link CacheStore}. That has no atomic operations, so a claim is replaced in two
 * steps, which only a synchronous store makes safe from other processes.
 */
export class CacheStoreAdapter extends EntryStore {
  readonly isSynchronous: boolean;

  constructor(private readonly store: CacheStore) {
    super();
    this.isSynchronous = store.isSynchronous;
  }

  accepts(): boolean {
    return true;
  }

  get(cache: string, key: string): Awaitable<Entry | undefined> {
    return run(this.#get(cache, key));
  }

  put(cache: string, key: string, entry: Entry, ttl: number): Awaitable<void> {
    return this.store.put(cache, key, { format: FORMAT, ...entry }, ttl === Infinity ? undefined : ttl);
  }

  claim(cache: string, key: string, lineage: string, id: string, ttl: number): Awaitable<Entry> {
    return run(this.#claim(cache, key, lineage, { stamp: lineage + id }, ttl));
  }

  replaceClaim(cache: string, key: string, stamp: string, entry: Entry | undefined, ttl: number): Awaitable<boolean> {
    return run(this.#replaceClaim(cache, key, stamp, entry, ttl));
  }

  evict(cache: string, key: string): Awaitable<void> {
    return this.store.evict(cache, key);
  }

  clear(cache: string): Awaitable<void> {
    return this.store.clear(cache);
  }

  /** Such a store has no place for announcements. */
  announceChange(): void {}

  hasChangedElsewhere(): boolean {
    return false;
  }

  *#get(cache: string, key: string): Steps<Entry | undefined> {
    const found = yield* wait(this.store.get(cache, key));
    if (!found) return undefined;
    const stored = found.value as (Entry & { readonly format?: unknown }) | null | undefined;
    return stored?.format === FORMAT ? stored : unstampedEntry(found.value);
  }

  *#claim(cache: string, key: string, lineage: string, claim: Entry, ttl: number): Steps<Entry> {
    const present = yield* this.#get(cache, key);
    if (present && isOfLineage(present, lineage)) return present;
    yield* wait(this.put(cache, key, claim, ttl));
    return claim;
  }

  *#replaceClaim(cache: string, key: string, stamp: string, entry: Entry | undefined, ttl: number): Steps<boolean> {
    const present = yield* this.#get(cache, key);
    if (present?.stamp !== stamp || present.result) return false;
    yield* wait(entry ? this.put(cache, key, entry, ttl) : this.evict(cache, key));
    return true;
  }
}
