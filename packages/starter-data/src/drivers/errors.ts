import { VernalError } from '@vernal/core';
import { summarize } from '../sql/database-errors.js';
import type { DialectName } from '../sql/dialect.js';

export interface DatabaseDescription {
  readonly dialect: DialectName;
  /** Where the database is, with no credentials. */
  readonly location: string;
}

/** A field of the driver's error, which may have been wrapped in others. */
export function driverField(error: unknown, field: 'code' | 'errno' | 'fatal'): unknown {
  let inner = error;
  for (let depth = 0; depth < 10 && inner instanceof Error && inner.cause instanceof Error; depth++)
    inner = inner.cause;
  return inner instanceof Error ? Reflect.get(inner, field) : undefined;
}

/** Whether SQLite refused because another process holds the lock. */
export function isBusy(error: unknown): boolean {
  return String(driverField(error, 'code')).startsWith('SQLITE_BUSY');
}

export function connectionFailed({ dialect, location }: DatabaseDescription, cause: unknown): VernalError {
  return new VernalError(`Cannot connect to ${location}.`, {
    code: 'VERNAL_CONNECTION_FAILED',
    details: { Cause: summarize(cause) },
    facts: { location },
    fix: dialect === 'sqlite' ? SQLITE_FIX : fixForServer(cause),
    cause,
  });
}

const SQLITE_FIX = 'check that the path names a SQLite file, or none yet, in a folder that this process may write to.';
const SERVER_FIX = "check that the server is running, and the data source's url, username and password.";
const CERTIFICATE_FIX =
  "add sslrootcert=FILE to the URL, with the certificate of the server's authority. sslmode=no-verify encrypts with no check.";

const HOST_NAME_FIX =
  "write a host that the server's certificate names, or sslmode=verify-ca with sslrootcert to check only who signed it.";

function fixForServer(cause: unknown): string {
  // mysql2 gives every failed handshake one code, and keeps Node's message.
  if (!/CERT|^UNABLE_TO_VERIFY|^HANDSHAKE_SSL_ERROR$/.test(String(driverField(cause, 'code')))) return SERVER_FIX;
  return summarize(cause).includes('altnames') ? HOST_NAME_FIX : CERTIFICATE_FIX;
}

export function connectionTimedOut({ dialect, location }: DatabaseDescription, timeout: number): VernalError {
  return new VernalError(`No connection to ${location} was ready within ${timeout} ms.`, {
    code: 'VERNAL_CONNECTION_TIMEOUT',
    facts: { location },
    fix:
      dialect === 'sqlite'
        ? 'keep transactions short, since SQLite runs one at a time. Inside db.transaction(), query through its argument.'
        : 'check that the server can be reached. If it can, every connection is in use: shorten transactions, or raise pool.max-size.',
  });
}

export function tooManyStreams({ location }: DatabaseDescription, timeout: number): VernalError {
  return new VernalError(`No connection to ${location} was ready for a stream within ${timeout} ms.`, {
    code: 'VERNAL_CONNECTION_TIMEOUT',
    facts: { location },
    fix: 'open fewer streams at once, or raise pool.max-size. Streams may take only half of the connections.',
  });
}

export function connectionDeadlock({ dialect }: DatabaseDescription, transaction: string, size: number): VernalError {
  const isSqlite = dialect === 'sqlite';
  const reason = isSqlite
    ? 'SQLite has only one that can write'
    : `all ${size} in the pool belong to transactions that are waiting in the same way`;
  return new VernalError(
    `Code that runs outside the transaction of ${transaction} needs a second connection, and ${reason}.`,
    {
      code: 'VERNAL_CONNECTION_DEADLOCK',
      facts: { transaction },
      fix: `use NESTED or afterCommit in place of REQUIRES_NEW or NOT_SUPPORTED${isSqlite ? '' : ', or raise pool.max-size'}.`,
    },
  );
}

export function connectionLost(reason: string, cause?: unknown): VernalError {
  return new VernalError(`The connection to the database ended, because ${reason}.`, {
    code: 'VERNAL_CONNECTION_LOST',
    ...(cause !== undefined && { details: { Cause: summarize(cause) }, cause }),
    fix: 'the next query gets a new connection. A write that was outside a transaction may have been saved, so look before you repeat it.',
  });
}

export function databaseLocked(timeout: number, cause: unknown): VernalError {
  return new VernalError(`Another process kept the SQLite file locked for more than ${timeout} ms.`, {
    code: 'VERNAL_DATABASE_LOCKED',
    fix: "shorten that process's transactions, or raise busy_timeout in the URL.",
    cause,
  });
}

export function streamStalled(timeout: number): VernalError {
  return new VernalError(`A streamed query was ended, because nobody asked for its next row within ${timeout} ms.`, {
    code: 'VERNAL_STREAM_STALLED',
    fix: 'read the rows in pages, or raise pool.stream-timeout.',
  });
}

export function dataSourceClosed({ location }: DatabaseDescription): VernalError {
  return new VernalError(`The data source for ${location} has been closed.`, {
    code: 'VERNAL_DATASOURCE_CLOSED',
    fix: 'let work finish before the context closes, for example by awaiting it in a @PreDestroy() method.',
  });
}
