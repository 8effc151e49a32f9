import { AsyncLocalStorage } from 'node:async_hooks';
import type { UnitOfWork } from './unit-of-work.js';

/** One transactional call that the running code is inside. */
export interface Scope {
  /** Stands for the data source. */
  readonly owner: object;
  /** The method, for errors. */
  readonly name: string;
  /** Undefined if the call runs outside any transaction of this data source. */
  readonly unit: UnitOfWork | undefined;
  readonly outer: Scope | undefined;
  /** For a call that joined the transaction of another, while it runs. */
  isParticipating: boolean;
}

/** One for all data sources and contexts, because on Node 20 each storage in use adds to the cost of every promise. */
export const scopes = new AsyncLocalStorage<Scope | undefined>();

/** The innermost scope of one data source. */
export function scopeOf(owner: object, from: Scope | undefined = scopes.getStore()): Scope | undefined {
  let scope = from;
  while (scope && scope.owner !== owner) scope = scope.outer;
  return scope;
}

/** The innermost transaction of any data source that the running code is in, even if it has ended. */
export function currentUnit(): UnitOfWork | undefined {
  for (let scope = scopes.getStore(); scope; scope = scope.outer) {
    if (scope.unit && scopeOf(scope.owner) === scope) return scope.unit;
  }
  return undefined;
}
