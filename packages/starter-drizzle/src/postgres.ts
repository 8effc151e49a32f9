import { type NodePgClient, NodePgDatabase, NodePgSession, NodePgTransaction } from 'drizzle-orm/node-postgres';
import { PgDialect } from 'drizzle-orm/pg-core';
import type Pg from 'pg';
import type { Binding, Settings } from './binding.js';

export function bind({ schema, casing, logger, cache }: Settings): Binding<Pg.Client, NodePgSession<never, never>> {
  const dialect = new PgDialect({ casing });
  return {
    senders: ['execute', 'all'],
    session(connections) {
      const query = (config: Pg.QueryConfig, values: unknown[]): Promise<Pg.QueryResult> =>
        connections.run(config.text, (client) => client.query(config, values));
      return new NodePgSession({ query } as NodePgClient, dialect, schema as never, { logger, cache });
    },
    database: (session) => new NodePgDatabase(dialect, session, schema as never),
    transaction: (session) => new NodePgTransaction(dialect, session, schema as never),
  };
}
