import type { Readable } from 'node:stream';
import type { QueryResult } from 'kysely';
import type Mysql from 'mysql2';
import type { ServerLocation } from '../source/url.js';
import type { Connection, ConnectionPool, PoolSettings, Row } from './connection.js';
import { loadDriver } from './load-driver.js';
import { mysqlOptions } from './mysql-options.js';
import { isJsonValue, toInteger } from './values.js';

const [TINY, LONGLONG, JSON_TYPE] = [1, 8, 245];

/** MySQL or MariaDB connections from mysql2's own pool. */
export class MysqlPool implements ConnectionPool {
  readonly size: number;
  readonly #pool: Mysql.Pool;
  readonly #connections = new WeakMap<Mysql.PoolConnection, MysqlConnection>();
  readonly #held = new Set<Connection>();
  readonly #kill: (threadId: number) => void;
  readonly #idleTimeout: number;

  constructor(location: ServerLocation, settings: PoolSettings) {
    const options = { ...mysqlOptions(location), connectTimeout: settings.connectionTimeout };
    const mysql = loadDriver('mysql') as typeof Mysql;
    this.size = settings.maxSize;
    this.#pool = mysql.createPool({ ...options, connectionLimit: settings.maxSize, enableKeepAlive: true });
    this.#kill = (threadId) => {
      const side = mysql.createConnection(options).on('error', () => {});
      side.query(`kill query ${threadId}`, () => side.end(() => {}));
    };
    this.#idleTimeout = settings.idleTimeout;
  }

  async acquire(): Promise<Connection> {
    const raw = await new Promise<Mysql.PoolConnection>((resolve, reject) =>
      this.#pool.getConnection((error, connection) => (error ? reject(error) : resolve(connection))),
    );
    const known = this.#connections.get(raw);
    const connection = known ?? new MysqlConnection(raw, this.#held, this.#idleTimeout, this.#kill);
    connection.hold();
    if (known) return known;
    await connection.execute("set time_zone = '+00:00', autocommit = 1").catch((error: unknown) => {
      connection.discard();
      throw error;
    });
    this.#connections.set(raw, connection);
    return connection;
  }

  close(): Promise<void> {
    for (const connection of this.#held) connection.discard();
    // An error here only says that the server had already gone.
    return new Promise((resolve) => this.#pool.end(() => resolve()));
  }
}

class MysqlConnection implements Connection {
  readonly #raw: Mysql.PoolConnection;
  readonly #held: Set<Connection>;
  readonly #kill: (threadId: number) => void;
  readonly #idleTimer: NodeJS.Timeout;
  /** Set while a statement runs. */
  #interrupt: ((error: Error) => void) | undefined;

  constructor(raw: Mysql.PoolConnection, held: Set<Connection>, idleTimeout: number, kill: (threadId: number) => void) {
    this.#raw = raw.on('error', () => {});
    this.#held = held;
    this.#kill = kill;
    // mysql2's own idle timer keeps the process alive, as its idle sockets do.
    this.#idleTimer = setTimeout(() => held.has(this) || raw.destroy(), idleTimeout).unref();
  }

  hold(): void {
    this.#held.add(this);
    this.#socket.ref();
  }

  execute(sql: string, parameters: readonly unknown[] = []): Promise<QueryResult<Row>> {
    return new Promise((resolve, reject) => {
      const done = (error: Error | null, result: unknown, fields: Mysql.FieldPacket[] | undefined): void => {
        this.#interrupt = undefined;
        try {
          if (error) throw error;
          resolve(toResult(result, fields));
        } catch (failure) {
          reject(failure);
        }
      };
      const values = parameters.map(toParameter);
      // Before the call, which on a closed connection calls back at once.
      this.#interrupt = reject;
      // `query` would splice the values into the text; `execute` binds them on the server.
      if (values.length > 0) this.#raw.execute(sql, values, done);
      else this.#raw.query(sql, done);
    });
  }

  async *stream(sql: string, parameters: readonly unknown[]): AsyncIterable<Row[]> {
    const rows: Readable = this.#raw.execute(sql, parameters.map(toParameter)).stream({});
    let fields: Mysql.FieldPacket[] = [];
    rows.on('fields', (announced: Mysql.FieldPacket[]) => (fields = announced));
    for await (const row of rows) yield convertRows([row as Row], fields);
  }

  release(): void {
    if (!this.#held.delete(this)) return;
    this.#idleTimer.refresh();
    this.#socket.unref();
    this.#raw.release();
  }

  discard(): void {
    if (!this.#held.delete(this)) return;
    clearTimeout(this.#idleTimer);
    this.#raw.destroy();
    if (!this.#interrupt) return;
    // The server does not notice a closed socket while it runs a statement, and would keep its locks.
    this.#kill(this.#raw.threadId);
    this.#interrupt(new Error('The statement was interrupted, because its connection was closed.'));
  }

  get #socket(): { ref(): void; unref(): void } {
    return Reflect.get(this.#raw, 'stream') as NodeJS.Timeout;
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
