import { EntityManager } from 'typeorm';
import { type IsolationLevel, isolationOf, type SharedQueryRunner } from './query-runner.js';

type Work<T> = (manager: EntityManager) => Promise<T>;

/** Its `transaction()` is one of Vernal's, so that listeners, caches and every other query in the callback follow it. */
export class SharedEntityManager extends EntityManager {
  override async transaction<T>(first: IsolationLevel | Work<T>, second?: Work<T>): Promise<T> {
    const outer = this.queryRunner as SharedQueryRunner | undefined;
    const [level, work] = typeof first === 'function' ? [undefined, first] : [first, second];
    // Inside startTransaction() it is TypeORM's savepoint. TypeORM also has the errors for a wrong call.
    if (!work || outer?.hasOwnTransaction || outer?.isReleased) return super.transaction(level!, work!);

    const runner = this.dataSource.createQueryRunner() as SharedQueryRunner;
    const { connections } = outer ?? runner;
    const { broadcaster } = runner;
    let ending: 'AfterTransactionCommit' | 'AfterTransactionRollback' = 'AfterTransactionRollback';
    await broadcaster.broadcast('BeforeTransactionStart');
    try {
      const result = await connections.transaction(
        async (inner) => {
          await runner.moveTo(inner);
          try {
            await broadcaster.broadcast('AfterTransactionStart');
            const value = await work(runner.manager);
            await broadcaster.broadcast('BeforeTransactionCommit');
            return value;
          } catch (error) {
            await broadcaster.broadcast('BeforeTransactionRollback');
            throw error;
          }
        },
        { isolation: isolationOf(level ?? this.dataSource.options.isolationLevel) },
      );
      ending = 'AfterTransactionCommit';
      return result;
    } finally {
      await runner.moveTo(connections);
      await broadcaster.broadcast(ending).finally(() => runner.release());
    }
  }
}
