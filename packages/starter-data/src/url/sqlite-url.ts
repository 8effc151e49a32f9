import { cannotHave, decode, UrlParameters } from './parameters.js';
import { UrlFault } from './url-fault.js';

export interface SqliteLocation {
  readonly dialect: 'sqlite';
  /** Undefined for a database in memory. */
  readonly file: string | undefined;
  readonly pragmas: Readonly<Record<keyof typeof PRAGMAS, string>>;
  /** How many milliseconds a statement waits for another process's lock. */
  readonly busyTimeout: number;
}

/** The pragmas that a URL may set, with their defaults and the values that they take. */
const PRAGMAS = {
  journal_mode: ['wal', /^(?:wal|delete|truncate|persist|memory)$/],
  // Anything less may lose the last commits in a power cut, after their callers were told that they were saved.
  synchronous: ['full', /^(?:off|normal|full|extra|[0-3])$/],
  foreign_keys: ['on', /^(?:on|off|true|false|[01])$/],
  cache_size: ['-16000', /^-?\d+$/],
} as const;

export function readSqliteUrl(rest: string, properties: readonly [string, string][]): SqliteLocation {
  const [path = '', query] = rest.split('?', 2);
  // After file: it is a URI, as pathToFileURL() writes one. Any other path is taken as written.
  const file = (/^file:/i.test(path) ? decode(path) : path)
    .replace(/^file:/i, '')
    .replace(/^\/\//, '')
    .replace(/^\/(?=[a-z]:[\\/])/i, '');
  if (file === '') throw new UrlFault('names no SQLite file', 'write sqlite:FILE, or sqlite::memory: to keep nothing.');

  const parameters = new UrlParameters([...new URLSearchParams(query), ...properties]);
  const read = (name: string, usual: string, pattern: RegExp): string => {
    const value = parameters.text(name)?.toLowerCase() ?? usual;
    if (!pattern.test(value)) throw cannotHave(name, `write ${name}=${usual}.`);
    return value;
  };
  const pragmas = Object.entries(PRAGMAS).map(([name, [usual, pattern]]) => [name, read(name, usual, pattern)]);
  const busyTimeout = Number(read('busy_timeout', '5000', /^\d+$/));
  parameters.refuseUnknown();
  return {
    dialect: 'sqlite',
    file: /^\/?:memory:$/i.test(file) ? undefined : file,
    pragmas: Object.fromEntries(pragmas) as SqliteLocation['pragmas'],
    busyTimeout,
  };
}
