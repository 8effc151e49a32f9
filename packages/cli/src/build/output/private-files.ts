import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';

const ENV_FILE = /^\.env(rc)?($|[.-])|\.env$/;
const DATABASE = /\.(db|sqlite3?)$|[.-](wal|shm|journal)$/;
const CREDENTIALS = /\.(key|p12|pfx|jks|keystore|dump|bak)$|^id_(rsa|ecdsa|ed25519)|^(secrets?|credentials?)\b/i;

/** A `.env` file or a database, which belongs to one machine, and which no build holds. */
export function isLocalState(file: string): boolean {
  const name = basename(file);
  return ENV_FILE.test(name) || DATABASE.test(name) || startOf(file).startsWith('SQLite format 3\0');
}

/** A key, a dump or the like, which a build holds only if the application names it. */
export function looksSecret(file: string): boolean {
  return CREDENTIALS.test(basename(file)) || /-----BEGIN [A-Z ]*PRIVATE KEY/.test(startOf(file));
}

function startOf(file: string): string {
  const start = Buffer.alloc(512);
  const handle = openSync(file, 'r');
  try {
    return start.toString('latin1', 0, readSync(handle, start));
  } finally {
    closeSync(handle);
  }
}
