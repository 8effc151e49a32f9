import type { QueryResult } from 'kysely';
import type Pg from 'pg';
import type { ServerLocation } from '../source/url.js';
import { quoteIdentifier } from '../sql/dialect.js';
import type { Connection, ConnectionPool, PoolSettings, Row } from './connection.js';
import { loadDriver } from './load-driver.js';
import { toInteger } from './values.js';

const [INT8, DATE, TIMESTAMP, TIMESTAMPTZ] = [20, 1082, 1114, 1184];
const COUNTING_COMMANDS = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);

/** PostgreSQL connections from pg's own pool. */
export class PostgresPool implements ConnectionPool {
  readonly size: number;
  readonly #pool: Pg.Pool;
  readonly #sessionSetup: string;
  readonly #connections = new WeakMap<Pg.PoolClient, PostgresConnection>();
  readonly #held = new Set<Connection>();

  constructor(location: ServerLocation, settings: PoolSettings) {
    const pg = loadDriver('postgresql') as typeof Pg;
    // Overrides apply to this pool alone, and leave other users of pg in the process as they were.
    const types = new pg.TypeOverrides();
    types.setTypeParser(INT8, toInteger);
    types.setTypeParser(DATE, (text) => text);
    const parseZoned = pg.types.getTypeParser(TIMESTAMPTZ) as (text: string) => unknown;
    types.setTypeParser(TIMESTAMP, (text) => parseZoned(text.replace(/(?<=\d)(?= BC$|$)/, '+00')));
    this.size = settings.maxSize;
    this.#sessionSetup = sessionSetup(location.parameters.get('currentSchema') ?? location.parameters.get('schema'));
    this.#pool = new pg.Pool({
      connectionString: connectionString(location),
      types,
      max: settings.maxSize,
      // A little after the limit of the caller, whose error says more.
      connectionTimeoutMillis: Math.min(settings.connectionTimeout + 100, 2 ** 31 - 1),
      idleTimeoutMillis: settings.idleTimeout,
      keepAlive: true,
      allowExitOnIdle: true,
    });
    // With no listener, a lost connection would end the process. The pool drops it, and its next statement fails.
    this.#pool.on('error', () => {});
    this.#pool.on('connect', (client) => client.on('error', () => {}));
  }

  async acquire(): Promise<Connection> {
    const client = await this.#pool.connect();
    let connection = this.#connections.get(client);
    if (!connection) {
      await client.query(this.#sessionSetup).catch((error: unknown) => {
        client.release(true);
        throw error;
      });
      this.#connections.set(client, (connection = new PostgresConnection(client, this.#held)));
    }
    this.#held.add(connection);
    return connection;
  }

  async close(): Promise<void> {
    const ended = this.#pool.end();
    // pg would wait for ever for a connection that is never released.
    for (const connection of this.#held) connection.discard();
    await ended;
  }
}

class PostgresConnection implements Connection {
  readonly #client: Pg.PoolClient;
  readonly #held: Set<Connection>;
  #isLost = false;

  constructor(client: Pg.PoolClient, held: Set<Connection>) {
    this.#client = client;
    this.#held = held;
  }

  async execute(sql: string, parameters: readonly unknown[] = []): Promise<QueryResult<Row>> {
    // pg would write a date in the process's zone, which a column with no zone then drops.
    const values = parameters.map((value) => (value instanceof Date ? value.toISOString() : value));
    try {
      // Several statements in one text give a list of results.
      const { command, rowCount, rows } = [await this.#client.query<Row>(sql, values)].flat().at(-1)!;
      return COUNTING_COMMANDS.has(command) ? { rows, numAffectedRows: BigInt(rowCount ?? 0) } : { rows };
    } catch (error) {
      // Classes 57P and 08 mean that the server is closing the connection, which pg learns only a moment later.
      this.#isLost ||= /^(?:57P|08)/.test((error as Pg.DatabaseError).code ?? '');
      throw error;
    }
  }

  async *stream(sql: string, parameters: readonly unknown[], chunkSize: number): AsyncIterable<Row[]> {
    await this.execute('begin');
    try {
      await this.execute(`declare vernal_stream no scroll cursor for ${sql}`, parameters);
      for (;;) {
        const { rows } = await this.execute(`fetch ${chunkSize} from vernal_stream`);
        if (rows.length === 0) return;
        yield rows;
      }
    } finally {
      if (!this.#isLost) await this.execute('commit');
    }
  }

  release(): void {
    if (this.#held.delete(this)) this.#client.release(this.#isLost);
  }

  discard(): void {
    this.#isLost = true;
    this.release();
  }
}

function sessionSetup(schemas: string | null): string {
  const path = schemas?.split(',').map((schema) => quoteIdentifier(schema.trim(), 'postgresql'));
  return `set time zone 'UTC'${path ? `; set search_path to ${path.join(', ')}` : ''}`;
}

/** pg reads the parameters, such as sslmode, only from a URL, and lets that URL win over its other options. */
function connectionString({ host, port, database, username, password, parameters }: ServerLocation): string {
  const query = new URLSearchParams(parameters);
  if (username !== undefined) query.set('user', username);
  if (password !== undefined) query.set('password', password);
  if (query.get('ssl') === 'false') query.set('ssl', '0');
  return `postgres://${host && `${host}:${port}`}/${encodeURI(database)}?${query.toString()}`;
}
