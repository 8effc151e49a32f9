import { type ConnectionProvider, keptStatement } from '@vernal/starter-data';
import type Sqlite from 'better-sqlite3';
import { BaseSQLiteDatabase, SQLiteAsyncDialect } from 'drizzle-orm/sqlite-core';
import { type RemoteCallback, SQLiteProxyTransaction, SQLiteRemoteSession } from 'drizzle-orm/sqlite-proxy';
import type { Binding, Settings } from './binding.js';

/** Drizzle on SQLite. Its calls return promises, since they may have to wait for another's transaction. */
export type SqliteDrizzle<Schema extends Record<string, unknown> = Record<string, never>> = BaseSQLiteDatabase<
  'async',
  { changes: number; lastInsertRowid: number | bigint },
  Schema
>;

type Session = SQLiteRemoteSession<never, never>;

/** @internal */
export function bind({ schema, casing, logger, cache }: Settings): Binding<Sqlite.Database, Session> {
  const dialect = new SQLiteAsyncDialect({ casing });
  const remote = (callback: RemoteCallback): Session =>
    new SQLiteRemoteSession(callback, dialect, schema as never, undefined, { logger, cache });
  return {
    senders: ['run', 'all', 'get', 'values'],
    session(connections) {
      const [mapped, raw] = [remote(sender(connections, true)), remote(sender(connections, false))];
      // As on better-sqlite3, Drizzle gets arrays to map to its fields, and a query with none gives objects.
      const prepareRaw = raw.prepareQuery.bind(raw);
      raw.prepareQuery = (query, fields, method, isArrayMode, mapper, ...rest) =>
        fields || mapper
          ? mapped.prepareQuery(query, fields, method, isArrayMode, mapper, ...rest)
          : prepareRaw(query, fields, method, isArrayMode, mapper, ...rest);
      return raw;
    },
    database: (session) => new BaseSQLiteDatabase('async', dialect, session, schema as never),
    transaction: (session) => new SQLiteProxyTransaction('async', dialect, session, schema as never),
  };
}

function sender(connections: ConnectionProvider<Sqlite.Database>, asArrays: boolean): RemoteCallback {
  return (sql, parameters, method) =>
    connections.run(sql, (database) => {
      const statement = keptStatement<Sqlite.Statement>(database, sql);
      if (method === 'run') return statement.run(...parameters) as never;
      if (asArrays || method === 'values') statement.raw();
      return { rows: (method === 'get' ? statement.get(...parameters) : statement.all(...parameters)) as unknown[] };
    });
}
