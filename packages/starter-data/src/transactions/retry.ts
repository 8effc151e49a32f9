import { setTimeout as sleep } from 'node:timers/promises';
import { driverField } from '../drivers/errors.js';
import { ConcurrencyFailureError } from './errors.js';
import type { Transaction } from './transaction.js';

/** PostgreSQL's serialization failure and deadlock; MySQL's deadlock; MariaDB's conflict with a snapshot. */
const CONFLICTS: readonly unknown[] = ['40001', '40P01', 'ER_LOCK_DEADLOCK', 'ER_CHECKREAD'];
const [FIRST_PAUSE, LONGEST_PAUSE] = [20, 1000];

export function isSqlConflict(error: unknown): boolean {
  return CONFLICTS.includes(driverField(error, 'code'));
}

export interface Attempt<T extends Transaction> {
  readonly transaction: T;
  readonly result: unknown;
}

/** Runs a transaction again for as long as it loses to another, up to its `retry` times. */
export async function retryConflicts<T extends Transaction>(
  first: Attempt<T>,
  again: () => Attempt<T>,
  isConflict: (error: unknown, transaction: T) => boolean,
): Promise<unknown> {
  for (let attempt = first, retries = 0; ; attempt = again(), retries++) {
    const { transaction, result } = attempt;
    try {
      return await result;
    } catch (error) {
      if (transaction.state !== 'rolled back' || !isConflict(error, transaction)) throw error;
      if (retries === transaction.definition.retry)
        throw new ConcurrencyFailureError(transaction.name, retries + 1, error);
    }
    // A random pause, or those that met would meet again.
    await sleep(Math.random() * Math.min(FIRST_PAUSE * 2 ** retries, LONGEST_PAUSE));
  }
}
