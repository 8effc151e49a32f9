import { VernalError } from '@vernal/core';
import { MySqlDialect } from 'drizzle-orm/mysql-core';
import { type MySql2Client, MySql2Database, MySql2Session, MySql2Transaction } from 'drizzle-orm/mysql2';
import type Mysql from 'mysql2';
import type { Binding, Settings } from './binding.js';

export function bind(settings: Settings): Binding<Mysql.Connection, MySql2Session<never, never>> {
  const { schema, casing, logger, cache, mode } = settings;
  const dialect = new MySqlDialect({ casing });
  return {
    senders: ['execute'],
    session(connections) {
      const client = {
        // Without supportBigNumbers, a bigint past 2^53 would be rounded before Drizzle saw it.
        query: (options: Mysql.QueryOptions, values?: never[]) =>
          connections.run(options.sql, (raw) => raw.promise().query({ ...options, supportBigNumbers: true }, values)),
        execute: (sql: string, values: never[]) => connections.run(sql, (raw) => raw.promise().execute(sql, values)),
        get connection(): never {
          throw new VernalError(
            "Drizzle's iterator() needs a connection to itself, and cannot share the data source's.",
            {
              code: 'VERNAL_UNSUPPORTED_ORM_FEATURE',
              fix: "read the rows in pages, or with Kysely's stream().",
            },
          );
        },
      };
      return new MySql2Session(client as unknown as MySql2Client, dialect, schema as never, { logger, cache, mode });
    },
    database: (session) => new MySql2Database(dialect, session as never, schema as never, mode),
    transaction: (session) => new MySql2Transaction(dialect, session as never, schema as never, 0, mode),
  };
}
