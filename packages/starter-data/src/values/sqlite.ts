import type Sqlite from 'better-sqlite3';
import type { QueryResult } from 'kysely';
import { isJsonValue, type Row, toDate, toInteger } from './values.js';

type Converter = (value: unknown) => unknown;

interface Prepared {
  readonly statement: Sqlite.Statement<unknown[], Row>;
  /** By column name. Worked out after the first run, which is when SQLite notices that the schema has changed. */
  converters?: Map<string, Converter | undefined>;
}

const MOST_PREPARED = 500;

/** A SQLite handle that keeps its prepared statements, and converts values as the other databases would. */
export class SqliteDatabase {
  readonly handle: Sqlite.Database;
  readonly #prepared = new Map<string, Prepared>();

  constructor(handle: Sqlite.Database) {
    this.handle = handle.defaultSafeIntegers();
  }

  execute(sql: string, parameters: readonly unknown[]): QueryResult<Row> {
    const prepared = this.#prepare(sql);
    const values = parameters.map(toParameter);
    if (!prepared.statement.reader) {
      const { changes, lastInsertRowid } = prepared.statement.run(values);
      return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
    }
    const rows = prepared.statement.all(values);
    for (const row of rows) convertRow(row, prepared);
    return prepared.statement.readonly ? { rows } : { rows, numAffectedRows: BigInt(rows.length) };
  }

  *iterate(sql: string, parameters: readonly unknown[]): Iterable<Row> {
    const prepared: Prepared = { statement: this.handle.prepare(sql) };
    for (const row of prepared.statement.iterate(parameters.map(toParameter))) yield convertRow(row, prepared);
  }

  /** Whether the statement only reads rows, and this handle can see its tables. */
  canRead(sql: string): boolean {
    try {
      const { statement } = this.#prepare(sql);
      return statement.reader && statement.readonly;
    } catch {
      return false;
    }
  }

  /** After a change of schema, the column types of a statement may no longer be the same. */
  forgetStatements(): void {
    this.#prepared.clear();
  }

  #prepare(sql: string): Prepared {
    let prepared = this.#prepared.get(sql);
    if (prepared) return prepared;
    prepared = { statement: this.handle.prepare(sql) };
    // Some pragmas take effect as they are prepared, so a kept one would do nothing the second time.
    if (/\bpragma\b/i.test(sql)) return prepared;
    if (this.#prepared.size >= MOST_PREPARED) this.#prepared.delete(this.#prepared.keys().next().value!);
    this.#prepared.set(sql, prepared);
    return prepared;
  }
}

/** better-sqlite3 binds every number as REAL, and refuses booleans, dates and objects. */
function toParameter(value: unknown): unknown {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (typeof value === 'boolean') return value ? 1n : 0n;
  // Dates are compared as text, so they are written just as `current_timestamp` writes them.
  if (value instanceof Date)
    return value
      .toISOString()
      .replace('T', ' ')
      .replace(/(?:\.000)?Z$/, '');
  return isJsonValue(value) ? JSON.stringify(value) : value;
}

function convertRow(row: Row, prepared: Prepared): Row {
  for (const name in row) {
    if (!prepared.converters?.has(name)) {
      prepared.converters = new Map(prepared.statement.columns().map(({ name, type }) => [name, converterFor(type)]));
    }
    const stored = row[name];
    const value = typeof stored === 'bigint' ? toInteger(stored) : stored;
    const convert = prepared.converters.get(name);
    row[name] = convert ? convert(value) : value;
  }
  return row;
}

/** SQLite lets any column hold anything, so a value that does not fit the declared type is left as it is. */
function converterFor(declaredType: string | null): Converter | undefined {
  if (declaredType === null) return undefined;
  if (/^bool(?:ean)?$/i.test(declaredType)) return (value) => (typeof value === 'number' ? value !== 0 : value);
  if (/^(?:timestamp|datetime)/i.test(declaredType)) return parseDate;
  return /^jsonb?\b/i.test(declaredType) ? parseJson : undefined;
}

function parseDate(value: unknown): unknown {
  const date = typeof value === 'string' ? toDate(value) : undefined;
  return date && !Number.isNaN(date.getTime()) ? date : value;
}

function parseJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
