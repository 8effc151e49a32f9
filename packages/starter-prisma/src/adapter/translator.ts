import { createRequire } from 'node:module';
import type { ConnectionInfo, SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils';
import { VernalError } from '@vernal/core';
import type { ConnectionProvider } from '@vernal/starter-data';

/** Where a statement goes. */
export type Target<Driver = never> = Pick<ConnectionProvider<Driver>, 'run'>;

/** Turns Prisma's queries into calls of one driver, and that driver's rows and errors into Prisma's. */
export interface Translator<Driver = never> {
  readonly info: ConnectionInfo;
  query(target: Target<Driver>, query: SqlQuery): Promise<SqlResultSet>;
  execute(target: Target<Driver>, query: SqlQuery): Promise<number>;
}

/** One of Prisma's own adapters. */
interface Adapter {
  getConnectionInfo?(): ConnectionInfo;
  queryRaw(query: SqlQuery): Promise<SqlResultSet>;
  executeRaw(query: SqlQuery): Promise<number>;
}

/**
 * Leaves values and errors to Prisma's own adapter. `open` gives that a pool which sends to `target()`. An adapter turns
 * to its pool before it first waits, so one can serve every target.
 */
export async function throughAdapter<Driver>(
  initial: Target<Driver>,
  open: (target: () => Target<Driver>) => Promise<Adapter>,
): Promise<Translator<Driver>> {
  let current: Target<Driver> | undefined = initial;
  const adapter = await open(() => {
    if (!current) throw new Error("Prisma's adapter sent a statement that belongs to no query.");
    return current;
  });
  current = undefined;
  const sending = <T>(target: Target<Driver>, send: () => T): T => {
    current = target;
    try {
      return send();
    } finally {
      current = undefined;
    }
  };
  return {
    info: adapter.getConnectionInfo!(),
    query: (target, query) => sending(target, () => adapter.queryRaw(query)),
    execute: (target, query) => sending(target, () => adapter.executeRaw(query)),
  };
}

export function loadAdapter(name: '@prisma/adapter-pg' | '@prisma/adapter-mariadb'): unknown {
  const require = createRequire(import.meta.url);
  try {
    require.resolve(name);
  } catch {
    throw new VernalError(`Prisma on this database needs the package ${name}, which is not installed.`, {
      code: 'VERNAL_MISSING_PRISMA_ADAPTER',
      facts: { adapter: name },
      fix: `run "npm install ${name}".`,
    });
  }
  return require(name);
}
