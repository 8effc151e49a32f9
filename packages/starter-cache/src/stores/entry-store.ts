import type { Awaitable } from '@vernal/core';
import type { Snapshot } from '../values/snapshot.js';

/** The owner of what a put has stored, which answers every method of the cache. */
export const ANY_METHOD = '*';

/** What a store keeps under one key. With no result it is a claim, which says that a value is on its way. */
export interface Entry {
  /** Random, and new after each put or eviction. It is empty in an entry of the first format, which had none. */
  readonly stamp: string;
  readonly result?: Result | undefined;
}

export interface Result extends Snapshot {
  /** The method that gave the value. */
  readonly owner: string;
}

/** What the caches need of a store. Each ttl is in whole milliseconds, or `Infinity`. */
export abstract class EntryStore {
  abstract readonly isSynchronous: boolean;

  /** Whether the value would come back as it is. */
  abstract accepts(value: unknown): boolean;

  abstract get(cache: string, key: string): Awaitable<Entry | undefined>;

  abstract put(cache: string, key: string, entry: Entry, ttl: number): Awaitable<void>;

  /** Stores a claim stamped `lineage + id`, unless a stamp of that lineage is there. Gives whichever entry is there then. */
  abstract claim(cache: string, key: string, lineage: string, id: string, ttl: number): Awaitable<Entry>;

  /** If the claim is still there, replaces it with the entry, or with nothing. Gives whether it was there. */
  abstract replaceClaim(
    cache: string,
    key: string,
    stamp: string,
    entry: Entry | undefined,
    ttl: number,
  ): Awaitable<boolean>;

  abstract evict(cache: string, key: string): Awaitable<void>;

  abstract clear(cache: string): Awaitable<void>;

  /** Lets other processes know that the keys of a family, or else all keys, are changing. */
  abstract announceChange(cache: string, family: string | undefined): Awaitable<void>;

  /** Whether another process may have announced such a change since `time`, by `performance.now()`. */
  abstract hasChangedElsewhere(cache: string, family: string, time: number): Awaitable<boolean>;
}

/** A value with no stamp and no owner, as the first format had. */
export function unstampedEntry(value: unknown): Entry {
  return { stamp: '', result: { owner: ANY_METHOD, value, byReference: true } };
}

/** A stamp's lineage is the stamp of the entry that its own entry depends on, or empty. */
export function isOfLineage({ stamp }: Entry, lineage: string): boolean {
  return stamp !== '' && stamp.startsWith(lineage);
}
