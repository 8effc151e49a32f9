import { contextValue } from '@vernal/core';
import type { FollowedTransaction, KyselyTransaction } from './followed-transaction.js';
import type { Transaction } from './transaction.js';
import type { UnitOfWork } from './unit-of-work.js';

/** One transactional call that the running code is inside. */
export interface Scope<T extends Transaction = Transaction> {
  /** Stands for the data source. */
  readonly owner: object;
  /** The method, for errors. */
  readonly name: string;
  /** Undefined if the call runs outside any transaction of this data source. */
  readonly unit: UnitOfWork<T> | undefined;
  /** Set for the callback of a `db.transaction()`, which is its own owner, since other queries do not join it. */
  readonly kysely?: KyselyTransaction;
  readonly outer: Scope | undefined;
  /** For a call that joined the transaction of another, while it runs. */
  isParticipating: boolean;
}

/** The innermost scope of any data source. It is only ever peeked at, since the cache follows transactions by itself. */
export const scopes = contextValue<Scope>('transaction', { inheritable: false });

/** The innermost scope of one data source. */
export function scopeOf(owner: object, from: Scope | undefined = scopes.peek()): Scope | undefined {
  let scope = from;
  while (scope && scope.owner !== owner) scope = scope.outer;
  return scope;
}

/** The innermost transaction of any data source that the running code is in, even if it has ended. */
export function currentUnit(): FollowedTransaction | undefined {
  for (let scope = scopes.peek(); scope; scope = scope.outer) {
    if (scope.kysely) return scope.kysely;
    if (scope.unit && scopeOf(scope.owner) === scope) return scope.unit;
  }
  return undefined;
}
