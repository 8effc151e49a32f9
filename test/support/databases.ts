import { afterAll, beforeAll, describe } from 'vitest';
import { type DatabaseName, type DatabaseServer, isInstalled, startDatabaseServer } from './database-servers.js';

export type { DatabaseName } from './database-servers.js';

/** The database that a suite runs on. Its methods work inside tests and hooks. */
export interface TestDatabase extends Pick<DatabaseServer, 'createDatabase' | 'restart'> {
  readonly name: DatabaseName;
  /** MariaDB counts as `mysql`. */
  readonly dialect: 'sqlite' | 'postgresql' | 'mysql';
}

export const ALL_DATABASES: readonly DatabaseName[] = ['SQLite', 'PostgreSQL', 'MariaDB', 'MySQL'];
const DIALECTS = { SQLite: 'sqlite', PostgreSQL: 'postgresql', MariaDB: 'mysql', MySQL: 'mysql' } as const;

/**
 * Declares the suite once for each database, with a server of its own. One that is not installed is skipped.
 * A server takes a few seconds to start, so call this once in a file and give each test its own database.
 * ```ts
 * describeDatabases((database) => {
 *   it('starts', async () => start({ 'spring.datasource.url': await database.createDatabase() }));
 * });
 * ```
 */
export function describeDatabases(suite: (database: TestDatabase) => void, names = ALL_DATABASES): void {
  for (const name of names) {
    describe.skipIf(!isInstalled(name))(`on ${name}`, () => {
      let server: DatabaseServer;
      beforeAll(async () => {
        server = await startDatabaseServer(name);
      });
      afterAll(() => server?.close());
      suite({
        name,
        dialect: DIALECTS[name],
        createDatabase: () => server.createDatabase(),
        restart: () => server.restart(),
      });
    });
  }
}
