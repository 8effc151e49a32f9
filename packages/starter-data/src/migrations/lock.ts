import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { VernalError } from '@vernal/core';
import type { Connection } from '../drivers/connection.js';
import { isBusy } from '../drivers/errors.js';
import type { DialectName } from '../sql/dialect.js';

const PAUSE = 100;

export interface LockOptions {
  /** What is locked: the history table's full name. */
  readonly name: string;
  readonly timeout: number;
  readonly onWait: () => void;
}

/**
 * Keeps other processes from migrating. On a server it is a lock of the session, so a killed process leaves none behind.
 * SQLite has only its write lock, which each migration takes with its transaction.
 */
export class MigrationLock {
  readonly #connection: Connection;
  readonly #options: LockOptions;
  readonly #calls: readonly [take: string, release: string] | undefined;
  #hasWaited = false;

  constructor(connection: Connection, dialect: DialectName, options: LockOptions) {
    const key = createHash('sha256').update(options.name).digest().readUIntBE(0, 6);
    this.#connection = connection;
    this.#options = options;
    if (dialect === 'postgresql') this.#calls = [`pg_try_advisory_lock(${key})`, `pg_advisory_unlock(${key})`];
    if (dialect === 'mysql') this.#calls = [`get_lock('vernal_${key}', 0)`, `release_lock('vernal_${key}')`];
  }

  /** It polls, because a session that waits inside a statement would block the holder's `create index concurrently`. */
  async hold(work: () => Promise<void>): Promise<void> {
    if (!this.#calls) return work();
    const [take, release] = this.#calls;
    await this.#poll(async () =>
      Boolean((await this.#connection.execute(`select ${take} as taken`)).rows[0]?.['taken']),
    );
    try {
      await work();
    } finally {
      // If this fails the session is gone, and the lock with it.
      await this.#connection.execute(`select ${release}`).catch(() => {});
    }
  }

  /** Runs a step again for as long as another process has SQLite's write lock. */
  whenFree(step: () => Promise<unknown>): Promise<void> {
    return this.#poll(async () => {
      try {
        await step();
        return true;
      } catch (error) {
        if (isBusy(error)) return false;
        throw error;
      }
    });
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
