import { VernalError } from '@vernal/core';
import type { Connection } from '../drivers/connection.js';
import { type DialectName, placeholder, quoteIdentifier } from '../sql/dialect.js';
import type { Migration } from './migration-files.js';

/** The layout of the table, stored in every row. docs/migrations.md describes it; change neither without the other. */
const FORMAT_VERSION = 1;

const COLUMNS = {
  installed_rank: 'integer not null primary key',
  format_version: 'integer not null',
  version: 'varchar(255)',
  description: 'varchar(255) not null',
  script: 'varchar(255) not null',
  checksum: 'varchar(64) not null',
  installed_on: 'varchar(32) not null',
  execution_time: 'integer not null',
  success: 'integer not null',
};

export interface AppliedMigration {
  readonly rank: number;
  readonly version: string | undefined;
  readonly description: string;
  readonly script: string;
  readonly checksum: string;
  readonly success: boolean;
}

/** The table that records which migrations have run. */
export class History {
  private constructor(
    private readonly connection: Connection,
    private readonly dialect: DialectName,
    /** Quoted, and with its schema, since a script may change the session's. */
    readonly table: string,
  ) {}

  static async locate(connection: Connection, dialect: DialectName, name: string): Promise<History> {
    const current = { sqlite: "'main'", postgresql: 'current_schema()', mysql: 'database()' }[dialect];
    const schema = (await connection.execute(`select ${current} as name`)).rows[0]?.['name'];
    const path = typeof schema === 'string' ? [schema, name] : [name];
    return new History(connection, dialect, path.map((part) => quoteIdentifier(part, dialect)).join('.'));
  }

  /** Looks first, so that an account with no right to create tables can start once the table is there. */
  async createIfMissing(): Promise<void> {
    const columns = Object.entries(COLUMNS).map((column) => column.join(' '));
    await this.connection
      .execute(`select 1 from ${this.table} where 1 = 0`)
      .catch(() => this.connection.execute(`create table if not exists ${this.table} (${columns.join(', ')})`));
  }

  async read(): Promise<AppliedMigration[]> {
    const { rows } = await this.connection.execute(`select * from ${this.table}`);
    const foreign = rows.find((row) => row['format_version'] !== FORMAT_VERSION);
    if (foreign) {
      const format = foreign['format_version'];
      throw new VernalError(`The migration history in ${this.table} is not in format ${FORMAT_VERSION}.`, {
        code: 'VERNAL_MIGRATION_HISTORY_FORMAT',
        facts: { format },
        fix:
          typeof format === 'number'
            ? `upgrade @vernal/starter-data to a release that reads format ${format}.`
            : 'another tool wrote that table: set spring.flyway.table to a name of its own.',
      });
    }
    return rows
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

  /** The row goes in before the script runs, so that one which cannot be rolled back leaves a trace if it is cut off. */
  recordStart(rank: number, { version, description, script, checksum }: Migration): Promise<unknown> {
    const values = [
      rank,
      FORMAT_VERSION,
      version ?? null,
      description,
      script,
      checksum,
      new Date().toISOString(),
      0,
      0,
    ];
    const marks = values.map((_, index) => placeholder(index, this.dialect)).join(', ');
    return this.connection.execute(
      `insert into ${this.table} (${Object.keys(COLUMNS).join(', ')}) values (${marks})`,
      values,
    );
  }

  recordSuccess(rank: number, milliseconds: number): Promise<unknown> {
    const changes = `success = 1, execution_time = ${Math.round(milliseconds)}`;
    return this.connection.execute(`update ${this.table} set ${changes} where installed_rank = ${rank}`);
  }

  removal(rank: number): string {
    return `delete from ${this.table} where installed_rank = ${rank}`;
  }
}
