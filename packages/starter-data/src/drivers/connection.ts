import type { QueryResult } from 'kysely';

export type Row = Record<string, unknown>;

/** One connection, held by one user until it is released. It runs one statement at a time. */
export interface Connection {
  execute(sql: string, parameters?: readonly unknown[]): Promise<QueryResult<Row>>;
  /** Reads rows in chunks. Never called inside a transaction. */
  stream(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncIterable<Row[]>;
  release(): void;
  /** Gives up a connection whose state is unknown, so that the database rolls back whatever is open on it. */
  discard(): void;
}

/** Hands out the connections of one database. */
export interface ConnectionPool {
  /** The most connections that can be held at once. */
  readonly size: number;
  /** Waits for as long as all are held, so callers set their own limit. */
  acquire(): Connection | Promise<Connection>;
  /** Runs a statement without waiting for a connection, if the pool has a way to. */
  tryRead?(sql: string, parameters: readonly unknown[]): QueryResult<Row> | undefined;
  close(): Promise<void>;
}

/** Times are in milliseconds. */
export interface PoolSettings {
  readonly maxSize: number;
  readonly connectionTimeout: number;
  readonly idleTimeout: number;
}
