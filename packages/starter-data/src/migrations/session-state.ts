import type { Connection } from '../drivers/connection.js';
import { type DialectName, quoteIdentifier } from '../sql/dialect.js';

/** What a connection was like before a script ran. */
export interface SessionState {
  /** Undoes what the script did to the connection. In a transaction, call it before the commit. */
  restore(inTransaction: boolean): Promise<unknown>;
  /** Rolls back, and undoes what a rollback leaves behind. */
  rollBack(): Promise<unknown>;
}

export function saveSessionState(connection: Connection, dialect: DialectName): Promise<SessionState> {
  return { sqlite: saveSqlite, postgresql: savePostgres, mysql: saveMysql }[dialect](connection);
}

const POSTGRES_SETTINGS = `
  select format('select pg_catalog.set_config(%L, %L, false);', name, current_setting(name)) as statement
  from (
    select name from pg_catalog.pg_settings
    where source = 'session' and name not in ('transaction_isolation', 'transaction_read_only', 'transaction_deferrable')
    union all select 'role'
  ) as settings`;

const POSTGRES_RESET = `
  reset session authorization; reset all; close all; unlisten *; discard temp; discard sequences;
  select pg_catalog.pg_advisory_unlock_all();
  do $$ declare prepared text; begin
    for prepared in select name from pg_catalog.pg_prepared_statements where from_sql
    loop execute format('deallocate %I', prepared); end loop;
  end $$;`;

/**
 * Closing the connection is not enough. Behind a pooler the server's session lives on, and goes to the application as
 * soon as the transaction ends. So it is reset before then, or in the same message as the rollback.
 */
async function savePostgres(connection: Connection): Promise<SessionState> {
  const { rows } = await connection.execute(POSTGRES_SETTINGS);
  const reset = POSTGRES_RESET + rows.map((row) => String(row['statement'])).join('');
  return {
    // Deferred triggers are part of the script, so they run first, while its settings hold.
    restore: (inTransaction) => connection.execute(inTransaction ? `set constraints all immediate; ${reset}` : reset),
    rollBack: () => connection.execute(`rollback; ${reset}`),
  };
}

/** The connection is closed after the script, so only what would hinder the history's row is undone. */
async function saveMysql(connection: Connection): Promise<SessionState> {
  const restore = async (inTransaction: boolean): Promise<void> => {
    await connection.execute('unlock tables');
    await connection.execute('set names utf8mb4');
    await connection.execute('set session transaction read write');
    if (!inTransaction) await connection.execute('set autocommit = 1');
  };
  return { restore, rollBack: () => connection.execute('rollback').then(() => restore(false)) };
}

/** How to read each pragma that belongs to the connection and not to the file. */
const SQLITE_PRAGMAS = new Map([
  ...`query_only analysis_limit automatic_index busy_timeout cache_size cache_spill cell_size_check checkpoint_fullfsync
    count_changes foreign_keys full_column_names fullfsync ignore_check_constraints journal_mode journal_size_limit
    legacy_alter_table locking_mode max_page_count mmap_size read_uncommitted recursive_triggers
    reverse_unordered_selects secure_delete short_column_names synchronous temp_store threads trusted_schema
    wal_autocheckpoint writable_schema`
    .split(/\s+/)
    .map((name) => [name, `pragma ${name}`] as const),
  ['case_sensitive_like', "select 'a' not like 'A'"],
]);

/** A database in memory has only one connection, which the application gets next. */
async function saveSqlite(connection: Connection): Promise<SessionState> {
  const column = async (query: string): Promise<string[]> =>
    (await connection.execute(query)).rows.map((row) => String(Object.values(row)[0]));
  // Each query lists the statements that would remove what it finds.
  const objects = (): Promise<string[]> =>
    column(
      `select format('drop %s if exists temp."%w"', type, name) from temp.sqlite_master where name not glob 'sqlite_*'`,
    );
  const attached = async (): Promise<string[]> =>
    (await column('select name from pragma_database_list where seq > 1')).map(
      (name) => `detach ${quoteIdentifier(name, 'sqlite')}`,
    );

  const before = new Set([...(await objects()), ...(await attached())]);
  const pragmas = new Map<string, string | undefined>();
  for (const [name, query] of SQLITE_PRAGMAS) pragmas.set(name, (await column(query))[0]);

  const restore = async (inTransaction: boolean): Promise<void> => {
    for (const [name, value] of pragmas)
      if ((await column(SQLITE_PRAGMAS.get(name)!))[0] !== value) await connection.execute(`pragma ${name} = ${value}`);
    // A database cannot be detached while a transaction uses it.
    for (const removal of [...(await objects()), ...(inTransaction ? [] : await attached())])
      if (!before.has(removal)) await connection.execute(removal);
  };
  return {
    restore,
    async rollBack() {
      // It fails if no transaction is open, which is as good.
      await connection.execute('rollback').catch(() => {});
      await restore(false);
    },
  };
}
