import type { Awaitable } from '../support/type.js';

/** A transaction that the calling code runs inside. */
export interface ActiveTransaction {
  /** The same for all code in this transaction, also inside its savepoints. */
  readonly id: object;
  /** When it began, by `performance.now()`. It may not see what others have committed since. */
  readonly start: number;
  /** Turns `false` as soon as it begins to commit or roll back. */
  readonly isActive: boolean;
  /** Whether the code's statements all take part. If not, some may be saved at once, however it ends. */
  readonly isEnclosing: boolean;
  /** Runs `action` when it has ended. The outcome is unknown if the connection failed during the commit. */
  afterCompletion(action: (outcome: 'committed' | 'rolled back' | 'unknown') => Awaitable<void>): void;
}

/** Lets code follow the caller's transaction without depending on whatever provides transactions. */
export abstract class TransactionSynchronizer {
  /** Whether the calling code runs inside a transaction. */
  abstract get isTransactionActive(): boolean;

  /** Every transaction whose unsaved work the calling code can see, innermost first. Each data source may have one. */
  abstract get activeTransactions(): readonly ActiveTransaction[];

  /** The open transactions that were begun with no callback. Nothing shows whether the calling code works in one. */
  abstract get manualTransactions(): readonly ActiveTransaction[];

  /** Runs `action` once the caller's transaction has committed, and never if it rolls back. Needs an active one. */
  abstract afterCommit(action: () => Awaitable<void>): void;

  /** Whether work that failed with this error may be saved all the same, as when the reply to its commit was lost. */
  abstract mayBeSaved(error: unknown): boolean;
}
