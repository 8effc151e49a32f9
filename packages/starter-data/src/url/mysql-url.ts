import { resolve } from 'node:path';
import { cannotHave, type UrlParameters } from './parameters.js';
import { readAddress, type ServerLocation, type ServerUrl } from './server-url.js';
import { readTls } from './tls.js';
import { UrlFault } from './url-fault.js';

export interface MysqlLocation extends ServerLocation {
  readonly dialect: 'mysql';
  /** A collation of utf8mb4 for the connection, if the URL gives one. */
  readonly collation: string | undefined;
  readonly allowPublicKeyRetrieval: boolean;
}

/** They tune another driver, or ask for what is so already. */
const IGNORED =
  `autoReconnect reconnect useUnicode characterEncoding characterSetResults cachePrepStmts prepStmtCacheSize
  prepStmtCacheSqlLimit useServerPrepStmts useLocalSessionState useLocalTransactionState rewriteBatchedStatements
  cacheResultSetMetadata cacheServerConfiguration elideSetAutoCommits maintainTimeStats useCursorFetch tcpKeepAlive
  useLegacyDatetimeCode useJDBCCompliantTimezoneShift useTimezone permitMysqlScheme parseTime
  forceConnectionTimeZoneToSession useBulkStmts defaultFetchSize connectionLimit pool_timeout`.split(/\s+/);

const UTC = /^(?:(?:etc\/)?(?:utc|gmt|universal|zulu)|z|(?:utc|gmt)?[+ -]?0?0(?::?00)?)$/i;

export function readMysqlUrl({ hosts, database, username, password, parameters }: ServerUrl): MysqlLocation {
  const socket = parameters.text('socketPath', 'socket', 'localSocket', 'unix_socket');
  const addresses = hosts.map((text) => readAddress(text, 3306));
  const accepts = parameters.choice('sslaccept', { strict: true, accept_invalid_certs: false });
  const verifies = parameters.flag('verifyServerCertificate') ?? accepts;
  const neededBy = parameters.flag('requireSSL') ? 'requireSSL' : accepts === undefined ? undefined : 'sslaccept';
  const location: MysqlLocation = {
    dialect: 'mysql',
    addresses: socket
      ? [{ host: resolve(socket), port: addresses[0]!.port }]
      : addresses.map(({ host, port }) => ({ host: host || 'localhost', port })),
    roles: hosts.length > 1 ? ['primary', 'any'] : ['any'],
    database,
    username,
    password,
    tls: readTls(parameters, { require: 'no-verify', neededBy, verifies }),
    connectTimeout: parameters.time(1, 'connectTimeout'),
    queryTimeout: parameters.time(1, 'socketTimeout'),
    collation: readCollation(parameters),
    allowPublicKeyRetrieval: parameters.flag('allowPublicKeyRetrieval') ?? false,
  };
  requireUtc(parameters);
  parameters.ignore(IGNORED);
  parameters.refuseUnknown();
  return location;
}

/** In any other character set, the server would replace the characters that it lacks. */
function readCollation(parameters: UrlParameters): string | undefined {
  const charset = parameters.text('charset');
  if (charset === undefined || /^utf-?8(?:mb4)?$/i.test(charset)) return undefined;
  if (/^utf8mb4_\w+$/i.test(charset)) return charset;
  throw cannotHave('charset', "remove it. The server converts all text between utf8mb4 and each column's own set.");
}

function requireUtc(parameters: UrlParameters): void {
  for (const name of ['serverTimezone', 'connectionTimeZone', 'timezone']) {
    if (UTC.test(parameters.text(name) ?? 'UTC')) continue;
    throw new UrlFault(
      `sets ${name} to a zone other than UTC, and Vernal reads and writes every datetime column as UTC`,
      `remove ${name}. If another program has stored local times, first convert them to UTC with convert_tz().`,
    );
  }
}
