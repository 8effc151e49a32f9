import type { Awaitable } from '@vernal/core';
import { transactionEnded } from './errors.js';
import type { SqlTransaction } from './sql-transaction.js';
import type { TransactionState } from './transaction.js';

/** Code that follows a transaction. */
export interface Synchronization {
  /** Runs inside the transaction. A throw rolls it back. */
  beforeCommit?(): Awaitable<void>;
  /** Runs outside it, and must not throw. */
  afterCompletion?(outcome: TransactionState): Awaitable<void>;
}

/** A transaction as listeners and caches see it. */
export abstract class FollowedTransaction {
  /** The code that began it. */
  abstract readonly name: string;
  /** By `performance.now()`. */
  abstract readonly start: number;
  abstract readonly isActive: boolean;
  synchronizations: Synchronization[] | undefined;

  register(synchronization: Synchronization): void {
    if (!this.isActive) throw transactionEnded(this.name);
    (this.synchronizations ??= []).push(synchronization);
  }

  async beforeCommit(): Promise<void> {
    for (const synchronization of this.synchronizations ?? []) await synchronization.beforeCommit?.();
  }

  protected async announce(outcome: TransactionState): Promise<void> {
    for (const synchronization of this.synchronizations ?? []) await synchronization.afterCompletion?.(outcome);
  }
}

const manualTransactions = new Set<KyselyTransaction>();

/** One that was begun through Kysely. Only the queries that go through its `trx` belong to it. */
export class KyselyTransaction extends FollowedTransaction {
  readonly name = 'db.transaction()';
  readonly start = performance.now();
  isActive = true;
  #transaction: SqlTransaction | undefined;

  /** For `db.startTransaction()`, which has no callback, so that nothing shows which code works in it. */
  static manual(transaction: SqlTransaction): KyselyTransaction {
    const manual = new KyselyTransaction();
    manual.attach(transaction);
    manualTransactions.add(manual);
    return manual;
  }

  /** Those that are open in this process. Any code may be working in any of them. */
  static get openManual(): ReadonlySet<FollowedTransaction> {
    return manualTransactions;
  }

  /** Unknown on an application's own Kysely, which begins transactions without us. */
  get transaction(): SqlTransaction | undefined {
    return this.#transaction;
  }

  /** Ties this to the first transaction that begins under it. Returns whether that is this one. */
  attach(transaction: SqlTransaction): boolean {
    return (this.#transaction ??= transaction) === transaction;
  }

  /** `presumed` is the outcome on an application's own Kysely, which begins transactions without us. */
  end(presumed: TransactionState): Promise<void> {
    this.isActive = false;
    manualTransactions.delete(this);
    return this.announce(this.#transaction?.state ?? presumed);
  }
}
