import { VernalError } from '@vernal/core';
import type { QueryResult } from 'kysely';
import { waitAtMost } from '../drivers/bounded-wait.js';
import type { Connection, ConnectionPool, Row } from '../drivers/connection.js';
import { summarize } from '../sql/database-errors.js';
import type { DialectName } from '../sql/dialect.js';
import type { Transaction } from '../transactions/transaction.js';

export interface SourceDescription {
  readonly dialect: DialectName;
  /** Where the database is, with no credentials. */
  readonly location: string;
  readonly connectionTimeout: number;
}

/** A pool that never keeps a caller waiting for ever, and explains why it has no connection to give. */
export class ConnectionSource {
  readonly dialect: DialectName;
  readonly location: string;
  readonly connectionTimeout: number;
  readonly #pool: ConnectionPool;
  /** Transactions that keep their connection while code inside them waits for another, and how many such waits. */
  readonly #suspended = new Map<Transaction, number>();
  #closing: Promise<void> | undefined;

  constructor(pool: ConnectionPool, { dialect, location, connectionTimeout }: SourceDescription) {
    this.#pool = pool;
    this.dialect = dialect;
    this.location = location;
    this.connectionTimeout = connectionTimeout;
  }

  acquire(holders?: readonly Transaction[]): Connection | Promise<Connection> {
    if (this.#closing) throw this.#closed();
    if (holders?.length) return this.#acquireFor([...new Set(holders)]);
    const acquired = this.#pool.acquire();
    return acquired instanceof Promise ? this.#wait(acquired) : acquired;
  }

  tryRead(sql: string, parameters: readonly unknown[]): QueryResult<Row> | undefined {
    return this.#pool.tryRead?.(sql, parameters);
  }

  close(): Promise<void> {
    return (this.#closing ??= this.#pool.close());
  }

  async #acquireFor(holders: readonly Transaction[]): Promise<Connection> {
    const count = (change: number): void => {
      for (const holder of holders) {
        const waits = (this.#suspended.get(holder) ?? 0) + change;
        if (waits > 0) this.#suspended.set(holder, waits);
        else this.#suspended.delete(holder);
      }
    };
    count(1);
    try {
      const stuck = [...this.#suspended.keys()].filter((holder) => holder.holdsConnection);
      if (stuck.length >= this.#pool.size) throw this.#deadlock(holders[0]!);
      return await this.acquire();
    } finally {
      count(-1);
    }
  }

  #wait(pending: Promise<Connection>): Promise<Connection> {
    const explained = pending.catch((error: unknown) => {
      throw this.#closing ? this.#closed() : error instanceof VernalError ? error : this.#failed(error);
    });
    return waitAtMost(
      explained,
      this.connectionTimeout,
      () => this.#timedOut(),
      (late) => late.release(),
    );
  }

  #deadlock(holder: Transaction): VernalError {
    const isSqlite = this.dialect === 'sqlite';
    const reason = isSqlite
      ? 'SQLite has only one that can write'
      : `all ${this.#pool.size} in the pool belong to transactions that are waiting in the same way`;
    return new VernalError(
      `Code that runs outside the transaction of ${holder.definition.name} needs a second connection, and ${reason}.`,
      {
        code: 'VERNAL_CONNECTION_DEADLOCK',
        facts: { transaction: holder.definition.name },
        fix: `use NESTED or afterCommit in place of REQUIRES_NEW or NOT_SUPPORTED${isSqlite ? '' : ', or raise pool.max-size'}.`,
      },
    );
  }

  #timedOut(): VernalError {
    return new VernalError(`No connection to ${this.location} was ready within ${this.connectionTimeout} ms.`, {
      code: 'VERNAL_CONNECTION_TIMEOUT',
      facts: { location: this.location },
      fix:
        this.dialect === 'sqlite'
          ? 'keep transactions and streams short, since SQLite runs one at a time. Inside db.transaction(), query through its argument.'
          : 'check that the server can be reached. If it can, every connection is in use: shorten transactions, or raise pool.max-size.',
    });
  }

  #failed(cause: unknown): VernalError {
    return new VernalError(`Cannot connect to ${this.location}.`, {
      code: 'VERNAL_CONNECTION_FAILED',
      details: { Cause: summarize(cause) },
      facts: { location: this.location },
      fix:
        this.dialect === 'sqlite'
          ? 'check that the path names a SQLite file, or none yet, in a folder that this process may write to.'
          : "check that the server is running, and the data source's url, username and password.",
      cause,
    });
  }

  #closed(): VernalError {
    return new VernalError(`The data source for ${this.location} has been closed.`, {
      code: 'VERNAL_DATASOURCE_CLOSED',
      fix: 'let work finish before the context closes, for example by awaiting it in a @PreDestroy() method.',
    });
  }
}
