import { illegalState } from '../transactions/errors.js';
import { type Scope, scopes } from '../transactions/scope.js';

/** The transaction that a transactional method or a `TransactionTemplate` callback runs in. */
export interface TransactionStatus {
  /** Whether the transaction will roll back whatever the code does next. */
  readonly isRollbackOnly: boolean;
  /** Aborted when the transaction's `timeout` is up. Pass it to `fetch` and the like, so that they stop too. */
  readonly signal: AbortSignal;
  /** Rolls back without a throw. If the code has joined its caller's transaction, that caller rejects. */
  setRollbackOnly(): void;
}

/**
 * The transaction of the innermost `@Transactional()` method that is running. It throws outside any.
 * ```ts
 * await fetch(url, { signal: currentTransactionStatus().signal });
 * ```
 */
export function currentTransactionStatus(): TransactionStatus {
  let scope = scopes.peek();
  while (scope?.kysely) scope = scope.outer;
  if (scope) return statusOf(scope);
  throw illegalState('There is no transaction to ask about.', 'call this inside a @Transactional() method.');
}

function statusOf({ unit, name, isParticipating }: Scope): TransactionStatus {
  return {
    get isRollbackOnly() {
      return unit?.isRollbackOnly ?? false;
    },
    get signal() {
      return unit?.signal ?? new AbortController().signal;
    },
    setRollbackOnly() {
      if (!unit?.isActive) throw illegalState('There is no transaction to roll back.', 'use the propagation REQUIRED.');
      if (isParticipating) unit.forbidCommit(name);
      else unit.isRollbackRequested = true;
    },
  };
}
