import type { Connection } from '../drivers/connection.js';
import { type DialectName, quoteIdentifier } from '../sql/dialect.js';

export interface TableName {
  readonly schema: string;
  readonly name: string;
}

/** Where a connection looks for a table whose name has no schema. */
export interface SearchPath {
  /** In order. Some may not exist. */
  readonly schemas: readonly string[];
  /** Where a new table goes. */
  readonly current: string | undefined;
  /** Whether the client asked for this path, as with `currentSchema`. The server's own changes with the schemas. */
  readonly isExplicit: boolean;
}

/** The tables of one schema, without those that belong to the database itself or to an extension. */
const TABLES = {
  sqlite: `select name from main.sqlite_master where ? = 'main' and type = 'table' and name not glob 'sqlite_*'`,
  postgresql: `select c.relname as name
    from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
    where n.nspname = $1 and c.relkind in ('r', 'p') and pg_catalog.has_schema_privilege(n.oid, 'usage')
    and not exists (
      select from pg_catalog.pg_depend
      where classid = 'pg_catalog.pg_class'::regclass and objid = c.oid and deptype = 'e')`,
  mysql: `select table_name as name from information_schema.tables where table_schema = ? and table_type not like '%VIEW'`,
};

/** The database compares the name, since only it knows whether case matters. */
const NAMED = { sqlite: 'name = ? collate nocase', postgresql: 'c.relname = $2', mysql: 'table_name = ?' };

const SCHEMAS = {
  sqlite: 'select name from pragma_database_list where name = ?',
  postgresql: 'select 1 from pg_catalog.pg_namespace where nspname = $1',
  mysql: 'select 1 from information_schema.schemata where schema_name = ?',
};

/** Asks a database what it holds. No question fails for what is absent, which would end a PostgreSQL transaction. */
export class Catalog {
  constructor(
    readonly connection: Connection,
    readonly dialect: DialectName,
  ) {}

  async hasSchema(schema: string): Promise<boolean> {
    return (await this.connection.execute(SCHEMAS[this.dialect], [schema])).rows.length > 0;
  }

  async hasTable({ schema, name }: TableName): Promise<boolean> {
    const query = `${TABLES[this.dialect]} and ${NAMED[this.dialect]}`;
    return (await this.connection.execute(query, [schema, name])).rows.length > 0;
  }

  async tablesIn(schema: string): Promise<string[]> {
    const { rows } = await this.connection.execute(TABLES[this.dialect], [schema]);
    return rows.map((row) => String(row['name'])).sort();
  }

  async rowsOf(table: TableName): Promise<Record<string, unknown>[]> {
    if (!(await this.hasTable(table))) return [];
    return (await this.connection.execute(`select * from ${quoteTable(table, this.dialect)}`)).rows;
  }

  async searchPath(): Promise<SearchPath> {
    if (this.dialect === 'sqlite') return { schemas: ['main'], current: 'main', isExplicit: false };
    if (this.dialect === 'mysql') {
      const current = (await this.connection.execute('select database() as name')).rows[0]!['name'] as string | null;
      return { schemas: current ? [current] : [], current: current ?? undefined, isExplicit: false };
    }
    const { rows } = await this.connection.execute(
      `select setting, source, current_schema() as current, current_user as role
       from pg_catalog.pg_settings where name = 'search_path'`,
    );
    const { setting, source, current, role } = rows[0] as Record<'setting' | 'source' | 'current' | 'role', string>;
    const written = Array.from(setting.matchAll(/"((?:[^"]|"")*)"|[^\s,]+/g), ([plain, quoted]) =>
      quoted === undefined ? plain.toLowerCase() : quoted.replaceAll('""', '"'),
    ).filter(Boolean);
    return {
      schemas: written.flatMap((name) => (name !== '$user' ? name : current === role ? role : [])),
      current: current ?? undefined,
      isExplicit: (source === 'session' || source === 'client') && written[0] !== '$user',
    };
  }
}

export function quoteTable({ schema, name }: TableName, dialect: DialectName): string {
  return `${quoteIdentifier(schema, dialect)}.${quoteIdentifier(name, dialect)}`;
}
