import type { Readable } from 'node:stream';
import type { QueryResult } from 'kysely';
import type Mysql from 'mysql2';
import { isJsonValue, type Row, toInteger } from './values.js';

const [TINY, LONGLONG, JSON_TYPE] = [1, 8, 245];

/** The options of a mysql2 connection that decide its values. */
export const MYSQL_VALUE_OPTIONS: Mysql.ConnectionOptions = {
  timezone: 'Z',
  dateStrings: ['DATE'],
  supportBigNumbers: true,
  jsonStrings: true,
  // The server's limit is shared by every connection of every process.
  maxPreparedStatements: 200,
};

/** Runs statements on one mysql2 connection, and converts their parameters and results. */
export class MysqlStatements {
  readonly #raw: Mysql.Connection;

  private constructor(raw: Mysql.Connection) {
    this.#raw = raw;
  }

  static async open(raw: Mysql.Connection, _mysql?: typeof Mysql): Promise<MysqlStatements> {
    const statements = new MysqlStatements(raw);
    await statements.execute("set time_zone = '+00:00', autocommit = 1", []);
    return statements;
  }

  async execute(sql: string, parameters: readonly unknown[]): Promise<QueryResult<Row>> {
    const values = parameters.map(toParameter);
    const [result, fields] = await new Promise<[unknown, Mysql.FieldPacket[] | undefined]>((resolve, reject) => {
      const done = (error: Error | null, result: unknown, fields: Mysql.FieldPacket[] | undefined): void =>
        error ? reject(error) : resolve([result, fields]);
      // `query` would splice the values into the text; `execute` binds them on the server.
      if (values.length > 0) this.#raw.execute(sql, values, done);
      else this.#raw.query(sql, done);
    });
    return toResult(result, fields);
  }

  async *stream(sql: string, parameters: readonly unknown[]): AsyncGenerator<Row> {
    const rows: Readable = this.#raw.execute(sql, parameters.map(toParameter)).stream({});
    let fields: Mysql.FieldPacket[] = [];
    rows.on('fields', (announced: Mysql.FieldPacket[]) => (fields = announced));
    for await (const row of rows) yield convertRows([row as Row], fields)[0]!;
  }
}

function toParameter(value: unknown): never {
  return (isJsonValue(value) ? JSON.stringify(value) : (value ?? null)) as never;
}

function toResult(result: unknown, fields: Mysql.FieldPacket[] | undefined): QueryResult<Row> {
  if (Array.isArray(result)) return { rows: convertRows(result as Row[], fields ?? []) };
  const { insertId, affectedRows, changedRows } = result as Mysql.ResultSetHeader;
  return {
    rows: [],
    insertId: insertId ? BigInt(insertId) : undefined,
    numAffectedRows: BigInt(affectedRows),
    numChangedRows: BigInt(changedRows ?? 0),
  };
}

function convertRows(rows: Row[], fields: readonly (Mysql.FieldPacket | undefined)[]): Row[] {
  // Of two columns with one name, a row holds the last.
  for (const [name, field] of new Map(fields.map((each) => [each?.name, each]))) {
    const convert = field && converterFor(field);
    if (convert && name) for (const row of rows) if (row[name] !== null) row[name] = convert(row[name]);
  }
  return rows;
}

function converterFor(field: Mysql.FieldPacket): ((value: unknown) => unknown) | undefined {
  const { columnType, columnLength } = field;
  // BOOLEAN is another name for TINYINT(1), and MariaDB's JSON is text with a mark in its metadata.
  if (columnType === TINY && columnLength === 1) return (value) => value !== 0;
  if (columnType === LONGLONG) return (value) => toInteger(value as string | number);
  const isJson = columnType === JSON_TYPE || Reflect.get(field, 'extendedFormat') === 'json';
  return isJson ? (value) => JSON.parse(String(value)) as unknown : undefined;
}
