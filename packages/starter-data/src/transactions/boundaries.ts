import type { DialectName } from '../sql/dialect.js';
import type { Isolation, TransactionDefinition } from './definition.js';

/** The statements that begin and end one transaction or savepoint. */
export interface Boundaries {
  readonly begin: readonly string[];
  readonly commit: readonly string[];
  readonly rollback: readonly string[];
}

const LOCAL_SETTING = /\bset_config\s*\(\s*'(\w+\.[\w.]+)'(?=[^;]*\btrue\s*\))|^\s*set\s+local\s+(\w+\.[\w.]+)/gi;
const [COMMIT, ROLLBACK] = [['commit'], ['rollback']];
// A deferred transaction that reads and then writes fails at once if another process wrote in between.
const SQLITE: Boundaries = { begin: ['begin immediate'], commit: COMMIT, rollback: ROLLBACK };
const SQLITE_READ_ONLY: Boundaries = {
  begin: ['pragma query_only = on', 'begin'],
  commit: ['pragma query_only = off', 'commit'],
  rollback: ['pragma query_only = off', 'rollback'],
};

/** What each database gives when no level is asked for, unless its server is configured otherwise. */
export const DEFAULT_ISOLATION: Readonly<Record<DialectName, Isolation>> = {
  sqlite: 'SERIALIZABLE',
  postgresql: 'READ_COMMITTED',
  mysql: 'REPEATABLE_READ',
};

export function transactionBoundaries(dialect: DialectName, definition: TransactionDefinition): Boundaries {
  const { isolation, readOnly, timeout } = definition;
  if (dialect === 'sqlite') return readOnly ? SQLITE_READ_ONLY : SQLITE;
  const level = isolation === 'DEFAULT' ? '' : ` isolation level ${isolation.replace('_', ' ')}`;
  const access = readOnly ? ' read only' : '';
  const begin =
    dialect === 'mysql'
      ? [level && `set transaction${level}`, `start transaction${access}`]
      : // The server does not notice a closed socket while it runs a statement, so it needs a limit of its own.
        [`begin${level}${access}`, timeout ? `set local statement_timeout = ${timeout}` : ''];
  return { begin: begin.filter(Boolean), commit: COMMIT, rollback: ROLLBACK };
}

export function savepointBoundaries(depth: number): Boundaries {
  const savepoint = `savepoint vernal_${depth}`;
  const release = `release ${savepoint}`;
  return { begin: [savepoint], commit: [release], rollback: [`rollback to ${savepoint}`, release] };
}

/** For a transaction that ran stored code of MySQL's, which may have turned autocommit off for the connection's next user. */
export function restoringAutocommit(boundaries: Boundaries): Boundaries {
  const restore = 'set autocommit = 1';
  return boundaries.commit.includes(restore) ? boundaries : followedBy(boundaries, restore);
}

/** For a transaction that its server should end when it has heard nothing from the client for `time`. */
export function limitingSilence(dialect: 'postgresql' | 'mysql', boundaries: Boundaries, time: number): Boundaries {
  if (dialect === 'postgresql') {
    const limit = `set local idle_in_transaction_session_timeout = ${Math.ceil(time)}`;
    return { ...boundaries, begin: [[...boundaries.begin, limit].join('; ')] };
  }
  const begin = [`set session wait_timeout = ${Math.ceil(time / 1000)}`, ...boundaries.begin];
  return followedBy({ ...boundaries, begin }, 'set session wait_timeout = default');
}

/** For a savepoint that stands in for a transaction of PostgreSQL's, whose end would also end these settings of the application's. */
export function endingSettingsOf(sql: string, boundaries: Boundaries): Boundaries {
  const resets = Array.from(sql.matchAll(LOCAL_SETTING), ([, a, b]) => `select set_config('${a ?? b}', null, true)`);
  return resets.length === 0 ? boundaries : { ...boundaries, commit: [...new Set([...resets, ...boundaries.commit])] };
}

function followedBy({ begin, commit, rollback }: Boundaries, sql: string): Boundaries {
  return { begin, commit: [...commit, sql], rollback: [...rollback, sql] };
}

/**
 * Asks whether a transaction outlived a failed statement. PostgreSQL refuses everything after one, and answers a commit
 * by rolling back. The others sometimes roll back (a deadlock, a full disk) and then commit each later write by itself.
 */
export async function isStillOpen(dialect: DialectName, run: (sql: string) => Promise<unknown>): Promise<boolean> {
  try {
    if (dialect === 'sqlite') await run('begin');
    else for (const sql of ['savepoint vernal_probe', 'release savepoint vernal_probe']) await run(sql);
    return dialect !== 'sqlite';
  } catch {
    return dialect === 'sqlite';
  }
}
