import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type { QueryResult } from 'kysely';
import { invalidUrl, type SqliteLocation } from '../source/url.js';
import type { Connection, ConnectionPool, Row } from './connection.js';
import { loadDriver } from './load-driver.js';
import { Mutex } from './mutex.js';
import { SqliteDatabase } from './sqlite-database.js';

/** The pragmas that a URL may set, with their defaults and the values that they take. */
const PRAGMAS: Readonly<Record<string, readonly [string, RegExp]>> = {
  busy_timeout: ['5000', /^\d+$/],
  journal_mode: ['wal', /^(?:wal|delete|truncate|persist|memory)$/i],
  // Anything less may lose the last commits in a power cut, after their callers were told that they were saved.
  synchronous: ['full', /^(?:off|normal|full|extra|[0-3])$/i],
  foreign_keys: ['on', /^(?:on|off|true|false|[01])$/i],
  cache_size: ['-16000', /^-?\d+$/],
};

/** SQLite has one writer, so this pool has one connection. While that is held, reads of a file use a second handle. */
export class SqlitePool implements ConnectionPool, Connection {
  readonly size = 1;
  readonly #file: string | undefined;
  readonly #pragmas: ReadonlyMap<string, string>;
  readonly #mutex = new Mutex();
  #writer: SqliteDatabase | undefined;
  #reader: SqliteDatabase | undefined;

  constructor({ file, parameters }: SqliteLocation) {
    this.#file = file && resolve(file);
    this.#pragmas = readPragmas(parameters);
  }

  acquire(): Connection | Promise<Connection> {
    const turn = this.#mutex.lock();
    return turn || !this.#writer ? this.#whenOpen(turn) : this;
  }

  tryRead(sql: string, parameters: readonly unknown[]): QueryResult<Row> | undefined {
    if (!this.#mutex.isLocked || !this.#file || !this.#writer?.handle.open) return undefined;
    if (!/^\s*(?:select|with)\b/i.test(sql) || !/wal/i.test(this.#pragmas.get('journal_mode')!)) return undefined;
    this.#reader ??= this.#open();
    return this.#reader.canRead(sql) ? this.#reader.execute(sql, parameters) : undefined;
  }

  async execute(sql: string, parameters: readonly unknown[] = []): Promise<QueryResult<Row>> {
    if (/^\s*(?:alter|drop)\b/i.test(sql)) for (const each of [this.#writer, this.#reader]) each?.forgetStatements();
    return this.#writer!.execute(sql, parameters);
  }

  async *stream(sql: string, parameters: readonly unknown[]): AsyncIterable<Row[]> {
    for (const row of this.#writer!.iterate(sql, parameters)) yield [row];
  }

  release(): void {
    this.#mutex.unlock();
  }

  /** Closing would lose a database in memory, so the connection is reset instead. */
  discard(): void {
    const { handle } = this.#writer!;
    try {
      if (handle.inTransaction) handle.exec('rollback');
      if (handle.open)
        handle.exec(`pragma query_only = off; pragma foreign_keys = ${this.#pragmas.get('foreign_keys')}`);
    } finally {
      this.release();
    }
  }

  async close(): Promise<void> {
    this.#reader?.handle.close();
    this.#writer?.handle.close();
  }

  async #whenOpen(turn: Promise<void> | undefined): Promise<Connection> {
    await turn;
    const deadline = Date.now() + Number(this.#pragmas.get('busy_timeout'));
    while (!this.#writer) {
      try {
        this.#writer = this.#open();
      } catch (error) {
        // When processes switch a new file to WAL together, SQLite fails all but one without waiting.
        if (!isBusy(error) || Date.now() > deadline) {
          this.release();
          throw error;
        }
        await sleep(10);
      }
    }
    return this;
  }

  #open(): SqliteDatabase {
    const Database = loadDriver('sqlite') as typeof Sqlite;
    if (this.#file) mkdirSync(dirname(this.#file), { recursive: true });
    const handle = new Database(this.#file ?? ':memory:');
    try {
      for (const [name, value] of this.#pragmas) handle.exec(`pragma ${name} = ${value}`);
    } catch (error) {
      handle.close();
      throw error;
    }
    return new SqliteDatabase(handle);
  }
}

/** Whether SQLite refused because another process holds the lock. */
export function isBusy(error: unknown): boolean {
  return error instanceof Error && String(Reflect.get(error, 'code')).startsWith('SQLITE_BUSY');
}

export function readPragmas(parameters: URLSearchParams, key?: string): Map<string, string> {
  const pragmas = new Map(Object.entries(PRAGMAS).map(([name, [value]]) => [name, value]));
  for (const [name, value] of parameters) {
    if (!pragmas.has(name)) {
      throw invalidUrl(`has the unknown parameter "${name}"`, `use only ${Object.keys(PRAGMAS).join(', ')}.`, key);
    }
    const [usual, pattern] = PRAGMAS[name]!;
    if (!pattern.test(value))
      throw invalidUrl(`gives ${name} a value that it cannot have`, `write ${name}=${usual}.`, key);
    pragmas.set(name, value);
  }
  return pragmas;
}
