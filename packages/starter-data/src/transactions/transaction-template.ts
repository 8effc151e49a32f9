import type { Awaitable } from '@vernal/core';
import { type AnyKysely, DataSource } from '../source/data-source.js';
import { TransactionDefinition, type TransactionOptions } from './definition.js';
import { illegalState } from './errors.js';
import type { Scope } from './scope.js';
import type { TransactionManager } from './transaction-manager.js';

/** The transaction that a {@link TransactionTemplate} callback runs in. */
export interface TransactionStatus {
  /** Whether the transaction will roll back whatever the callback does next. */
  readonly isRollbackOnly: boolean;
  /** Rolls back without a throw. If the callback has joined its caller's transaction, that caller rejects. */
  setRollbackOnly(): void;
}

/**
 * Runs a callback in a transaction, as `@Transactional()` does for a method.
 * ```ts
 * const id = await template.execute(() => orders.place(basket), { isolation: Isolation.SERIALIZABLE });
 * ```
 */
export class TransactionTemplate {
  readonly #manager: TransactionManager;
  readonly #defaults: TransactionOptions;
  readonly #definition: TransactionDefinition;

  constructor(db: AnyKysely, defaults: TransactionOptions = {}) {
    this.#manager = DataSource.of(db).transactions;
    this.#defaults = defaults;
    this.#definition = new TransactionDefinition('a TransactionTemplate callback', defaults);
  }

  async execute<T>(callback: (status: TransactionStatus) => Awaitable<T>, options?: TransactionOptions): Promise<T> {
    const { name } = this.#definition;
    const definition = options ? new TransactionDefinition(name, { ...this.#defaults, ...options }) : this.#definition;
    return (await this.#manager.run(definition, async () => callback(statusOf(this.#manager.scope!)))) as T;
  }
}

function statusOf({ unit, name, isParticipating }: Scope): TransactionStatus {
  return {
    get isRollbackOnly() {
      return unit?.isRollbackOnly ?? false;
    },
    setRollbackOnly() {
      if (!unit?.isActive) throw illegalState('There is no transaction to roll back.', 'use the propagation REQUIRED.');
      if (isParticipating) unit.forbidCommit(name);
      else unit.isRollbackRequested = true;
    },
  };
}
