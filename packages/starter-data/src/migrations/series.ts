import { isDeepStrictEqual } from 'node:util';
import { VernalError } from '@vernal/core';
import { quoteIdentifier } from '../sql/dialect.js';
import type { Catalog, SearchPath, TableName } from './catalog.js';
import { historyTables } from './flyway-history.js';
import { History, STARTER_HISTORY_TABLE } from './history.js';
import { locateHistory } from './locate-history.js';
import { type Migration, type MigrationFile, readMigration } from './migration-files.js';
import { Placeholders } from './placeholders.js';
import type { PlanRules } from './plan.js';
import type { ScriptContext } from './steps.js';

export interface MigrationSettings extends PlanRules {
  readonly table: string;
  readonly lockTimeout: number;
  readonly baselineOnMigrate: boolean;
  readonly baselineVersion: string;
  /** The first is where the history goes, and whatever a script names with no schema. */
  readonly schemas: readonly string[];
  readonly createSchemas: boolean;
  /** Undefined if replacing them is turned off. */
  readonly placeholders: Readonly<Record<string, string>> | undefined;
}

export interface MigrationFiles {
  readonly application: readonly MigrationFile[];
  /** By the name of the package, in the order to run them. */
  readonly starters: ReadonlyMap<string, readonly MigrationFile[]>;
}

/** Migrations that share their versions and a history: the application's, or one starter's. */
export interface Series extends ScriptContext, PlanRules {
  readonly migrations: readonly Migration[];
  readonly history: History;
  readonly createSchemas: boolean;
  /** The search path that its scripts need, if that is not the connection's own. */
  readonly searchPath: readonly string[] | undefined;
}

export interface ApplicationSeries extends Series {
  readonly flywayTable: TableName;
  readonly path: SearchPath;
}

/** They differ only where the migrations have a URL or a user of their own. */
export interface SearchPaths {
  /** That of the connection which migrates. */
  readonly own: SearchPath;
  readonly application: SearchPath;
}

export async function applicationSeries(
  catalog: Catalog,
  files: readonly MigrationFile[],
  settings: MigrationSettings,
  paths: SearchPaths,
): Promise<ApplicationSeries> {
  const { dialect } = catalog;
  const path = dialect === 'postgresql' && !paths.own.isExplicit ? paths.application : paths.own;
  const { table: name, target, outOfOrder, createSchemas } = settings;
  const values = settings.placeholders ?? {};
  const placeholders = Object.keys(values).length > 0 ? new Placeholders(values, dialect) : undefined;
  const migrations = files.map((file) => readMigration(file, placeholders));
  const chosen = settings.schemas[0] ?? (path.isExplicit ? path.schemas[0] : undefined);
  const { own, flyway } = await historyTables(
    catalog,
    await locateHistory(catalog, { name, migrations, chosen, path }),
  );
  return {
    dialect,
    migrations,
    placeholders,
    target,
    outOfOrder,
    createSchemas,
    path,
    history: new History(own, dialect),
    flywayTable: flyway,
    historyTables: [own.name, STARTER_HISTORY_TABLE],
    schemas: [...new Set([own.schema, ...settings.schemas])],
    searchPath: unlessSame([...settings.schemas.slice(0, 1), ...path.schemas], paths.own),
  };
}

/** A starter's queries use the application's connections, so its tables go where those look, whatever `schemas` says. */
export async function starterSeries(
  catalog: Catalog,
  files: MigrationFiles['starters'],
  application: ApplicationSeries,
  { own, application: path }: SearchPaths,
): Promise<Series[]> {
  if (files.size === 0) return [];
  const starters = Array.from(files, ([name, list]) => ({ name, migrations: list.map((file) => readMigration(file)) }));
  const chosen = path.isExplicit ? path.schemas[0] : undefined;
  const all = starters.flatMap(({ migrations }) => migrations);
  const table = await locateHistory(catalog, { name: STARTER_HISTORY_TABLE, migrations: all, chosen, path });
  return starters.map(({ name, migrations }) => ({
    dialect: catalog.dialect,
    migrations,
    placeholders: undefined,
    target: 'latest',
    outOfOrder: false,
    createSchemas: application.createSchemas,
    history: new History(table, catalog.dialect, name),
    historyTables: application.historyTables,
    schemas: [table.schema],
    searchPath: unlessSame(path.schemas, own),
  }));
}

function unlessSame(wanted: readonly string[], { schemas }: SearchPath): readonly string[] | undefined {
  return isDeepStrictEqual([...new Set(wanted)], [...new Set(schemas)]) ? undefined : wanted;
}

/** Makes the schemas and the history table that are missing. */
export async function createHome(catalog: Catalog, { schemas, createSchemas, history }: Series): Promise<void> {
  for (const schema of schemas) {
    if (await catalog.hasSchema(schema)) continue;
    if (!createSchemas) {
      throw new VernalError(`The schema ${schema} does not exist, and spring.flyway.create-schemas is false.`, {
        code: 'VERNAL_INVALID_MIGRATION_SETTING',
        facts: { schema },
        fix: 'create the schema, or correct its name.',
      });
    }
    await catalog.connection.execute(`create schema if not exists ${quoteIdentifier(schema, catalog.dialect)}`);
  }
  await history.createIfMissing(catalog);
}

export async function useSearchPath({ connection, dialect }: Catalog, { searchPath }: Series): Promise<void> {
  if (!searchPath) return;
  const names = searchPath.map((schema) => quoteIdentifier(schema, dialect));
  await connection.execute(dialect === 'mysql' ? `use ${names[0]}` : `set search_path to ${names.join(', ')}`);
}
