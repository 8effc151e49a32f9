import type { TransactionDefinition } from './definition.js';

export type TransactionState = 'active' | 'committing' | 'committed' | 'rolled back' | 'unknown';

/** A transaction of any store, or a savepoint inside one. It touches its store only once it is used. */
export interface Transaction {
  readonly name: string;
  readonly definition: TransactionDefinition;
  /** Itself, unless it is a savepoint. */
  readonly root: Transaction;
  readonly state: TransactionState;
  /** Why some of its work may be saved although it did not commit. */
  readonly doubt?: Error | undefined;
  /** Asked just before the commit, once no work is left to run. An error forbids it. */
  veto: (() => Error | undefined) | undefined;
  /** Resolves only if the work is saved. */
  commit(): Promise<void>;
  /** Never rejects. */
  rollback(): Promise<void>;
  /** Rolls back without waiting for work that is running. Later work fails with `reason`. */
  abort(reason: Error): Promise<void>;
}
