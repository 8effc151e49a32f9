import type { Readable } from 'node:stream';
import type { QueryResult } from 'kysely';
import type Mysql from 'mysql2';
import { statementError, unfitValue } from '../sql/database-errors.js';
import { hasTooManyParameters, inlineParameters } from './inline-parameters.js';
import { mysqlConverters, mysqlLiteral, toMysqlParameters, withType } from './mysql-conversion.js';
import { convertRows, type Row } from './values.js';

/** The options of a mysql2 connection that leave its values for mysql-conversion.ts to convert. */
export const MYSQL_VALUE_OPTIONS: Mysql.ConnectionOptions = {
  timezone: 'Z',
  dateStrings: true,
  supportBigNumbers: true,
  jsonStrings: true,
  // The server's limit is shared by every connection of every process.
  maxPreparedStatements: 200,
};

/** Each of these changes a value on its way in or out. */
const UNSAFE_MODES = new Set([
  'ALLOW_INVALID_DATES',
  'EMPTY_STRING_IS_NULL',
  'NO_BACKSLASH_ESCAPES',
  'PAD_CHAR_TO_FULL_LENGTH',
  'TIME_ROUND_FRACTIONAL',
  'TIME_TRUNCATE_FRACTIONAL',
]);

const GIVES_ROWS = /^[\s(]*(?:select|with|call)\b/i;
const LONGEST_PREPARED = 20_000;
/** More than the protocol adds to a parameter. */
const PARAMETER_OVERHEAD = 16;

type Answer = [result: unknown, fields: unknown];

/** Runs statements on one mysql2 connection, and converts their parameters and results. */
export class MysqlStatements {
  readonly #raw: Mysql.Connection;
  readonly #types: typeof Mysql.TypedParameter;
  #maxPacket = Infinity;
  #isMariaDb = false;

  private constructor(raw: Mysql.Connection, mysql: typeof Mysql) {
    this.#raw = raw;
    this.#types = mysql.TypedParameter;
  }

  /** Gives the session the settings that values depend on, whatever the server's own are. */
  static async open(raw: Mysql.Connection, mysql: typeof Mysql): Promise<MysqlStatements> {
    const statements = new MysqlStatements(raw, mysql);
    const [rows] = await statements.#send(
      'select @@sql_mode as modes, @@max_allowed_packet as packet, @@version as version limit 1',
    );
    const { modes, packet, version } = (rows as Row[])[0]!;
    // Outside strict mode, the server cuts a value to fit its column and only warns.
    const safe = [...String(modes).split(','), 'STRICT_ALL_TABLES'].filter((mode) => mode && !UNSAFE_MODES.has(mode));
    await statements.#send(`set time_zone = '+00:00', autocommit = 1, completion_type = 0, sql_mode = '${safe.join(',')}',
      character_set_results = utf8mb4, lc_messages = 'en_US', sql_auto_is_null = 0, div_precision_increment = 4,
      sql_select_limit = 18446744073709551615, group_concat_max_len = greatest(@@group_concat_max_len, @@max_allowed_packet)`);
    statements.#maxPacket = Number(packet);
    statements.#isMariaDb = String(version).includes('MariaDB');
    return statements;
  }

  async execute(sql: string, parameters: readonly unknown[]): Promise<QueryResult<Row>> {
    const { text, values, isKept } = this.#bind(sql, parameters);
    // Rows come through a prepared statement even with no parameters, since a plain one rounds a float to six digits.
    const isPrepared = parameters.length > 0 || GIVES_ROWS.test(text);
    try {
      return toResult(await this.#send(text, isPrepared ? values : undefined));
    } catch (error) {
      throw statementError(error);
    } finally {
      if (!isKept) this.#raw.unprepare(text);
    }
  }

  async *stream(sql: string, parameters: readonly unknown[]): AsyncGenerator<Row> {
    const { text, values, isKept } = this.#bind(sql, parameters);
    const rows: Readable = this.#raw.execute(text, values).stream({});
    let converters: ReturnType<typeof mysqlConverters> | undefined;
    let resultSets = 0;
    rows.on('fields', (fields: Mysql.FieldPacket[] | undefined) => {
      if (fields && ++resultSets === 1) converters = mysqlConverters(fields);
    });
    try {
      // A statement that gives no rows, and the end of a procedure, give a summary in place of one.
      for await (const row of rows as AsyncIterable<Row>) {
        if (converters && Object.getPrototypeOf(row) === Object.prototype) yield convertRows([row], converters)[0]!;
      }
    } catch (error) {
      throw statementError(error);
    } finally {
      if (!isKept) this.#raw.unprepare(text);
    }
  }

  #bind(sql: string, parameters: readonly unknown[]): { text: string; values: never[]; isKept: boolean } {
    const values = toMysqlParameters(sql, parameters);
    const isInlined = hasTooManyParameters(values, 'mysql');
    const text = isInlined ? inlineParameters(sql, 'mysql', (index) => mysqlLiteral(values[index])) : sql;
    const bound = isInlined ? [] : values;
    // The server would drop the connection, and with it the transaction.
    if (Math.max(sizeOf([text]), sizeOf(bound)) > this.#maxPacket) {
      throw unfitValue(
        `A statement's values are larger than the ${this.#maxPacket} bytes that the server takes at once.`,
        "send less in one statement, or raise the server's max_allowed_packet.",
      );
    }
    // MySQL's prepared statement converts text to the type that a parameter had before, even once its column has another.
    // That would store '007' as 7, so only one whose parameters are all integers is used twice.
    const isKept =
      text.length <= LONGEST_PREPARED && (this.#isMariaDb || bound.every((value) => typeof value === 'bigint'));
    if (!isKept) this.#raw.unprepare(text);
    return { text, values: bound.map((value) => withType(value, this.#types) as never), isKept };
  }

  #send(sql: string, values?: never[]): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const done = (error: Error | null, ...answer: Answer): void => (error ? reject(error) : resolve(answer));
      // `query` would splice the values into the text; `execute` binds them on the server.
      if (values) this.#raw.execute(sql, values, done);
      else this.#raw.query(sql, done);
    });
  }
}

function sizeOf(values: readonly unknown[]): number {
  let size = 0;
  for (const value of values) {
    size += PARAMETER_OVERHEAD;
    if (typeof value === 'string' || ArrayBuffer.isView(value)) size += Buffer.byteLength(value as string);
  }
  return size;
}

function toResult([result, fields]: Answer): QueryResult<Row> {
  if (Array.isArray(result)) {
    // A procedure gives a list of results, and the first is its rows.
    if (Array.isArray(result[0])) return toResult([result[0], (fields as unknown[])[0]]);
    return { rows: convertRows(result as Row[], mysqlConverters(fields as Mysql.FieldPacket[])) };
  }
  const { insertId, affectedRows, changedRows } = result as Mysql.ResultSetHeader;
  return {
    rows: [],
    insertId: insertId ? BigInt(insertId) : undefined,
    numAffectedRows: BigInt(affectedRows),
    numChangedRows: BigInt(changedRows ?? 0),
  };
}
