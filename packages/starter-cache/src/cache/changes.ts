import { type ActiveTransaction, contextValue } from '@vernal/core';
import { earliestAt, type Moment } from '../entries/change-log.js';
import type { GuardedEntries } from '../entries/guarded-entries.js';
import { run, type Steps } from '../support/steps.js';
import type { CacheKey } from '../values/cache-key.js';
import type { Snapshot } from '../values/snapshot.js';

/** A put if it has a value, and otherwise an eviction. With no key it is for the whole cache. */
export interface Change {
  readonly key: CacheKey | undefined;
  readonly put?: { readonly snapshot: Snapshot; readonly ttl: number; readonly readAt: Moment | undefined } | undefined;
}

/** The keys of a cache that a running method will change when it returns. No key stands for all of them. */
export interface Intent {
  readonly changes: Changes;
  readonly key: CacheKey | undefined;
}

interface HeldChange {
  readonly key: CacheKey | undefined;
  readonly transaction: ActiveTransaction;
}

interface ChangingCall {
  intents: readonly Intent[];
  readonly outer: ChangingCall | undefined;
}

const changingCall = contextValue<ChangingCall>('cache change', { inheritable: false });

/** Applies the puts and evictions of one cache, each when its transaction has committed, and knows which are still due. */
export class Changes {
  /** By family. */
  readonly #held = new Map<string | undefined, Set<HeldChange>>();

  constructor(private readonly entries: GuardedEntries) {}

  /** Runs a method that may write and then read again, before its own annotation has had its turn. */
  static during(intents: readonly Intent[], method: () => unknown): unknown {
    const call = { intents, outer: changingCall.peek() };
    const end = (): void => void (call.intents = []);
    let result: unknown;
    try {
      result = changingCall.run(call, method);
      return result instanceof Promise ? result.finally(end) : result;
    } finally {
      if (!(result instanceof Promise)) end();
    }
  }

  /** Whether the calling code may already see what a change that is still due was made for. It must then skip the cache. */
  hides(key: CacheKey, transactions: readonly ActiveTransaction[]): boolean {
    const covers = (intent: Intent): boolean =>
      intent.changes === this && (!intent.key || intent.key.family === key.family);
    for (let call = changingCall.peek(); call; call = call.outer) if (call.intents.some(covers)) return true;
    if (this.#held.size === 0) return false;
    for (const family of [key.family, undefined]) {
      for (const { transaction } of this.#held.get(family) ?? []) {
        if (!transaction.isActive || transactions.some(({ id }) => id === transaction.id)) return true;
      }
    }
    return false;
  }

  *apply({ key, put }: Change, transactions: readonly ActiveTransaction[]): Steps {
    const [first] = transactions;
    if (!first) return yield* this.#write({ key, put });
    if (transactions.length === 1 && first.isEnclosing)
      return this.#hold({ key, put: put && { ...put, readAt: earliestAt(first.start) } }, first);
    // It is not known which commit saves the change, if any is needed at all, so each is followed by an eviction.
    for (const transaction of transactions) this.#hold({ key }, transaction);
    yield* this.#write({ key });
  }

  #hold({ key, put }: Change, transaction: ActiveTransaction): void {
    const [held, family] = [{ key, transaction }, key?.family];
    const siblings = this.#held.get(family) ?? new Set();
    // Such a transaction evicts however it ends, so once is enough, and a long one does not pile evictions up.
    if (!transaction.isEnclosing && hasTwin(held, siblings)) return;
    this.#held.set(family, siblings.add(held));
    transaction.afterCompletion(async (outcome) => {
      const isUndone = outcome === 'rolled back' && transaction.isEnclosing;
      // A transaction's changes are applied in order, so a twin that is still held comes later and takes this one's place.
      if (!isUndone && !hasTwin(held, siblings))
        await run(this.#write({ key, put: outcome === 'committed' ? put : undefined }));
      siblings.delete(held);
      if (siblings.size === 0) this.#held.delete(family);
    });
  }

  #write({ key, put }: Change): Steps {
    return key && put ? this.entries.put(key, put.snapshot, put.ttl, put.readAt) : this.entries.evict(key);
  }
}

/** Whether the same transaction has another change of the same key. */
function hasTwin(held: HeldChange, siblings: ReadonlySet<HeldChange>): boolean {
  for (const other of siblings) {
    if (other !== held && other.transaction.id === held.transaction.id && other.key?.id === held.key?.id) return true;
  }
  return false;
}
