import {
  type ActiveTransaction,
  Autowired,
  type Awaitable,
  Component,
  Logger,
  Role,
  TransactionSynchronizer,
} from '@vernal/core';
import { mayBeSaved } from '../drivers/saved-failures.js';
import { illegalState } from './errors.js';
import { type FollowedTransaction, KyselyTransaction } from './followed-transaction.js';
import { currentUnit, type Scope, scopeOf, scopes } from './scope.js';
import type { TransactionState } from './transaction.js';
import type { UnitOfWork } from './unit-of-work.js';

/** Follows the transactions of the calling code, on whichever data source. */
@Component('vernal.transactionSynchronizer')
@Role('infrastructure')
export class DataSourceTransactionSynchronizer extends TransactionSynchronizer {
  constructor(@Autowired(Logger) private readonly logger: Logger) {
    super();
  }

  get isTransactionActive(): boolean {
    return currentUnit()?.isActive ?? false;
  }

  get activeTransactions(): readonly ActiveTransaction[] {
    const found: ActiveTransaction[] = [];
    for (let scope = scopes.peek(); scope; scope = scope.outer) {
      const { kysely, unit, owner } = scope;
      if (kysely?.isActive) found.push(this.#describe(kysely, kysely));
      else if (unit?.isActive && scopeOf(owner) === scope) found.push(this.#describe(unit, outermost(unit, scope)));
    }
    return found;
  }

  get manualTransactions(): readonly ActiveTransaction[] {
    return Array.from(KyselyTransaction.openManual, (manual) => this.#describe(manual, manual));
  }

  afterCommit(action: () => Awaitable<void>): void {
    afterCompletion(['committed'], action, this.logger);
  }

  mayBeSaved(error: unknown): boolean {
    return mayBeSaved(error);
  }

  #describe(unit: FollowedTransaction, id: object): ActiveTransaction {
    return {
      id,
      start: unit.start,
      get isActive() {
        return unit.isActive;
      },
      isEnclosing: !(unit instanceof KyselyTransaction),
      afterCompletion: (action) =>
        follow(
          unit,
          (state) => action(state === 'committed' || state === 'rolled back' ? state : 'unknown'),
          this.logger,
        ),
    };
  }
}

export function afterCompletion(outcomes: readonly TransactionState[], action: () => unknown, logger: Logger): void {
  const unit = currentUnit();
  if (!unit) {
    throw illegalState('There is no transaction to wait for.', 'call this inside a @Transactional() method.');
  }
  follow(unit, (outcome) => outcomes.includes(outcome) && action(), logger);
}

/** A failure of the action is logged and not thrown, since the caller would take it to mean that nothing was saved. */
function follow(unit: FollowedTransaction, action: (outcome: TransactionState) => unknown, logger: Logger): void {
  unit.register({
    async afterCompletion(outcome) {
      try {
        await action(outcome);
      } catch (error) {
        logger.error(`An action failed after the transaction of ${unit.name} (${outcome})`, { error });
      }
    },
  });
}

/** The unit that began the transaction which a NESTED call is a savepoint of. */
function outermost(unit: UnitOfWork, { owner, outer }: Scope): UnitOfWork {
  let found = unit;
  for (let scope = outer; scope && found.transaction.definition.propagation === 'NESTED'; scope = scope.outer) {
    if (scope.owner !== owner) continue;
    if (!scope.unit) break;
    found = scope.unit;
  }
  return found;
}
