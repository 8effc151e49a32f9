import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { basename, join } from 'node:path';

const ENV_FILE = /^\.env(rc)?($|[._-])|\.env(\.(local|txt|bak))?$/i;
const DATABASE = /\.(db3?|sqlite3?|duckdb|rdb|aof|mdb)$|(\.|\.\w+-)(wal|shm|journal)$/i;
/** The files by which the data folders of PostgreSQL, MySQL and MongoDB are known. */
const SERVER_DATA = ['PG_VERSION', 'ibdata1', 'WiredTiger'];

const SECRET_NAMES = [
  /\.(key|p8|p12|pfx|ppk|jks|keystore|kdbx|tfstate|tfvars|dump|bak|backup)$/i,
  /^id_(rsa|dsa|ecdsa|ed25519)|^\.(npmrc|netrc|pgpass|htpasswd|git-credentials)$/,
  /^([^.]*[._-])?(secrets?|credentials?)(([._-].*)?\.(json|ya?ml|properties|toml|ini|txt|csv))?$/i,
  /\.(sql|db|sqlite3?)\.(gz|bz2|xz|zst|zip)$|^(dump|backup)\b.*\.sql$/i,
];
const SECRET_FOLDER = /(^|[._-])(secrets?|credentials?)$|^\.(ssh|aws|gnupg)$/i;
/** A library that reads keys has the first line too, and no key after it. */
const PRIVATE_KEY = /-----BEGIN [A-Z ]*PRIVATE KEY( BLOCK)?-----(\s|\\[rn])+([\w+/]{16}|[\w-]+: )/;
const DUMP = /^PGDMP|^-- (PostgreSQL database( cluster)?|MySQL|MariaDB) dump/m;
/** A migration or an initialisation script may well have been made by a dump. */
const DATABASE_SCRIPT = /^(V\d.*__|R__|(schema|data)(-\w+)?\.sql$)/;
/** Enough for a key that follows its chain of certificates. */
const EXAMINED_BYTES = 32 * 1024;

/** A `.env` file or a database, which belongs to one machine, and which no build holds. */
export function isLocalState(file: string): boolean {
  const name = basename(file);
  return ENV_FILE.test(name) || DATABASE.test(name) || startOf(file).startsWith('SQLite format 3\0');
}

export function isDatabaseFolder(folder: string): boolean {
  return SERVER_DATA.some((name) => existsSync(join(folder, name)));
}

/** A key, a dump or the like. */
export function looksSecret(file: string): boolean {
  const [name, start] = [basename(file), startOf(file)];
  if (SECRET_NAMES.some((pattern) => pattern.test(name)) || PRIVATE_KEY.test(start)) return true;
  return DUMP.test(start) && !DATABASE_SCRIPT.test(name);
}

export function isSecretFolder(folder: string): boolean {
  return SECRET_FOLDER.test(basename(folder));
}

function startOf(file: string): string {
  const start = Buffer.allocUnsafe(EXAMINED_BYTES);
  const handle = openSync(file, 'r');
  try {
    return start.toString('latin1', 0, readSync(handle, start));
  } finally {
    closeSync(handle);
  }
}
