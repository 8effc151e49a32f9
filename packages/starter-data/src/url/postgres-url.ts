import { cannotHave, plain, type UrlParameters } from './parameters.js';
import { type Address, readAddress, type ServerLocation, type ServerRole, type ServerUrl } from './server-url.js';
import { readTls, TLS_MODES, type TlsMode } from './tls.js';
import { UrlFault } from './url-fault.js';

export interface PostgresLocation extends ServerLocation {
  readonly dialect: 'postgresql';
  /** The search path, if the URL gives one. */
  readonly schemas: readonly SchemaName[];
  readonly channelBinding: 'disable' | 'prefer' | 'require';
  readonly isBehindPooler: boolean;
  /** Options of pg's own, under its names for them. */
  readonly clientOptions: Readonly<Record<string, string | number | undefined>>;
}

export interface SchemaName {
  readonly name: string;
  /** Differs from `name` if it has capitals and no quotes, which PostgreSQL reads as lower case. */
  readonly written: string;
}

const ROLES: Readonly<Record<string, readonly ServerRole[]>> = {
  any: ['any'],
  'read-write': ['primary'],
  primary: ['primary'],
  master: ['primary'],
  'prefer-primary': ['primary', 'any'],
  'read-only': ['replica'],
  standby: ['replica'],
  secondary: ['replica'],
  'prefer-standby': ['replica', 'any'],
  'prefer-secondary': ['replica', 'any'],
};

/** They tune the JDBC driver, libpq or Prisma, or tell a host who is calling, and change no result. */
const IGNORED = `assumeMinServerVersion defaultRowFetchSize preparedStatementCacheQueries preparedStatementCacheSizeMiB
  reWriteBatchedInserts stringtype tcpKeepAlive keepalives keepalives_idle keepalives_interval keepalives_count supa
  workaround binaryTransfer loadBalanceHosts hostRecheckSeconds tcp_user_timeout sslsni useUnicode
  characterEncoding connection_limit pool_timeout statement_cache_size`.split(/\s+/);

export function readPostgresUrl(url: ServerUrl): PostgresLocation {
  const { parameters, username, password } = url;
  const channelBinding =
    parameters.choice('channel_binding', { disable: 'disable', prefer: 'prefer', require: 'require' } as const) ??
    'prefer';
  const negotiation = parameters.choice('sslnegotiation', { postgres: 'postgres', direct: 'direct' });
  // pg checks the certificate under `require`, and libpq does not.
  const require = parameters.flag('uselibpqcompat') ? 'no-verify' : 'verify-full';
  const verifies = parameters.choice('sslfactory', {
    'org.postgresql.ssl.NonValidatingFactory': false,
    'org.postgresql.ssl.DefaultJavaSSLFactory': true,
  });
  const neededBy =
    channelBinding === 'require' ? 'channel_binding' : negotiation === 'direct' ? 'sslnegotiation' : undefined;
  const isBehindPooler = [parameters.flag('pgbouncer'), parameters.text('prepareThreshold') === '0'].includes(true);
  const location: PostgresLocation = {
    dialect: 'postgresql',
    addresses: readAddresses(url),
    roles: parameters.choice('target_session_attrs', ROLES) ?? parameters.choice('targetServerType', ROLES) ?? ['any'],
    database: parameters.text('dbname') ?? url.database,
    username,
    password,
    tls: readTls(parameters, {
      require: verifies === false ? 'no-verify' : require,
      fallback: modeFromEnvironment(require) ?? (negotiation === 'direct' ? require : undefined),
      neededBy,
      verifies,
    }),
    connectTimeout: parameters.time(1000, 'connect_timeout', 'loginTimeout'),
    queryTimeout: parameters.time(1, 'query_timeout') ?? parameters.time(1000, 'socketTimeout'),
    schemas: readSchemas(parameters),
    channelBinding,
    isBehindPooler,
    clientOptions: {
      application_name: parameters.text('application_name'),
      fallback_application_name: parameters.text('fallback_application_name'),
      options: parameters.text('options'),
      statement_timeout: parameters.time(1, 'statement_timeout'),
      lock_timeout: parameters.time(1, 'lock_timeout'),
      idle_in_transaction_session_timeout: parameters.time(1, 'idle_in_transaction_session_timeout'),
      sslnegotiation: negotiation,
    },
  };
  parameters.choice('client_encoding', { utf8: true }, 'remove it. The server converts all text to and from UTF-8.');
  parameters.choice('gssencmode', { disable: true, prefer: true }, 'use sslmode=verify-full. GSSAPI is not supported.');
  parameters.ignore(IGNORED);
  parameters.refuseUnknown();
  return location;
}

/** As in libpq, the parameters `host` and `port` come before the address, and the variables after it. */
function readAddresses({ hosts, parameters }: ServerUrl): Address[] {
  const { PGHOST, PGPORT } = process.env;
  const written = hosts.map((text) => readAddress(text, (text === '' && Number(PGPORT)) || 5432));
  const ports = parameters.text('port')?.split(',');
  if (ports?.some((port) => !/^\d+$/.test(port) || Number(port) > 65_535))
    throw cannotHave('port', 'write a number, such as 5432.');
  const names = parameters.text('host')?.split(',') ?? written.map(({ host }) => host);
  return names.map((host, index) => ({
    host: host || PGHOST || 'localhost',
    port: Number(ports?.[index] ?? ports?.[0] ?? (written[index] ?? written[0]!).port),
  }));
}

function modeFromEnvironment(require: TlsMode): TlsMode | undefined {
  const value = process.env['PGSSLMODE'];
  if (!value) return undefined;
  const [, mode] = Object.entries({ ...TLS_MODES, require }).find(([word]) => plain(word) === plain(value)) ?? [];
  if (mode) return mode;
  throw new UrlFault('takes its TLS mode from PGSSLMODE, whose value is unknown', 'set PGSSLMODE to verify-full.');
}

/** JDBC's `currentSchema` is a search path, as SQL writes one. Prisma's `schema` is the exact name. */
function readSchemas(parameters: UrlParameters): SchemaName[] {
  const [path, exact] = [parameters.text('currentSchema', 'search_path'), parameters.text('schema')];
  if (!path) return exact ? exact.split(',').map((name) => ({ name: name.trim(), written: name.trim() })) : [];
  const entries = [...path.matchAll(/\s*(?:"((?:[^"]|"")+)"|([^",\s]+))\s*(?:,|$)/gy)];
  if (entries.map(([text]) => text).join('') !== path)
    throw cannotHave('currentSchema', 'write names with commas between them, such as billing,public.');
  return entries.map(([, quoted, bare = '']) => {
    const name = quoted?.replaceAll('""', '"');
    return { name: name ?? bare.replace(/[A-Z]/g, (letter) => letter.toLowerCase()), written: name ?? bare };
  });
}
