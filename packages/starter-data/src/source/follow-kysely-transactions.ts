// Kysely tells its driver when a transaction begins, but not which code runs inside it. So the handle's own
// `transaction()` is wrapped, and with it every method that derives another handle or builder.
import type { ConnectionBuilder, Kysely, TransactionBuilder } from 'kysely';
import { KyselyTransaction } from '../transactions/followed-transaction.js';
import { scopes } from '../transactions/scope.js';
import type { SqlCoordinator } from '../transactions/sql-coordinator.js';
import type { TransactionState } from '../transactions/transaction.js';

/** Lets caches and after-commit listeners follow the handle's `db.transaction()`, as they do `@Transactional()`. */
export function followKyselyTransactions<Schema>(db: Kysely<Schema>, manager: SqlCoordinator): Kysely<Schema> {
  const follow = (derived: Kysely<Schema>): Kysely<Schema> => followKyselyTransactions(derived, manager);
  for (const method of ['withSchema', 'withPlugin', 'withoutPlugins', 'withTables']) mapResult(db, method, follow);
  mapResult(db, 'transaction', (builder: TransactionBuilder<Schema>) => followBuilder(builder, manager));
  mapResult(db, 'connection', (builder: ConnectionBuilder<Schema>) => {
    const execute = builder.execute.bind(builder);
    builder.execute = (callback) => execute((pinned) => callback(follow(pinned)));
    return builder;
  });
  return db;
}

function followBuilder<S>(builder: TransactionBuilder<S>, manager: SqlCoordinator): TransactionBuilder<S> {
  for (const method of ['setIsolationLevel', 'setAccessMode'])
    mapResult(builder, method, (next: TransactionBuilder<S>) => followBuilder(next, manager));
  const execute = builder.execute.bind(builder);
  builder.execute = async (callback) => {
    // It joins the caller's transaction, which is followed already.
    if (manager.scope?.unit) return execute(callback);
    const kysely = new KyselyTransaction();
    const scope = {
      owner: kysely,
      name: kysely.name,
      unit: undefined,
      kysely,
      outer: scopes.peek(),
      isParticipating: false,
    };
    let outcome: TransactionState = 'rolled back';
    try {
      const result = await scopes.run(scope, () =>
        execute(async (trx) => {
          const value = await callback(trx);
          await kysely.beforeCommit();
          outcome = 'unknown';
          return value;
        }),
      );
      outcome = 'committed';
      return result;
    } finally {
      await kysely.end(outcome);
    }
  };
  return builder;
}

function mapResult<Result>(target: object, method: string, map: (result: Result) => Result): void {
  const original = (Reflect.get(target, method) as (...args: unknown[]) => Result).bind(target);
  const value = (...args: unknown[]): Result => map(original(...args));
  Object.defineProperty(target, method, { value, writable: true, configurable: true });
}
