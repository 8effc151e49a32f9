import type { ActiveTransaction } from '@vernal/core';
import { earliestAt } from '../entries/change-log.js';
import type { Reader, Reservation } from '../entries/entries.js';
import type { GuardedEntries } from '../entries/guarded-entries.js';
import { run, type Steps, wait } from '../support/steps.js';
import type { CacheKey } from '../values/cache-key.js';
import { restore, type Snapshot, takeSnapshot } from '../values/snapshot.js';
import { Load } from './load.js';

/** One call of a cached method. */
export interface Loader extends Reader {
  readonly ttl: number;
  readonly byReference: boolean;
  /** Runs the method. It calls `onPrivate` as soon as the result is known to hold only for this caller. */
  readonly load: (onPrivate?: () => void) => unknown;
  readonly isCacheable: (value: unknown) => boolean;
}

/** Stores a snapshot, or is told that there is none to store. */
type Keep = (snapshot: Snapshot | undefined) => Steps;

/** Answers calls from one cache, and runs the method on a miss. */
export class ReadThrough {
  /** The loads that other callers may wait for, by key and method. */
  readonly #loads = new Map<string, Load>();

  constructor(private readonly entries: GuardedEntries) {}

  *read(key: CacheKey, loader: Loader, transactions: readonly ActiveTransaction[]): Steps<unknown> {
    const found = yield* this.entries.find(key, loader);
    if (found && !('slot' in found)) return restore(found);
    return yield* transactions.length > 0
      ? this.#loadInTransaction(key, found, loader, transactions)
      : this.#share(key, found, loader);
  }

  *#share(key: CacheKey, reservation: Reservation | undefined, loader: Loader): Steps<unknown> {
    const [id, stamp] = [`${key.id}|${loader.owner}`, reservation?.slot.entry.stamp];
    const keep: Keep = (snapshot) => this.entries.fill(reservation, snapshot, loader.ttl);
    const underWay = this.#loads.get(id);
    if (underWay && underWay.stamp === stamp && !this.entries.hasChangedHere(key, underWay.startedAt)) {
      if (underWay.awaitsCaller) return yield* wait(loader.load());
      const outcome = yield* wait(underWay.join());
      if (outcome && 'error' in outcome) throw outcome.error;
      return outcome ? restore(outcome.snapshot) : yield* this.#load(new Load(stamp), loader, keep);
    }

    const load = new Load(stamp);
    this.#loads.set(id, load);
    return yield* this.#load(load, loader, keep, () => this.#loads.get(id) === load && this.#loads.delete(id));
  }

  /** A transaction loads alone: others must not see what it reads, and may be waiting for its locks. */
  *#loadInTransaction(
    key: CacheKey,
    reservation: Reservation | undefined,
    loader: Loader,
    [transaction, ...others]: readonly ActiveTransaction[],
  ): Steps<unknown> {
    const { entries } = this;
    // It may read from a snapshot as old as itself.
    const isCurrent =
      reservation && others.length === 0 && !(yield* entries.mayHaveChanged(key, earliestAt(transaction!.start)));
    return yield* this.#load(new Load(undefined), loader, function* (snapshot) {
      if (!snapshot || !isCurrent || !transaction!.isActive) return yield* entries.fill(reservation, undefined, 0);
      transaction!.afterCompletion((outcome) =>
        run(entries.fill(reservation, outcome === 'committed' ? snapshot : undefined, loader.ttl)),
      );
    });
  }

  *#load(load: Load, loader: Loader, keep: Keep, onFinish?: () => unknown): Steps<unknown> {
    let isPrivate = false;
    let storable: Snapshot | undefined;
    const withdraw = (): void => {
      isPrivate = true;
      load.settle(undefined);
    };
    try {
      const value = yield* wait(load.trace(() => loader.load(withdraw)));
      if (isPrivate) return value;
      const snapshot = takeSnapshot(value, loader.byReference);
      load.settle(snapshot && { snapshot });
      if (loader.isCacheable(value) && this.entries.accepts(snapshot)) storable = snapshot;
      return value;
    } catch (error) {
      load.settle({ error });
      throw error;
    } finally {
      yield* keep(storable);
      onFinish?.();
      load.finish();
    }
  }
}
