import { VernalError } from '@vernal/core';
import { type Catalog, quoteTable, type SearchPath, type TableName } from './catalog.js';
import type { Migration } from './migration-files.js';

export interface HistorySearch {
  readonly name: string;
  readonly migrations: readonly Migration[];
  /** The schema that the settings or the URL ask for. */
  readonly chosen: string | undefined;
  readonly path: SearchPath;
}

/**
 * Where a history is, or is to be made. That is the chosen schema or else the current one, but the current schema can
 * change: a migration may create one that comes earlier in the search path, or alter the path. So before a new history
 * is begun, the rest of the path is searched for one that records these migrations.
 */
export async function locateHistory(catalog: Catalog, search: HistorySearch): Promise<TableName> {
  const { name, migrations, chosen, path } = search;
  const schema = chosen ?? path.current ?? path.schemas[0];
  if (schema === undefined) throw noSchema();
  const home = { schema, name };
  const others = new Set([...path.schemas, ...(catalog.dialect === 'postgresql' ? ['public'] : [])]);
  others.delete(schema);
  if (others.size === 0 || (await catalog.rowsOf(home)).length > 0) return home;

  for (const other of others) {
    const table = { schema: other, name };
    const rows = await catalog.rowsOf(table).catch(noRowsIfForbidden);
    const checksums = new Set(rows.map((row) => row['checksum']));
    const applied = migrations.filter(({ checksum }) => checksums.has(checksum));
    if (applied.some(({ text }) => makesCurrent(text, schema))) return table;
    if (!path.schemas.includes(other)) continue;
    const scripts = new Set(rows.map((row) => row['script']));
    if (chosen === undefined && migrations.some(({ script }) => scripts.has(script))) return table;
    // It may be a new tenant beside an old one, or a setting that would leave the application's rows behind.
    if (applied.length > 0 && !(await catalog.hasSchema(schema))) throw elsewhere(catalog, table, schema);
  }
  return home;
}

/** A history that this account may not read is another application's. */
function noRowsIfForbidden(error: unknown): Record<string, unknown>[] {
  if (Reflect.get(Object(error), 'code') === '42501') return [];
  throw error;
}

/** Whether a script creates the schema, or puts it in a lasting search path. */
function makesCurrent(text: string, schema: string): boolean {
  const statements = text.matchAll(/\bcreate\s+schema\b([^;]*)|\balter\s+(?:database|role|user)\b([^;]*)/gi);
  return Array.from(statements).some(([, created, altered = '']) =>
    (created ?? altered.split(/search_path/i)[1] ?? '')
      .toLowerCase()
      .split(/[\s,='"`]+/)
      .includes(schema.toLowerCase()),
  );
}

function noSchema(): VernalError {
  return new VernalError('The connection has no current schema, so there is no place for the migration history.', {
    code: 'VERNAL_INVALID_MIGRATION_SETTING',
    fix: 'name a database in the URL, or set spring.flyway.default-schema.',
  });
}

function elsewhere({ dialect }: Catalog, table: TableName, schema: string): VernalError {
  return new VernalError(
    `The migrations are meant for the schema ${schema}, which does not exist, and ${quoteTable(table, dialect)} says that they have run in ${table.schema}.`,
    {
      code: 'VERNAL_MIGRATION_HISTORY_ELSEWHERE',
      facts: { schema, found: table.schema },
      fix: `to go on in ${table.schema}, take ${schema} out of currentSchema, spring.flyway.schemas and spring.flyway.default-schema. To run them all again in ${schema}, create that schema.`,
    },
  );
}
