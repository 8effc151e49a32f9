import { readFileSync } from 'node:fs';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import { invalidUrl, type ServerLocation } from '../source/url.js';

const KNOWN = ['sslmode', 'ssl', 'usessl', 'sslca', 'socketpath', 'charset', 'allowpublickeyretrieval'];
/** Common in JDBC URLs, and either meaningless here or already so. */
const IGNORED = ['servertimezone', 'useunicode', 'characterencoding', 'autoreconnect'];

const SSL_MODES = new Map<string, SslOptions | undefined>([
  ['disabled', undefined],
  ['false', undefined],
  ['required', { rejectUnauthorized: false }],
  ['verifyca', { rejectUnauthorized: true }],
  ['verifyidentity', { rejectUnauthorized: true, verifyIdentity: true }],
  ['true', { rejectUnauthorized: true, verifyIdentity: true }],
]);

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** A URL's parameters by their plain names. An unknown one is refused, because ignoring it might leave TLS off. */
export function readMysqlParameters(
  parameters: URLSearchParams,
  key?: string,
): { given: ReadonlyMap<string, string>; ssl: SslOptions | undefined } {
  const given = new Map<string, string>();
  for (const [name, value] of parameters) {
    if (![...KNOWN, ...IGNORED].includes(plain(name))) {
      throw invalidUrl(
        `has the unknown parameter "${name}"`,
        'use only sslMode, sslCa, allowPublicKeyRetrieval, socketPath and charset.',
        key,
      );
    }
    given.set(plain(name), value);
  }
  const mode = plain(given.get('sslmode') ?? given.get('ssl') ?? given.get('usessl') ?? String(given.has('sslca')));
  if (!SSL_MODES.has(mode)) {
    throw invalidUrl(
      'has an unknown TLS mode',
      'set sslMode to DISABLED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY.',
      key,
    );
  }
  return { given, ssl: SSL_MODES.get(mode) };
}

/** mysql2's options for a URL. */
export function mysqlOptions(location: ServerLocation): ConnectionOptions {
  const { given, ssl } = readMysqlParameters(location.parameters);
  const ca = given.get('sslca');
  return {
    host: location.host.replace(/^\[|]$/g, ''),
    port: location.port,
    database: location.database,
    user: location.username,
    password: location.password,
    socketPath: given.get('socketpath'),
    charset: given.get('charset'),
    ssl: ssl && { ...ssl, ca: ca && readFileSync(ca) },
    allowPublicKeyRetrieval: given.get('allowpublickeyretrieval')?.toLowerCase() === 'true',
    timezone: 'Z',
    dateStrings: ['DATE'],
    supportBigNumbers: true,
    jsonStrings: true,
    // The server's limit is shared by every connection of every process.
    maxPreparedStatements: 200,
  };
}
