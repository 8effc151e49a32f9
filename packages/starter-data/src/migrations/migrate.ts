import { type Logger, VernalError } from '@vernal/core';
import type { Connection } from '../drivers/connection.js';
import type { DataSource } from '../source/data-source.js';
import type { DialectName } from '../sql/dialect.js';
import { failureDetails } from '../sql/script-errors.js';
import type { ScriptStatement } from '../sql/split-script.js';
import { History } from './history.js';
import { MigrationLock } from './lock.js';
import type { Migration } from './migration-files.js';
import { isPending, planMigrations } from './plan.js';
import { type MigrationSteps, stepsOf } from './steps.js';

export interface MigrationSettings {
  readonly table: string;
  readonly outOfOrder: boolean;
  readonly lockTimeout: number;
}

interface Session {
  readonly connection: Connection;
  readonly dialect: DialectName;
  readonly history: History;
  readonly lock: MigrationLock;
  readonly logger: Logger;
}

/** Brings a database up to date. Any number of processes may do so at once, and each migration runs in one of them. */
export async function migrate(
  dataSource: DataSource,
  migrations: readonly Migration[],
  settings: MigrationSettings,
  logger: Logger,
): Promise<void> {
  const { dialect } = dataSource;
  const connection = await dataSource.transactions.source.acquire();
  let hasRunScripts = false;
  try {
    const history = await History.locate(connection, dialect, settings.table);
    const lock = new MigrationLock(connection, dialect, {
      name: history.table,
      timeout: settings.lockTimeout,
      onWait: () => logger.info(`Waiting for another process to finish migrating ${dataSource.location}`),
    });
    await lock.hold(async () => {
      await lock.whenFree(() => history.createIfMissing());
      const { pending, ahead } = planMigrations(migrations, await history.read(), history, settings.outOfOrder);
      if (ahead.length > 0) {
        logger.warn(
          `The database has migrations that this application lacks: ${ahead.map(({ script }) => script).join(', ')}`,
        );
      }
      // Every script is read first, so that a malformed one stops the start before anything has changed.
      for (const steps of pending.map((migration) => stepsOf(migration, dialect))) {
        hasRunScripts = true;
        const applying = (): Promise<void> => apply({ connection, dialect, history, lock, logger }, steps);
        await (dialect === 'postgresql' ? keepingSearchPath(connection, applying) : applying());
      }
    });
  } finally {
    // A script may have changed settings of the session, which the application's queries must not inherit.
    if (hasRunScripts) connection.discard();
    else connection.release();
  }
}

/** A script from pg_dump empties the search path, which would fail the next migration, but only on a new database. */
async function keepingSearchPath(connection: Connection, work: () => Promise<void>): Promise<void> {
  const { rows } = await connection.execute('show search_path');
  await work();
  await connection.execute("select set_config('search_path', $1, false)", [rows[0]?.['search_path']]);
}

async function apply(session: Session, steps: MigrationSteps): Promise<void> {
  const { connection, dialect, lock } = session;
  const hadForeignKeys =
    steps.suspendsForeignKeys && (await connection.execute('pragma foreign_keys')).rows[0]?.['foreign_keys'] === 1;
  if (hadForeignKeys) await connection.execute('pragma foreign_keys = off');
  try {
    if (steps.inTransaction)
      await lock.whenFree(() => connection.execute(dialect === 'sqlite' ? 'begin immediate' : 'begin'));
    await run(session, steps, hadForeignKeys);
  } finally {
    if (hadForeignKeys) await connection.execute('pragma foreign_keys = on');
  }
}

async function run(session: Session, steps: MigrationSteps, checksForeignKeys: boolean): Promise<void> {
  const { connection, history, logger } = session;
  const { migration, statements, inTransaction } = steps;
  const applied = await history.read();
  // On SQLite another process may have had its turn since the plan was made.
  if (!isPending(migration, applied)) {
    await connection.execute('rollback');
    return;
  }

  const rank = (applied.at(-1)?.rank ?? 0) + 1;
  const startedAt = performance.now();
  let running: ScriptStatement | undefined;
  try {
    await history.recordStart(rank, migration);
    for (running of statements) await connection.execute(running.sql);
    running = undefined;
    const [broken] = checksForeignKeys ? (await connection.execute('pragma foreign_key_check')).rows : [];
    if (broken) throw new Error(`A row of ${String(broken['table'])} refers to no row of ${String(broken['parent'])}.`);
    await history.recordSuccess(rank, performance.now() - startedAt);
    if (inTransaction) await connection.execute('commit');
  } catch (cause) {
    const isUndone = await undo(session, steps, rank, running);
    throw new VernalError(
      `The migration ${migration.script} failed${isUndone ? ' and was rolled back' : ' part-way'}.`,
      {
        code: 'VERNAL_MIGRATION_FAILED',
        details: failureDetails(migration.file, running, cause),
        facts: { file: migration.file, line: running?.line, rolledBack: isUndone },
        fix: isUndone
          ? 'mend the file and start again.'
          : `undo by hand what its earlier statements did, mend the file, and run: ${history.removal(rank)}`,
        cause,
      },
    );
  }
  logger.info(`Applied the migration ${migration.script} in ${Math.round(performance.now() - startedAt)} ms`);
}

/** Returns whether nothing of the migration is left. MySQL commits at each schema change, and its history row with it. */
async function undo(
  { connection, dialect, history }: Session,
  { statements, inTransaction }: MigrationSteps,
  rank: number,
  failed: ScriptStatement | undefined,
): Promise<boolean> {
  // This fails only where the database has rolled back already, or will as the connection closes.
  await connection.execute('rollback').catch(() => {});
  if (inTransaction && dialect !== 'mysql') return true;
  try {
    if (failed === statements[0]) await connection.execute(history.removal(rank));
    return !(await history.read()).some((record) => record.rank === rank);
  } catch {
    return false;
  }
}
