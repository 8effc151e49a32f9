import { decode, UrlParameters } from './parameters.js';
import type { TlsSettings } from './tls.js';
import { URL_FORMS, UrlFault } from './url-fault.js';

export interface Address {
  /** A name, an IP address, or for a Unix socket a path. */
  readonly host: string;
  readonly port: number;
}

/** Which kind of server will do, among a primary and its replicas. */
export type ServerRole = 'any' | 'primary' | 'replica';

/** What the URLs of PostgreSQL and MySQL have in common. Times are in milliseconds. */
export interface ServerLocation {
  /** They are tried in this order. */
  readonly addresses: readonly Address[];
  /** Every address is tried for the first role before any is tried for the next. */
  readonly roles: readonly ServerRole[];
  readonly database: string;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly tls: TlsSettings;
  /** The limit on connecting to one address. */
  readonly connectTimeout: number | undefined;
  /** The limit on waiting for one statement. */
  readonly queryTimeout: number | undefined;
}

/** A server's URL, taken apart and not yet interpreted. */
export interface ServerUrl extends Pick<ServerLocation, 'database' | 'username' | 'password'> {
  /** Each is HOST or HOST:PORT, and HOST may be empty. */
  readonly hosts: readonly string[];
  readonly parameters: UrlParameters;
}

// `new URL` refuses two forms that database URLs have: a list of hosts, and a user with no host.
const PARTS = /^\/\/(?:(?<credentials>[^/?#]*)@)?(?<hosts>[^/?#]*)(?:\/(?<database>[^?#@]*))?(?:\?(?<query>[^#]*))?$/;
const ADDRESS = /^(?:\[(?<ipv6>[\w:.%]+)]|(?<name>[^\s:[\]]*))(?::(?<port>\d{0,5}))?$/;

export function splitServerUrl(rest: string, properties: readonly [string, string][]): ServerUrl {
  const { credentials = '', hosts, database = '', query = '' } = PARTS.exec(rest)?.groups ?? {};
  // With a / ? or # in the password, the text may still match, with part of the password taken for something else.
  if (hosts === undefined || /(?:^|&)[^=&]*@/.test(query)) throw unreadable();
  if (/[;&].*=/.test(hosts + database))
    throw new UrlFault('has parameters with no ? before them', 'write them as DATABASE?name=value&name=value.');
  const parameters = new UrlParameters([...new URLSearchParams(query), ...properties]);
  const [username = '', ...password] = credentials.split(':');
  return {
    hosts: hosts.split(','),
    database: decode(database),
    username: (parameters.text('user') ?? decode(username)) || undefined,
    password: (parameters.text('password') ?? decode(password.join(':'))) || undefined,
    parameters,
  };
}

/** The host is empty if the text names none. */
export function readAddress(text: string, defaultPort: number): Address {
  const { ipv6, name, port } = ADDRESS.exec(text.trim())?.groups ?? {};
  const host = ipv6 ?? name;
  if (host === undefined || Number(port) > 65_535) throw unreadable();
  return { host: decode(host), port: port ? Number(port) : defaultPort };
}

export function isUnixSocket({ host }: Address): boolean {
  return host.startsWith('/');
}

export function describeAddress({ host, port }: Address): string {
  return `${/[:/]/.test(host) ? `[${host}]` : host}:${port}`;
}

function unreadable(): UrlFault {
  return new UrlFault(
    'cannot be read as an address',
    `${URL_FORMS} Percent-encode any of / ? # in a password, or give it as the password property instead.`,
  );
}
