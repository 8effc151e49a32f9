import { VernalError } from '@vernal/core';
import { type DialectName, placeholder } from '../sql/dialect.js';
import { type Catalog, quoteTable, type TableName } from './catalog.js';

export const HISTORY_TABLE = 'vernal_schema_history';
export const STARTER_HISTORY_TABLE = 'vernal_starter_history';

/** The layout of the tables, stored in every row. docs/migrations.md describes it; change neither without the other. */
const FORMAT_VERSION = 1;

const COLUMNS = [
  'installed_rank integer not null',
  'format_version integer not null',
  'version varchar(255)',
  'description varchar(255) not null',
  'script varchar(255) not null',
  'checksum varchar(64) not null',
  'installed_on varchar(32) not null',
  'execution_time integer not null',
  'success integer not null',
];
const STARTER_COLUMNS = ['starter varchar(214) not null', ...COLUMNS, 'created_tables text'];

export interface HistoryEntry {
  readonly version: string | undefined;
  readonly description: string;
  readonly script: string;
  /** Empty where there is no file to compare: for a baseline, and for what Flyway ran from Java. */
  readonly checksum: string;
}

export interface AppliedMigration extends HistoryEntry {
  readonly rank: number;
  readonly success: boolean;
}

const BASELINE = '<< Baseline >>';

/** Says that the database was at this version when its history began. */
export function baselineAt(version: string): HistoryEntry {
  return { version, description: BASELINE, script: BASELINE, checksum: '' };
}

export function isBaseline({ script }: HistoryEntry): boolean {
  return script === BASELINE;
}

/** The record of which migrations have run: the application's table, or one starter's rows of the table they share. */
export class History {
  /** With its schema, since a script may change the session's. */
  readonly quotedName: string;
  readonly #ownRows: string;

  constructor(
    readonly table: TableName,
    private readonly dialect: DialectName,
    readonly starter?: string,
  ) {
    this.quotedName = quoteTable(table, dialect);
    this.#ownRows = starter === undefined ? '' : `starter = '${starter.replaceAll("'", "''")}' and `;
  }

  /** Looks first, so that an account with no right to create tables can migrate once the table is there. */
  async createIfMissing(catalog: Catalog): Promise<void> {
    if (await catalog.hasTable(this.table)) return;
    const [columns, key] =
      this.starter === undefined ? [COLUMNS, 'installed_rank'] : [STARTER_COLUMNS, 'starter, installed_rank'];
    await catalog.connection.execute(`create table ${this.quotedName} (${columns.join(', ')}, primary key (${key}))`);
  }

  /** A table that does not exist yet has no records. */
  async read(catalog: Catalog): Promise<AppliedMigration[]> {
    const rows = await catalog.rowsOf(this.table);
    const foreign = rows.find((row) => row['format_version'] !== FORMAT_VERSION);
    if (foreign) throw this.#unknownFormat(foreign['format_version']);
    return rows
      .filter((row) => row['starter'] === this.starter)
      .map((row) => ({
        rank: Number(row['installed_rank']),
        version: (row['version'] as string | null) ?? undefined,
        description: String(row['description']),
        script: String(row['script']),
        checksum: String(row['checksum']),
        success: row['success'] === 1,
      }))
      .sort((a, b) => a.rank - b.rank);
  }

  /** It is 0 while there is no record. */
  async lastRank(catalog: Catalog): Promise<number> {
    if (!(await catalog.hasTable(this.table))) return 0;
    const query = `select max(installed_rank) as latest from ${this.quotedName} where ${this.#ownRows}1 = 1`;
    return Number((await catalog.connection.execute(query)).rows[0]?.['latest'] ?? 0);
  }

  async add({ connection }: Catalog, record: AppliedMigration): Promise<void> {
    const row = {
      ...(this.starter !== undefined && { starter: this.starter }),
      installed_rank: record.rank,
      format_version: FORMAT_VERSION,
      version: record.version ?? null,
      description: record.description,
      script: record.script,
      checksum: record.checksum,
      installed_on: new Date().toISOString(),
      execution_time: 0,
      success: Number(record.success),
    };
    const marks = Object.keys(row).map((_, index) => placeholder(index, this.dialect));
    await connection.execute(
      `insert into ${this.quotedName} (${Object.keys(row).join(', ')}) values (${marks.join(', ')})`,
      Object.values(row),
    );
  }

  async recordSuccess({ connection }: Catalog, rank: number, milliseconds: number): Promise<void> {
    const changes = `success = 1, execution_time = ${Math.round(milliseconds)}`;
    await connection.execute(`update ${this.quotedName} set ${changes} ${this.#where(rank)}`);
  }

  /** A starter's tables are noted, so that they are never taken for tables that the application had before. */
  async recordCreatedTables({ connection }: Catalog, rank: number, tables: readonly string[]): Promise<void> {
    const change = `created_tables = ${placeholder(0, this.dialect)}`;
    await connection.execute(`update ${this.quotedName} set ${change} ${this.#where(rank)}`, [JSON.stringify(tables)]);
  }

  removal(rank: number): string {
    return `delete from ${this.quotedName} ${this.#where(rank)}`;
  }

  #where(rank: number): string {
    return `where ${this.#ownRows}installed_rank = ${rank}`;
  }

  #unknownFormat(format: unknown): VernalError {
    return new VernalError(`The migration history in ${this.quotedName} is not in format ${FORMAT_VERSION}.`, {
      code: 'VERNAL_MIGRATION_HISTORY_FORMAT',
      facts: { format },
      fix:
        typeof format === 'number'
          ? `upgrade @vernal/starter-data to a release that reads format ${format}.`
          : 'another tool wrote that table: set spring.flyway.table to a name of its own.',
    });
  }
}

/** The tables that starters' migrations have created in a schema. */
export async function tablesOfStarters(catalog: Catalog, schema: string): Promise<string[]> {
  const rows = await catalog.rowsOf({ schema, name: STARTER_HISTORY_TABLE });
  return rows.flatMap((row) => JSON.parse((row['created_tables'] as string | null) ?? '[]') as string[]);
}
