import { type AnnotationRequirement, Autowired, Component, defineAnnotation, Role } from '@vernal/core';
import { Kysely } from 'kysely';
import type { TransactionOptions } from '../transactions/definition.js';
import { TransactionManager } from '../transactions/transaction-manager.js';

/** The attributes of `@Transactional()`. */
export interface TransactionalOptions extends TransactionOptions {
  /** The name of the data source. The primary one by default. */
  readonly dataSource?: string;
  /** The name of a `TransactionManager` bean, for a store that is not SQL. With no data source, the only one by default. */
  readonly transactionManager?: string;
}

/** Every transactional bean depends on this one, so the databases are ready before it starts and open until it closes. */
@Component('vernal.transactionalDataSources')
@Role('infrastructure')
export class TransactionalDataSources {
  constructor(
    @Autowired({ type: [Kysely], required: false }) readonly handles: readonly unknown[] | undefined,
    @Autowired({ type: [TransactionManager], required: false }) readonly managers: readonly unknown[] | undefined,
  ) {}
}

export function transactionManagement(): AnnotationRequirement {
  return {
    type: TransactionalDataSources,
    fix: 'add @EnableTransactionManagement() to a configuration class. Under boot it is on wherever there is a Kysely bean.',
  };
}

/**
 * Runs a method, or each method of a class, in a transaction. Every query that it makes through the injected `Kysely`
 * joins that transaction, and any throw rolls it back unless `noRollbackFor` says otherwise.
 * ```ts
 * @Transactional({ isolation: Isolation.SERIALIZABLE })
 * async transfer(from: number, to: number, amount: number): Promise<void> {}
 * ```
 */
export const Transactional = defineAnnotation('Transactional', {
  targets: ['class', 'method'],
  attributes: (options: TransactionalOptions | string = {}): TransactionalOptions =>
    typeof options === 'string' ? { dataSource: options } : options,
  requires: transactionManagement,
});
