import { once } from 'node:events';
import { isIP, type Socket } from 'node:net';
import type Mysql from 'mysql2';
import { redacted } from '../../sql/redact.js';
import type { MysqlLocation } from '../../url/mysql-url.js';
import { type Address, isUnixSocket } from '../../url/server-url.js';
import { MYSQL_VALUE_OPTIONS, MysqlStatements } from '../../values/mysql.js';
import { driverField } from '../errors.js';
import { loadDriver } from '../load-driver.js';
import { type Session, type SessionDriver, TlsDeclinedError } from './session.js';

/** The server is shutting down, has killed the session, or has found it idle for too long. */
const CLOSING: readonly unknown[] = [1053, 1927, 4031];
/** What a server that is `read_only` answers to a write. */
const READ_ONLY: readonly unknown[] = [1290, 1836];

/** What mysql2 has in the place of `MYSQL_VALUE_OPTIONS`. A query's own options can switch these on, but not off. */
const DRIVER_DEFAULTS: Mysql.ConnectionOptions = {
  timezone: 'local',
  dateStrings: false,
  supportBigNumbers: false,
  jsonStrings: false,
};

const DESCRIBE_SESSION = `select concat(connection_id()) as id, concat(@@hostname, ':', @@port, ':', @@server_id) as server,
  concat(@@read_only) as read_only`;

export class MysqlDriver implements SessionDriver {
  readonly #mysql = loadDriver('mysql') as typeof Mysql;
  readonly #location: MysqlLocation;

  constructor(location: MysqlLocation) {
    this.#location = location;
  }

  async open(socket: Socket, address: Address, useTls: boolean): Promise<Session> {
    const raw = this.#mysql.createConnection(this.#options(connect(socket, address), address, useTls));
    raw.on('error', () => socket.destroy());
    await once(raw, 'connect').catch((error: unknown) => {
      throw driverField(error, 'code') === 'HANDSHAKE_NO_SSL_SUPPORT' ? new TlsDeclinedError(error) : error;
    });
    const statements = await MysqlStatements.open(raw, this.#mysql);
    let hasRefusedWrite = false;
    const rethrow = (error: unknown): never => {
      hasRefusedWrite ||= READ_ONLY.includes(driverField(error, 'errno'));
      if (driverField(error, 'fatal') || CLOSING.includes(driverField(error, 'errno'))) socket.destroy();
      throw error;
    };
    const execute: Session['execute'] = (sql, parameters) => statements.execute(sql, parameters).catch(rethrow);
    const { id, server, read_only } = (await execute(DESCRIBE_SESSION, [])).rows[0]!;
    return {
      // A proxy makes up the id that it announces.
      identity: Number(id) === raw.threadId ? { server: String(server), id: raw.threadId } : undefined,
      isReadOnly: !['0', 'OFF'].includes(String(read_only)),
      get hasRefusedWrite() {
        return hasRefusedWrite;
      },
      execute,
      async lend(call) {
        Object.assign(raw.config, DRIVER_DEFAULTS);
        try {
          return await call(raw as never);
        } catch (error) {
          return rethrow(redacted(error));
        } finally {
          Object.assign(raw.config, MYSQL_VALUE_OPTIONS);
        }
      },
      async *stream(sql, parameters) {
        try {
          yield* statements.stream(sql, parameters);
        } catch (error) {
          rethrow(error);
        }
      },
      async isRunning(other) {
        const query = `select 1 from information_schema.processlist where id = ? and command <> 'Sleep'`;
        return (await execute(query, [other.id])).rows.length > 0;
      },
      cancel: (other) => execute(`kill query ${other.id}`, []),
      end: () => raw.end(() => {}),
    };
  }

  #options(socket: Socket, address: Address, useTls: boolean): Mysql.ConnectionOptions {
    const { database, username, password, tls, collation, allowPublicKeyRetrieval } = this.#location;
    return {
      ...MYSQL_VALUE_OPTIONS,
      ...(isUnixSocket(address) ? { socketPath: address.host } : address),
      ...(collation && { charset: collation }),
      stream: socket,
      database,
      user: username,
      password,
      allowPublicKeyRetrieval,
      // The caller has a limit of its own.
      connectTimeout: 0,
      ssl: useTls
        ? {
            ...tls.readFiles(),
            rejectUnauthorized: tls.mode.startsWith('verify'),
            verifyIdentity: tls.mode === 'verify-full',
          }
        : undefined,
    };
  }
}

function connect(socket: Socket, address: Address): Socket {
  if (isUnixSocket(address)) return socket.connect(address.host);
  // mysql2 gives Node no name to check for an IP address, and has no option for one. Node then checks this field of the
  // socket, and failing that "localhost".
  if (isIP(address.host)) Reflect.set(socket, '_host', address.host);
  return socket.setNoDelay().connect(address.port, address.host);
}
