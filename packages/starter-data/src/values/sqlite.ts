import type Sqlite from 'better-sqlite3';
import type { QueryResult } from 'kysely';
import { statementError } from '../sql/database-errors.js';
import { hasTooManyParameters, inlineParameters } from './inline-parameters.js';
import { sqliteConverter, sqliteLiteral, toSqliteParameter } from './sqlite-conversion.js';
import { DecimalGuard, mayBeRounded, mayHaveLongLiteral } from './sqlite-decimals.js';
import { readWrite, type Write } from './sqlite-writes.js';
import { type Converter, convertRows, type Row } from './values.js';

interface Prepared {
  readonly statement: Sqlite.Statement<unknown[], Row>;
  /** By column name. Worked out after the first run, which is when SQLite notices that the schema has changed. */
  converters?: Map<string, Converter>;
  readonly hasLongLiteral?: boolean;
  /** Worked out when it is first given a long number. */
  write?: Write | undefined;
}

const MOST_PREPARED = 500;
const LONGEST_PREPARED = 20_000;

/** A SQLite handle that keeps its prepared statements, and converts values as the other databases would. */
export class SqliteDatabase {
  readonly handle: Sqlite.Database;
  readonly #prepared = new Map<string, Prepared>();
  readonly #decimals: DecimalGuard;

  constructor(handle: Sqlite.Database) {
    this.handle = handle.defaultSafeIntegers();
    this.#decimals = new DecimalGuard(handle);
  }

  execute(sql: string, parameters: readonly unknown[]): QueryResult<Row> {
    try {
      const values = parameters.map(toSqliteParameter);
      const prepared = hasTooManyParameters(values, 'sqlite') ? undefined : this.#prepare(sql);
      const send = (): QueryResult<Row> =>
        prepared ? run(prepared, values) : run(this.#prepare(inlined(sql, values)), []);
      if (prepared?.statement.readonly) return send();
      if (!(prepared?.hasLongLiteral ?? mayHaveLongLiteral(sql)) && !values.some(mayBeRounded)) return send();
      return this.#decimals.guard(prepared ? (prepared.write ??= readWrite(sql)) : readWrite(sql), values, send);
    } catch (error) {
      throw statementError(error);
    }
  }

  *iterate(sql: string, parameters: readonly unknown[]): Iterable<Row> {
    try {
      const given = parameters.map(toSqliteParameter);
      const [text, values] = hasTooManyParameters(given, 'sqlite') ? [inlined(sql, given), []] : [sql, given];
      const prepared: Prepared = { statement: this.handle.prepare(text) };
      for (const row of prepared.statement.iterate(values)) yield convert([row], prepared)[0]!;
    } catch (error) {
      throw statementError(error);
    }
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
    prepared = { statement: this.handle.prepare(sql), hasLongLiteral: mayHaveLongLiteral(sql) };
    // Some pragmas take effect as they are prepared, so a kept one would do nothing the second time.
    if (sql.length > LONGEST_PREPARED || /\bpragma\b/i.test(sql)) return prepared;
    if (this.#prepared.size >= MOST_PREPARED) this.#prepared.delete(this.#prepared.keys().next().value!);
    this.#prepared.set(sql, prepared);
    return prepared;
  }
}

function inlined(sql: string, values: readonly unknown[]): string {
  return inlineParameters(sql, 'sqlite', (index) => sqliteLiteral(values[index]));
}

function run(prepared: Prepared, values: unknown[]): QueryResult<Row> {
  const { statement } = prepared;
  if (!statement.reader) {
    const { changes, lastInsertRowid } = statement.run(values);
    return { rows: [], numAffectedRows: BigInt(changes), insertId: BigInt(lastInsertRowid) };
  }
  if (statement.readonly) return { rows: convert(statement.all(values), prepared) };
  const rows = writtenRows(statement, values);
  return { rows, numAffectedRows: BigInt(rows.length) };
}

/** The driver makes arrays much faster than objects. That needs the names afresh, which costs little beside a write. */
function writtenRows(statement: Prepared['statement'], values: unknown[]): Row[] {
  const arrays = statement.raw().all(values) as unknown as never[][];
  const columns = statement.columns().map(({ name, type }) => ({ name, read: sqliteConverter(type) }));
  return arrays.map((array) => {
    const row: Row = {};
    let index = 0;
    for (const { name, read } of columns) row[name] = read(array[index++]!);
    return row;
  });
}

function convert(rows: Row[], prepared: Prepared): Row[] {
  if (rows.length === 0) return rows;
  if (!prepared.converters || !hasColumns(rows[0]!, prepared.converters)) {
    prepared.converters = new Map(prepared.statement.columns().map(({ name, type }) => [name, sqliteConverter(type)]));
  }
  return convertRows(rows, prepared.converters);
}

/** Another process may have changed the table behind a `select *`. */
function hasColumns(row: Row, columns: ReadonlyMap<string, unknown>): boolean {
  let count = 0;
  for (const name in row) count += columns.has(name) ? 1 : Infinity;
  return count === columns.size;
}
