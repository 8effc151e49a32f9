import type { Awaitable } from '../support/type.js';

/** Lets code follow the caller's transaction without depending on whatever provides transactions. */
export abstract class TransactionSynchronizer {
  /** Whether the calling code runs inside a transaction. */
  abstract get isTransactionActive(): boolean;

  /** When that transaction began, by `performance.now()`. It may not see what others have committed since. */
  abstract get transactionStart(): number | undefined;

  /** Runs `action` once the caller's transaction has committed, and never if it rolls back. Needs an active one. */
  abstract afterCommit(action: () => Awaitable<void>): void;
}
