import type { Socket } from 'node:net';
import type Pg from 'pg';
import { redacted } from '../../sql/redact.js';
import type { PostgresLocation } from '../../url/postgres-url.js';
import type { Address } from '../../url/server-url.js';
import { PostgresStatements, postgresValueOptions } from '../../values/postgres.js';
import type { Row } from '../../values/values.js';
import { driverField } from '../errors.js';
import { loadDriver } from '../load-driver.js';
import { requireChannelBinding } from './channel-binding.js';
import { checkSearchPath, explainRefusedSetting, searchPathOption } from './search-path.js';
import { type Session, type SessionDriver, TlsDeclinedError } from './session.js';

const NO_TLS = 'N'.charCodeAt(0);
/** What pg_hba.conf answers, as when it admits a client only without TLS. */
const NOT_ADMITTED = '28000';
/** The server is closing the connection, which pg learns only a moment later. */
const CLOSING = /^(?:57P0[1245]|08(?!P01)|25P0[34])/;

const DESCRIBE_SESSION = `select pg_backend_pid()::text as id, extract(epoch from pg_postmaster_start_time())::text as server,
  current_setting('transaction_read_only') as read_only`;

export class PostgresDriver implements SessionDriver {
  readonly #pg = loadDriver('postgresql') as typeof Pg;
  readonly #location: PostgresLocation;

  constructor(location: PostgresLocation) {
    this.#location = location;
  }

  async open(socket: Socket, address: Address, useTls: boolean): Promise<Session> {
    const ownTypes = postgresValueOptions().types!;
    let types = ownTypes;
    const client = new this.#pg.Client({
      ...this.#options(socket, address, useTls),
      types: { getTypeParser: (id, format) => types.getTypeParser(id, format) as unknown },
    });
    client.on('error', () => socket.destroy());
    const processId = await this.#logIn(client, socket, useTls);
    const { id, server, read_only } = (await client.query<Record<string, string>>(DESCRIBE_SESSION)).rows[0]!;
    // A pooler makes up the process id that it announces, since each transaction may run in another process.
    const isBehindPooler = this.#location.isBehindPooler || Number(id) !== processId;
    await checkSearchPath(client, this.#location.schemas);
    const statements = await PostgresStatements.open(client, { isBehindPooler }, this.#pg);
    const rethrow = (error: unknown): never => {
      if (CLOSING.test(String(driverField(error, 'code')))) socket.destroy();
      throw error;
    };
    const execute: Session['execute'] = (sql, parameters) => statements.execute(sql, parameters).catch(rethrow);
    return {
      identity: isBehindPooler ? undefined : { server: server!, id: Number(id) },
      isReadOnly: read_only === 'on',
      execute,
      lend: async (call) => {
        types = this.#pg.types;
        try {
          return await call(client as never);
        } catch (error) {
          return rethrow(redacted(error));
        } finally {
          types = ownTypes;
        }
      },
      stream: (sql, parameters, chunkSize) => readCursor(execute, sql, parameters, chunkSize),
      async isRunning(other) {
        const query = `select 1 from pg_stat_activity where pid = $1 and coalesce(state, '') not like 'idle%'`;
        return (await client.query(query, [other.id])).rows.length > 0;
      },
      cancel: (other) => client.query('select pg_cancel_backend($1)', [other.id]),
      end: () => void client.end().catch(() => {}),
    };
  }

  #options(socket: Socket, { host, port }: Address, useTls: boolean): Pg.ClientConfig {
    const { database, username, password, tls, schemas, channelBinding, clientOptions } = this.#location;
    const options = [clientOptions['options'] ?? process.env['PGOPTIONS'], searchPathOption(schemas)];
    return {
      ...clientOptions,
      host,
      port,
      database,
      user: username,
      password,
      options: options.filter(Boolean).join(' '),
      stream: () => socket,
      enableChannelBinding: channelBinding === 'require',
      ssl: useTls && {
        ...tls.readFiles(),
        // Without this, older releases of pg check a certificate against "localhost" when the host is an IP address.
        host,
        rejectUnauthorized: tls.mode.startsWith('verify'),
        ...(tls.mode === 'verify-ca' && { checkServerIdentity: () => undefined }),
      },
    };
  }

  /** Gives the process id that the server announces. */
  async #logIn(client: Pg.Client, socket: Socket, useTls: boolean): Promise<number | undefined> {
    let processId: number | undefined;
    let offersTls = true;
    client.connection.once('backendKeyData', (key: { processID: number }) => (processId = key.processID));
    if (useTls) socket.once('data', (answer: Buffer) => (offersTls = answer[0] !== NO_TLS));
    try {
      await (this.#location.channelBinding === 'require' ? requireChannelBinding(client, socket) : client.connect());
    } catch (error) {
      if (useTls && (!offersTls || driverField(error, 'code') === NOT_ADMITTED)) throw new TlsDeclinedError(error);
      throw explainRefusedSetting(error, this.#location.schemas);
    }
    return processId;
  }
}

async function* readCursor(
  execute: Session['execute'],
  sql: string,
  parameters: readonly unknown[],
  chunkSize: number,
): AsyncGenerator<Row> {
  await execute('begin', []);
  let hasFailed = false;
  try {
    await execute(`declare vernal_stream no scroll cursor for ${sql}`, parameters);
    for (;;) {
      const { rows } = await execute(`fetch ${chunkSize} from vernal_stream`, []);
      yield* rows;
      if (rows.length < chunkSize) return;
    }
  } catch (error) {
    hasFailed = true;
    await execute('rollback', []).catch(() => {});
    throw error;
  } finally {
    if (!hasFailed) await execute('commit', []);
  }
}
