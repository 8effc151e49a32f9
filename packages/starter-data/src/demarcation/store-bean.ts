import { type BeanFactory, nearestMatch, VernalError } from '@vernal/core';
import { Kysely } from 'kysely';
import { kyselyBeanName, primaryBeanName } from '../source/kysely-beans.js';
import { TransactionManager } from '../transactions/transaction-manager.js';
import type { TransactionalOptions } from './transactional.js';

/** The `Kysely` or `TransactionManager` bean that a `@Transactional()` means. `user` is who asks, for the error. */
export function storeBeanName(
  beanFactory: BeanFactory,
  { dataSource, transactionManager }: TransactionalOptions,
  user: string,
): string {
  if (transactionManager === undefined) {
    const hasNoSql = dataSource === undefined && beanFactory.getBeanNamesForType(Kysely).length === 0;
    const manager = hasNoSql ? primaryBeanName(beanFactory, TransactionManager) : undefined;
    return manager ?? kyselyBeanName(beanFactory, dataSource, user);
  }
  const refuse = (fault: string, fix: string): VernalError =>
    new VernalError(`${user} names ${fault}.`, { code: 'VERNAL_INVALID_TRANSACTIONAL', fix });
  if (dataSource !== undefined)
    throw refuse('both a data source and a transaction manager', 'keep one, since a transaction covers one store.');
  const names = beanFactory.getBeanNamesForType(TransactionManager);
  if (names.includes(transactionManager)) return transactionManager;
  throw refuse(
    `the transaction manager "${transactionManager}", and there is none of that name`,
    names.length === 0
      ? 'define a bean that extends TransactionManager.'
      : `use ${nearestMatch(transactionManager, names) ?? names.join(' or ')}.`,
  );
}
