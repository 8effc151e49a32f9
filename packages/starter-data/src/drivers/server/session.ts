import type { Socket } from 'node:net';
import type { QueryResult } from 'kysely';
import type { Address } from '../../url/server-url.js';
import type { Row } from '../../values/values.js';
import type { DriverCall } from '../connection.js';

/** A driver's connection to a server, logged in and set up. It destroys its socket once it is of no more use. */
export interface Session {
  /** Missing behind a pooler, where the client has no session of its own on the server. */
  readonly identity: SessionIdentity | undefined;
  readonly isReadOnly: boolean;
  /** Whether its server has refused a write as a replica. MySQL becomes one without closing any connection. */
  readonly hasRefusedWrite?: boolean;
  execute(sql: string, parameters: readonly unknown[]): Promise<QueryResult<Row>>;
  lend<T>(call: DriverCall<T>): Promise<T>;
  stream(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncGenerator<Row>;
  /** Whether another session of this server is running a statement. */
  isRunning(other: SessionIdentity): Promise<boolean>;
  /** Stops the statement of another session of this server. */
  cancel(other: SessionIdentity): Promise<unknown>;
  /** Says goodbye, so that the server logs no broken connection. */
  end(): void;
}

export interface SessionIdentity {
  /** Tells the servers behind one address apart. */
  readonly server: string;
  readonly id: number;
}

/** What differs between PostgreSQL and MySQL. */
export interface SessionDriver {
  /** Connects `socket`. Throws a {@link TlsDeclinedError} if the server would rather have no TLS. */
  open(socket: Socket, address: Address, useTls: boolean): Promise<Session>;
}

export class TlsDeclinedError extends Error {
  constructor(cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
  }
}
