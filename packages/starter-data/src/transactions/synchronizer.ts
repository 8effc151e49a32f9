import { Autowired, type Awaitable, Component, Logger, Role, TransactionSynchronizer } from '@vernal/core';
import { illegalState } from './errors.js';
import { currentUnit } from './scope.js';
import type { TransactionState } from './transaction.js';

/** Follows the innermost transaction of the calling code, on whichever data source. */
@Component('vernal.transactionSynchronizer')
@Role('infrastructure')
export class DataSourceTransactionSynchronizer extends TransactionSynchronizer {
  constructor(@Autowired(Logger) private readonly logger: Logger) {
    super();
  }

  get isTransactionActive(): boolean {
    return currentUnit()?.isActive ?? false;
  }

  get transactionStart(): number | undefined {
    const unit = currentUnit();
    return unit?.isActive ? unit.start : undefined;
  }

  afterCommit(action: () => Awaitable<void>): void {
    afterCompletion(['committed'], action, this.logger);
  }
}

/** A failure of the action is logged and not thrown, since the caller would take it to mean that nothing was saved. */
export function afterCompletion(outcomes: readonly TransactionState[], action: () => unknown, logger: Logger): void {
  const unit = currentUnit();
  if (!unit) {
    throw illegalState('There is no transaction to wait for.', 'call this inside a @Transactional() method.');
  }
  unit.register({
    async afterCompletion(outcome) {
      try {
        if (outcomes.includes(outcome)) await action();
      } catch (error) {
        logger.error(`An action failed after the transaction of ${unit.name} (${outcome})`, {
          error,
        });
      }
    },
  });
}
