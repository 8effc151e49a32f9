import { VernalError } from '@vernal/core';
import type { Connection } from '../drivers/connection.js';
import type { DataSource } from '../source/data-source.js';
import type { ScriptStatement } from '../sql/split-script.js';
import { Catalog } from './catalog.js';

const CHANGES_SESSION =
  /^(?:set\s+(?!local\b|constraints\b|transaction\b)|(?:reset|prepare|listen|load)\b|create\s+(?:(?:global|local)\s+)?temp)|\b(?:set_config|pg_(?:try_)?advisory_lock)\s*\(/i;
const POOLER_TRIALS = 20;

/** Lends a connection of the pool, for work that only reads. */
export async function withPooled<T>(dataSource: DataSource, work: (catalog: Catalog) => Promise<T>): Promise<T> {
  const connection = await dataSource.transactions.source.acquire();
  try {
    return await work(new Catalog(connection, dataSource.dialect));
  } finally {
    connection.release();
  }
}

/** Lends a new connection and closes it afterwards, wherever the data source can have such a one. */
export async function withSession<T>(dataSource: DataSource, work: (catalog: Catalog) => Promise<T>): Promise<T> {
  const { source } = dataSource.transactions;
  const dedicated = await source.openDedicated();
  const connection = dedicated ?? (await source.acquire());
  try {
    return await work(new Catalog(connection, dataSource.dialect));
  } finally {
    if (!dedicated && dataSource.dialect === 'mysql') await endMysqlSession(connection);
    connection.release();
  }
}

/** Kysely cannot close one connection and MySQL has no statement that resets one, so the server is asked to close it. */
async function endMysqlSession(connection: Connection): Promise<void> {
  // Both fail. The second makes the driver see that the connection is gone before its pool can lend it again.
  for (const statement of ['kill connection_id()', 'select 1']) await connection.execute(statement).catch(() => {});
}

/** The first statement whose effect on a PostgreSQL session outlasts it. */
export function findSessionChange(statements: readonly ScriptStatement[]): ScriptStatement | undefined {
  return statements.find(({ sql }) => CHANGES_SESSION.test(sql));
}

/**
 * Outside a transaction, a pooler such as PgBouncer may send each statement to another session. A setting would then miss
 * the script's later statements, and reach the application's.
 */
export async function requireOwnSession(dataSource: DataSource, place: string, fix: string): Promise<void> {
  if (dataSource.dialect !== 'postgresql' || !(await sharesSessions(dataSource))) return;
  throw new VernalError(
    `${place} needs a session of its own outside a transaction, and ${dataSource.location} is a pooler that shares its sessions.`,
    { code: 'VERNAL_SQL_SCRIPT_NEEDS_SESSION', facts: { place }, fix },
  );
}

/** While one connection is idle, a pooler lends its session to another, and then gives the first a different one. */
function sharesSessions(dataSource: DataSource): Promise<boolean> {
  const sessionOf = async ({ connection }: Catalog): Promise<unknown> =>
    (await connection.execute('select pg_backend_pid() as id')).rows[0]!['id'];
  return withSession(dataSource, (first) =>
    withSession(dataSource, async (second) => {
      const own = await sessionOf(first);
      for (let trial = 0; trial < POOLER_TRIALS; trial++) {
        await second.connection.execute('begin');
        const isShared = (await sessionOf(second)) === own || (await sessionOf(first)) !== own;
        await second.connection.execute('rollback');
        if (isShared) return true;
      }
      return false;
    }),
  );
}
