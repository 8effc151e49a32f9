import type { DialectName } from '../sql/dialect.js';
import { type MysqlLocation, readMysqlUrl } from './mysql-url.js';
import { type PostgresLocation, readPostgresUrl } from './postgres-url.js';
import { describeAddress, splitServerUrl } from './server-url.js';
import { readSqliteUrl, type SqliteLocation } from './sqlite-url.js';
import { invalidUrl, URL_FORMS, UrlFault } from './url-fault.js';

/** Where a database is and how to connect to it, as its URL says. */
export type DatabaseLocation = SqliteLocation | PostgresLocation | MysqlLocation;

export const IN_MEMORY_URL = 'sqlite::memory:';

const SCHEMES = new Map<string, DialectName>([
  ['sqlite', 'sqlite'],
  ['postgres', 'postgresql'],
  ['postgresql', 'postgresql'],
  ['mysql', 'mysql'],
  ['mariadb', 'mysql'],
]);

/**
 * Reads and checks the whole URL, with `properties` as further parameters of it. Errors name the property `key` and never
 * quote the URL, since a malformed one may have its password anywhere.
 */
export function parseUrl(
  url: string,
  key = 'The data source URL',
  properties: Readonly<Record<string, string>> = {},
): DatabaseLocation {
  try {
    return readUrl(url.trim(), Object.entries(properties));
  } catch (error) {
    throw error instanceof UrlFault ? invalidUrl(key, error) : error;
  }
}

/** The location with no credentials or parameters, for logs and errors. */
export function describeLocation(location: DatabaseLocation): string {
  if (location.dialect === 'sqlite') return location.file === undefined ? IN_MEMORY_URL : `sqlite:${location.file}`;
  return `${location.dialect}://${location.addresses.map(describeAddress).join(',')}/${location.database}`;
}

function readUrl(url: string, properties: readonly [string, string][]): DatabaseLocation {
  const [, scheme, rest = ''] = /^(?:jdbc:)?([a-z][\w+-]*):(.*)$/is.exec(url) ?? [];
  if (scheme === undefined) throw new UrlFault('does not begin with the kind of database', URL_FORMS);
  const dialect = SCHEMES.get(scheme.toLowerCase());
  if (!dialect) throw new UrlFault(`begins with "${scheme}:", which is not a supported database`, URL_FORMS);
  if (dialect === 'sqlite') return readSqliteUrl(rest, properties);
  // MariaDB's JDBC driver must be told to try the hosts in order.
  const parts = splitServerUrl(rest.replace(/^(?:sequential|failover):/i, ''), properties);
  return dialect === 'postgresql' ? readPostgresUrl(parts) : readMysqlUrl(parts);
}
