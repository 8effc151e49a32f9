import { crc32 } from 'node:zlib';
import { type Catalog, quoteTable, type TableName } from './catalog.js';
import { baselineAt, HISTORY_TABLE, type HistoryEntry } from './history.js';
import { identityOf, type Migration, normalizeVersion } from './migration-files.js';
import { edited, unfinished } from './plan.js';

export const FLYWAY_TABLE = 'flyway_schema_history';

interface FlywayRow {
  readonly installed_rank: number;
  readonly version: string | null;
  readonly description: string;
  readonly type: string;
  readonly script: string;
  readonly checksum: number | null;
  readonly success: boolean | number;
}

export interface HistoryTables {
  readonly own: TableName;
  /** It may not exist. It is only ever read. */
  readonly flyway: TableName;
}

/** A configuration that comes from Spring may name Flyway's table, and then Vernal's goes beside it. */
export async function historyTables(catalog: Catalog, configured: TableName): Promise<HistoryTables> {
  const { schema, name } = configured;
  const usual = { own: configured, flyway: { schema, name: FLYWAY_TABLE } };
  if (name === HISTORY_TABLE) return usual;
  const beside = { schema, name: name === FLYWAY_TABLE ? HISTORY_TABLE : `${name}_vernal` };
  const isFlyways = (await catalog.hasTable(configured))
    ? await hasFlywayColumns(catalog, configured)
    : await catalog.hasTable(beside);
  return isFlyways ? { own: beside, flyway: configured } : usual;
}

async function hasFlywayColumns({ connection, dialect }: Catalog, table: TableName): Promise<boolean> {
  // The join gives one row, and so the names of the columns, even if the table is empty.
  const query = `select t.* from (select 1 as one) o left join ${quoteTable(table, dialect)} t on 1 = 0`;
  const [row = {}] = (await connection.execute(query)).rows;
  return ['installed_rank', 'type', 'installed_by'].every((column) => column in row);
}

/**
 * What Flyway has applied and Vernal's history lacks. It is asked at every start, because Flyway may go on migrating the
 * database for as long as the application that it belongs to is in use.
 */
export async function adoptableEntries(
  catalog: Catalog,
  table: TableName,
  migrations: readonly Migration[],
  known: readonly HistoryEntry[],
): Promise<HistoryEntry[]> {
  const files = new Map(migrations.map((migration) => [identityOf(migration), migration]));
  const recorded = new Set(known.map(identityOf));
  const rows = (await catalog.rowsOf(table)) as unknown as FlywayRow[];

  return [...inEffect(rows)].flatMap(([identity, row]): HistoryEntry | [] => {
    const { description, script, type, checksum } = row;
    if (!Number(row.success)) {
      const removal = `delete from ${quoteTable(table, catalog.dialect)} where installed_rank = ${row.installed_rank}`;
      throw unfinished(script, removal);
    }
    if (recorded.has(identity)) return [];
    const version = versionOf(row);
    const file = files.get(identity);
    if (version === undefined) return file && hasChecksum(file, checksum) ? file : [];
    if (type.endsWith('BASELINE')) return baselineAt(version);
    if (!file) return { version, description, script: script.slice(-255), checksum: '' };
    if (type !== 'SQL' || checksum === null || hasChecksum(file, checksum)) return file;
    throw edited(file.file, `${checksum}, by Flyway`, String(checksumOf(file.text)));
  });
}

/** The latest row of each migration. Flyway cancels a row by adding a later one, of the type DELETE or UNDO_…. */
function inEffect(rows: readonly FlywayRow[]): Map<string, FlywayRow> {
  const latest = new Map<string, FlywayRow>();
  for (const row of rows.toSorted((a, b) => a.installed_rank - b.installed_rank)) {
    if (row.type === 'SCHEMA') continue;
    const identity = identityOf({ version: versionOf(row), description: row.description });
    if (/^(?:DELETE|UNDO)/.test(row.type) && Number(row.success)) latest.delete(identity);
    else latest.set(identity, row);
  }
  return latest;
}

function versionOf({ version }: FlywayRow): string | undefined {
  return version ? normalizeVersion(version) : undefined;
}

function hasChecksum({ text, checkedText }: Migration, checksum: number | null): boolean {
  return [text, checkedText].some((each) => checksumOf(each) === checksum);
}

/** Flyway's is a signed CRC-32 of the lines, without their ends. */
function checksumOf(text: string): number {
  return crc32(text.replaceAll('\n', '')) | 0;
}
