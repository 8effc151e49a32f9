import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { VernalError } from '@vernal/core';
import type { Connection } from '../drivers/connection.js';
import { isBusy } from '../drivers/errors.js';
import { DataSource } from '../source/data-source.js';
import { withSession } from './session.js';

const PAUSE = 100;

export interface LockOptions {
  /** What is locked: the history table's full name. */
  readonly name: string;
  readonly timeout: number;
  readonly onWait: () => void;
}

/**
 * Keeps other processes from migrating. On SQLite and PostgreSQL the lock belongs to a transaction, so it cannot outlive
 * the process even where a pooler keeps the session. On MySQL, which commits at each schema change, it is the session's.
 * It is polled for, because a session that waits inside a statement would block the holder's `create index concurrently`.
 */
export class MigrationLock {
  readonly #dataSource: DataSource;
  readonly #options: LockOptions;
  readonly #key: number;
  #hasWaited = false;

  constructor(dataSource: DataSource, options: LockOptions) {
    this.#dataSource = dataSource;
    this.#options = options;
    this.#key = createHash('sha256').update(options.name).digest().readUIntBE(0, 6);
  }

  /** Begins a transaction for `work`, which is rolled back unless `work` commits it. */
  async holdInTransaction<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
    const { dialect } = this.#dataSource;
    const transact = async (): Promise<T> => {
      try {
        if (dialect === 'mysql') await connection.execute('begin');
        return await work();
      } finally {
        // It fails only if the transaction has ended already.
        await connection.execute('rollback').catch(() => {});
      }
    };
    if (dialect === 'mysql') return this.#holdInSession(connection, transact);
    if (dialect === 'sqlite') await this.whenFree(() => connection.execute('begin immediate'));
    else await this.#poll(() => this.#beginLocked(connection));
    return transact();
  }

  /** Leaves `connection` outside any transaction. The one that holds the lock is then another connection's. */
  async hold<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
    const { dialect } = this.#dataSource;
    if (dialect === 'mysql') return this.#holdInSession(connection, work);
    if (dialect === 'sqlite') return this.#holdLockFile(connection, work);
    return withSession(this.#dataSource, ({ connection: guard }) =>
      this.holdInTransaction(guard, async () => {
        await guard.execute('set local idle_in_transaction_session_timeout = 0');
        return work();
      }),
    );
  }

  /** Runs a step again for as long as another process has SQLite's write lock. */
  async whenFree<T>(step: () => Promise<T>): Promise<T> {
    let result!: T;
    await this.#poll(async () => {
      try {
        result = await step();
        return true;
      } catch (error) {
        if (isBusy(error)) return false;
        throw error;
      }
    });
    return result;
  }

  /** At this level each statement sees what the last holder wrote, and an idle transaction keeps no snapshot. */
  async #beginLocked(connection: Connection): Promise<boolean> {
    await connection.execute('begin isolation level read committed');
    if (await isTrue(connection, `pg_try_advisory_xact_lock(${this.#key})`)) return true;
    await connection.execute('rollback');
    return false;
  }

  async #holdInSession<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
    await this.#poll(() => isTrue(connection, `get_lock('vernal_${this.#key}', 0)`));
    try {
      return await work();
    } finally {
      // If this fails the session is gone, and the lock with it.
      await connection.execute(`select release_lock('vernal_${this.#key}')`).catch(() => {});
    }
  }

  /** The database's own write lock would stop the script too, so that of an empty database beside it is taken. */
  async #holdLockFile<T>(connection: Connection, work: () => Promise<T>): Promise<T> {
    const { rows } = await connection.execute("select file from pragma_database_list where name = 'main'");
    const file = String(rows[0]!['file']);
    if (file === '') return work();
    const url = `sqlite:${pathToFileURL(`${file}-lock`).href}?journal_mode=memory&busy_timeout=0`;
    const lockFile = new DataSource({ url });
    try {
      return await withSession(lockFile, ({ connection: guard }) => this.holdInTransaction(guard, work));
    } finally {
      await lockFile.close();
    }
  }

  async #poll(attempt: () => Promise<boolean>): Promise<void> {
    const { timeout, onWait } = this.#options;
    const deadline = Date.now() + timeout;
    while (!(await attempt())) {
      if (!this.#hasWaited) onWait();
      this.#hasWaited = true;
      if (Date.now() >= deadline) {
        throw new VernalError(`Another process has held the migration lock for more than ${timeout} ms.`, {
          code: 'VERNAL_MIGRATION_LOCK_TIMEOUT',
          fix: 'let it finish, or raise spring.flyway.lock-timeout.',
        });
      }
      await sleep(PAUSE);
    }
  }
}

async function isTrue(connection: Connection, expression: string): Promise<boolean> {
  return Number((await connection.execute(`select ${expression} as answer`)).rows[0]?.['answer']) === 1;
}
