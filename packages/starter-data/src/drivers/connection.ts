import type { QueryResult } from 'kysely';
import type { Row } from '../values/values.js';

/** One connection, held by one user until it is released. It runs one statement at a time. */
export interface Connection {
  execute(sql: string, parameters?: readonly unknown[]): Promise<QueryResult<Row>>;
  /** Reads rows as they are asked for, if this connection can. Never called inside a transaction. */
  readonly stream?: (sql: string, parameters: readonly unknown[], chunkSize: number) => AsyncIterable<Row>;
  /** Asks the server to stop the statement that is running, if it can be asked. */
  readonly cancel?: (() => void) | undefined;
  release(): void;
  /** Gives up a connection whose state is unknown, so that the database rolls back whatever is open on it. */
  discard(): void;
}

/** A connection that is held for one stream, and given up once. */
export interface StreamConnection extends Required<Omit<Connection, 'execute' | 'cancel'>> {
  /** Gives it up after its reader has stopped early. */
  abandon(): void;
}

/** Hands out the connections of one database. A wait that runs out rejects with a `WaitTimeoutError`. */
export interface ConnectionPool {
  /** The most connections that can be held at once. */
  readonly size: number;
  acquire(): Connection | Promise<Connection>;
  /** Runs a statement without waiting for a connection, if the pool has a way to. */
  tryRead?(sql: string, parameters: readonly unknown[]): QueryResult<Row> | undefined;
  /** Gives nothing if a stream of this query would keep other queries from running. */
  acquireForStream?(sql: string): Promise<StreamConnection | undefined>;
  /** A new connection that nobody else will use, since releasing it closes it. Nothing if there can be no such one. */
  openDedicated?(): Promise<Connection> | undefined;
  close(): Promise<void>;
}

/** Times are in milliseconds. */
export interface PoolSettings {
  readonly maxSize: number;
  readonly connectionTimeout: number;
  readonly idleTimeout: number;
  /** How soon a statement fails once its server has stopped answering. */
  readonly deadPeerTimeout: number;
  /** How long a stream stays open while nobody asks for its next row. */
  readonly streamTimeout: number;
}

export const DEFAULT_POOL: PoolSettings = {
  maxSize: 10,
  connectionTimeout: 10_000,
  idleTimeout: 600_000,
  deadPeerTimeout: 30_000,
  streamTimeout: 60_000,
};
