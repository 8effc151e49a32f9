import type { SqlDriverAdapterFactory, SqlQueryable, Transaction } from '@prisma/driver-adapter-utils';
import { contextValue } from '@vernal/core';
import type { ConnectionProvider, Isolation } from '@vernal/starter-data';
import { mysqlTranslator } from './mysql.js';
import { postgresTranslator } from './postgres.js';
import { sqliteTranslator } from './sqlite.js';
import type { Target, Translator } from './translator.js';

const DATABASES = {
  postgresql: { provider: 'postgres', open: postgresTranslator },
  mysql: { provider: 'mysql', open: mysqlTranslator },
  sqlite: { provider: 'sqlite', open: sqliteTranslator },
} as const;

/** While this is set, `$transaction()` begins nothing, and its client's statements go to this target. */
export const laneTarget = contextValue<Target>('prisma lane', { inheritable: false });

/**
 * Prisma sends the look-ups of one tick from the async context of whoever came first, so an adapter cannot tell whose they
 * are. `outside` therefore follows no transaction, and the callers that are in one use a lane.
 */
export function adapterFactory(outside: ConnectionProvider<never>): SqlDriverAdapterFactory {
  const { provider, open } = DATABASES[outside.dialect];
  const identity = { provider, adapterName: '@vernal/starter-prisma' };
  return {
    ...identity,
    async connect() {
      const translator: Translator = await open(outside);
      const on = (target: Target): SqlQueryable => ({
        ...identity,
        queryRaw: (query) => translator.query(target, query),
        executeRaw: (query) => translator.execute(target, query),
      });
      return {
        ...on(outside),
        getConnectionInfo: () => translator.info,
        executeScript: () => Promise.reject(new Error("Only Prisma's command line runs scripts.")),
        dispose: async () => {},
        async startTransaction(level): Promise<Transaction> {
          // With this option, Prisma leaves `commit` and `rollback` to the adapter.
          const options = { usePhantomQuery: true };
          const lane = laneTarget.peek();
          if (lane) return { ...on(lane), options, commit: async () => {}, rollback: async () => {} };
          const connection = outside.borrow();
          await connection.begin({ isolation: level?.replace(' ', '_') as Isolation | undefined });
          const release = (): Promise<void> => connection.release();
          return { ...on(connection), options, commit: () => connection.commit().finally(release), rollback: release };
        },
      };
    },
  };
}
