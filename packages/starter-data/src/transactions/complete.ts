import { transactionTimedOut } from './errors.js';
import { type Scope, scopes } from './scope.js';
import type { UnitOfWork } from './unit-of-work.js';

/** Waits for the method that began a transaction, commits or rolls back, and then runs what follows the transaction. */
export async function complete(scope: Scope, unit: UnitOfWork, result: unknown): Promise<unknown> {
  const { transaction } = unit;
  let value: unknown;
  let failure: { readonly error: unknown } | undefined;
  try {
    value = await (transaction.definition.timeout === undefined ? result : beforeDeadline(unit, result));
  } catch (error) {
    failure = { error };
  }
  try {
    if (unit.isRollbackRequested || (failure && transaction.definition.rollsBackOn(failure.error))) {
      await transaction.rollback();
    } else {
      if (unit.synchronizations) await scopes.run(scope, () => unit.beforeCommit());
      await transaction.commit();
    }
  } catch (error) {
    // This outranks an error that a rule let commit, whose caller would take the work to be saved.
    failure = { error };
    await transaction.rollback();
  }
  if (unit.synchronizations) await scopes.run({ ...scope, unit: undefined }, () => unit.afterCompletion());
  if (failure) throw failure.error;
  return value;
}

async function beforeDeadline(unit: UnitOfWork, result: unknown): Promise<unknown> {
  const { transaction } = unit;
  const EXPIRED = Symbol('expired');
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise((resolve) => (timer = setTimeout(resolve, transaction.definition.timeout, EXPIRED)));
  try {
    const value = await Promise.race([result, expiry]);
    if (value !== EXPIRED) return value;
  } catch (error) {
    // PostgreSQL's own limit may fire a moment before the timer.
    if (!unit.isOverdue) throw error;
  } finally {
    clearTimeout(timer);
  }
  const reason = transactionTimedOut(transaction.definition);
  await transaction.abort(reason);
  throw reason;
}
