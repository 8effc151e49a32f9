import type { Connection } from '../drivers/connection.js';
import { type DialectName, placeholder, quoteIdentifier } from '../sql/dialect.js';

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

/** Each has the columns `owner` and `name`. Tables that belong to the database itself or to an extension are left out. */
const TABLES = {
  sqlite: `select 'main' as owner, name collate nocase as name from main.sqlite_master
    where type = 'table' and name not glob 'sqlite_*'`,
  postgresql: `select n.nspname as owner, c.relname as name
    from pg_catalog.pg_class c join pg_catalog.pg_namespace n on n.oid = c.relnamespace
    where c.relkind in ('r', 'p') and pg_catalog.has_schema_privilege(n.oid, 'usage') and not exists (
      select from pg_catalog.pg_depend
      where classid = 'pg_catalog.pg_class'::regclass and objid = c.oid and deptype = 'e')`,
  mysql: `select table_schema as owner, table_name as name from information_schema.tables
    where table_type not like '%VIEW'`,
};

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
    return (await this.#tables({ owner: schema, name })).length > 0;
  }

  tablesIn(schema: string): Promise<string[]> {
    return this.#tables({ owner: schema });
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

  async #tables(filter: Readonly<Record<string, string>>): Promise<string[]> {
    const conditions = Object.keys(filter).map((column, index) => `${column} = ${placeholder(index, this.dialect)}`);
    const { rows } = await this.connection.execute(
      `select name from (${TABLES[this.dialect]}) t where ${conditions.join(' and ')} order by name`,
      Object.values(filter),
    );
    return rows.map((row) => String(row['name']));
  }
}

export function quoteTable({ schema, name }: TableName, dialect: DialectName): string {
  return `${quoteIdentifier(schema, dialect)}.${quoteIdentifier(name, dialect)}`;
}
