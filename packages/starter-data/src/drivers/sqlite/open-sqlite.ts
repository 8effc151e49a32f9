import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import type { SqliteLocation } from '../../url/sqlite-url.js';
import { SqliteDatabase } from '../../values/sqlite.js';
import { databaseLocked, driverField, isBusy } from '../errors.js';
import { loadDriver } from '../load-driver.js';

const LONGEST_PAUSE = 20;

/** The handle never waits for a lock, since SQLite would do that on the thread that serves every request. */
export function openSqlite({ file, pragmas }: SqliteLocation): SqliteDatabase {
  const Database = loadDriver('sqlite') as typeof Sqlite;
  if (file) mkdirSync(dirname(file), { recursive: true });
  const handle = new Database(file ?? ':memory:', { timeout: 0 });
  try {
    for (const [name, value] of Object.entries(pragmas)) handle.exec(`pragma ${name} = ${value}`);
    return new SqliteDatabase(handle);
  } catch (error) {
    handle.close();
    throw error;
  }
}

/** Repeats an attempt that another process's lock refuses, and lets the event loop run in between. */
export async function whenUnlocked<T>(attempt: () => T, timeout: number): Promise<T> {
  let deadline: number | undefined;
  for (let pause = 1; ; pause = Math.min(pause * 2, LONGEST_PAUSE)) {
    try {
      return attempt();
    } catch (error) {
      // No wait can help a transaction whose snapshot is out of date.
      if (!isBusy(error) || driverField(error, 'code') === 'SQLITE_BUSY_SNAPSHOT') throw error;
      deadline ??= performance.now() + timeout;
      if (performance.now() >= deadline) throw databaseLocked(timeout, error);
    }
    await sleep(Math.random() * pause);
  }
}
