import { VernalError } from '@vernal/core';
import type { DialectName } from '../sql/dialect.js';

export interface SqliteLocation {
  readonly dialect: 'sqlite';
  /** Undefined for a database in memory. */
  readonly file: string | undefined;
  readonly parameters: URLSearchParams;
}

export interface ServerLocation {
  readonly dialect: 'postgresql' | 'mysql';
  /** Empty if the URL names none, as it may for a Unix socket. */
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly parameters: URLSearchParams;
}

/** Where a database is, as its URL says. */
export type DatabaseLocation = SqliteLocation | ServerLocation;

export const IN_MEMORY_URL = 'sqlite::memory:';

const SCHEMES = new Map<string, DialectName>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgresql'],
  ['postgresql', 'postgresql'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);
const DEFAULT_PORTS = { postgresql: 5432, mysql: 3306 };
const FORMS = 'write sqlite:FILE, postgres://HOST:PORT/DATABASE or mysql://HOST:PORT/DATABASE.';

/** Errors name the property `key` and never quote the URL, since a malformed one may have its password anywhere. */
export function parseUrl(url: string, key?: string): DatabaseLocation {
  const [, scheme, rest = ''] = /^(?:jdbc:)?([a-z][\w+-]*):(.*)$/is.exec(url.trim()) ?? [];
  if (scheme === undefined) throw invalidUrl('does not begin with the kind of database', FORMS, key);
  const dialect = SCHEMES.get(scheme.toLowerCase());
  if (!dialect) throw invalidUrl(`begins with "${scheme}:", which is not a supported database`, FORMS, key);
  return dialect === 'sqlite' ? parseSqlite(rest, key) : parseServer(dialect, rest, key);
}

/** The location with no credentials or parameters, for logs and errors. */
export function describeLocation(location: DatabaseLocation): string {
  if (location.dialect === 'sqlite') return location.file === undefined ? IN_MEMORY_URL : `sqlite:${location.file}`;
  return `${location.dialect}://${location.host}:${location.port}/${location.database}`;
}

export function invalidUrl(fault: string, fix: string, key?: string): VernalError {
  return new VernalError(`${key ?? 'The data source URL'} ${fault}.`, { code: 'VERNAL_INVALID_DATASOURCE_URL', fix });
}

function parseSqlite(rest: string, key: string | undefined): SqliteLocation {
  const [path = '', query] = rest.split('?', 2);
  // After file: it is a URI, as pathToFileURL() writes one. Any other path is taken as written.
  const file = (/^file:/i.test(path) ? decode(path) : path)
    .replace(/^file:/i, '')
    .replace(/^\/\//, '')
    .replace(/^\/(?=[a-z]:[\\/])/i, '');
  if (file === '')
    throw invalidUrl('names no SQLite file', `write sqlite:FILE, or ${IN_MEMORY_URL} to keep nothing.`, key);
  const inMemory = /^\/?:memory:$/i.test(file);
  return { dialect: 'sqlite', file: inMemory ? undefined : file, parameters: new URLSearchParams(query) };
}

function parseServer(dialect: ServerLocation['dialect'], rest: string, key: string | undefined): ServerLocation {
  const address = `db:${rest}`;
  const url = rest.startsWith('//') && URL.canParse(address) ? new URL(address) : undefined;
  // With a / ? or # in the password, the text may still parse, with part of the password taken for something else.
  if (!url || url.hash || url.pathname.includes('@') || /[?&][^=&]*@/.test(url.search)) {
    throw invalidUrl(
      'cannot be read as an address',
      `${FORMS} Percent-encode any of / ? # in a password, or give it as the password property instead.`,
      key,
    );
  }
  if (/[;&].*=/.test(url.host + url.pathname)) {
    throw invalidUrl('has parameters with no ? before them', 'write them as DATABASE?name=value&name=value.', key);
  }
  const parameters = url.searchParams;
  const credential = (name: string, written: string): string | undefined => {
    const value = parameters.get(name) ?? decode(written);
    parameters.delete(name);
    return value || undefined;
  };
  return {
    dialect,
    host: url.hostname,
    port: Number(url.port || DEFAULT_PORTS[dialect]),
    database: decode(url.pathname.slice(1)),
    username: credential('user', url.username),
    password: credential('password', url.password),
    parameters,
  };
}

/** A lone % cannot be an escape, so it is taken as written. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
