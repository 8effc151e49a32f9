import { CommandError } from '../terminal/command-error.js';
import type { Feature } from './features.js';

/** What an application needs for one kind of database. */
export interface Database {
  readonly name: string;
  readonly driver: Readonly<Record<string, string>>;
  /** Its folders among the templates. */
  readonly layers: readonly string[];
  /** What those templates have in place of a `__name__`. */
  readonly values: Readonly<Record<string, string>>;
}

const DATABASES = {
  sqlite: { name: 'sqlite', driver: { 'better-sqlite3': '^12.11.0' }, layers: ['sqlite'], values: {} },
  postgres: server('postgres', { pg: '^8.23.0' }, 5432, 'sslmode=verify-full'),
  mysql: server('mysql', { mysql2: '^3.27.0' }, 3306, 'sslMode=VERIFY_IDENTITY'),
} satisfies Record<string, Database>;

const ALIASES = new Map([
  ['postgresql', 'postgres'],
  ['mariadb', 'mysql'],
]);

export const DATABASE_NAMES = Object.keys(DATABASES);

/** Reads `--database`. An application with no data starter has no database. */
export function parseDatabase(given: string | undefined, features: readonly Feature[]): Database | undefined {
  if (!features.includes('data')) return undefined;
  const written = given?.toLowerCase() ?? 'sqlite';
  const name = ALIASES.get(written) ?? written;
  if (Object.hasOwn(DATABASES, name)) return DATABASES[name as keyof typeof DATABASES];
  throw new CommandError(`There is no database "${given}".`, {
    code: 'VERNAL_CLI_UNKNOWN_NAME',
    fix: `choose among ${DATABASE_NAMES.join(', ')}.`,
  });
}

/** The addresses are those of the template's compose.yaml. */
function server(name: string, driver: Database['driver'], port: number, tls: string): Database {
  const local = (at: number): string => `${name}://app:development@127.0.0.1:${at}/app`;
  return {
    name,
    driver,
    layers: ['database-server', name],
    values: {
      __developmentUrl__: local(port),
      __testUrl__: local(port + 1),
      __productionUrl__: `${name}://USER:PASSWORD@HOST/DATABASE?${tls}`,
    },
  };
}
