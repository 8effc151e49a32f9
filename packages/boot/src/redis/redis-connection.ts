import { createRequire } from 'node:module';
import { isIP } from 'node:net';
import { type Logger, VernalError } from '@vernal/core';
import type { Redis, RedisOptions } from 'ioredis';
import type { RedisProperties } from './redis-properties.js';
import { parseRedisUrl } from './redis-url.js';

/**
 * The one connection that starters share. It reconnects by itself, and logs one warning for each outage.
 * While Redis is down, commands fail at once and are never sent later.
 */
export class RedisConnection {
  /** `host:port`, which is safe to print. */
  readonly address: string;
  readonly #client: Redis;
  readonly #logger: Logger;
  #state: 'opening' | 'up' | 'down' | 'closed' = 'opening';
  #lastError: Error | undefined;

  private constructor(client: Redis, logger: Logger) {
    this.address = `${client.options.host}:${client.options.port}`;
    this.#client = client;
    this.#logger = logger;
    client.on('error', (error: Error) => (this.#lastError = error));
    client.on('close', () => this.#state === 'up' && this.#wentDown());
    client.on('ready', () => this.#state === 'down' && this.#cameUp());
  }

  /**
   * Connects. A server that cannot be reached is a warning; one that refuses the login is an error.
   * @param clientUrl The `import.meta.url` of a package that depends on ioredis, which boot itself does not install.
   */
  static async open(properties: RedisProperties, logger: Logger, clientUrl: string): Promise<RedisConnection> {
    const { Redis: Client } = createRequire(clientUrl)('ioredis') as { Redis: new (options: RedisOptions) => Redis };
    const connection = new RedisConnection(new Client(optionsOf(properties)), logger.named('Redis'));
    await connection.#connect();
    return connection;
  }

  /**
   * Sends a command. Texts in the reply are `Buffer`s.
   * Rejects with `VERNAL_REDIS_UNAVAILABLE` during an outage, and `VERNAL_REDIS_COMMAND_FAILED` if Redis refuses it.
   */
  async call(command: string, ...args: (string | number | Buffer)[]): Promise<unknown> {
    try {
      return await this.#client.callBuffer(command, args);
    } catch (error) {
      // The client's errors carry the command's arguments, so they are not passed on as the cause.
      const facts = { address: this.address };
      if (isReply(error)) {
        throw new VernalError(`Redis at ${this.address} refused ${command}: ${reasonOf(error)}`, {
          code: 'VERNAL_REDIS_COMMAND_FAILED',
          facts,
          fix: "check the server's memory limit and role, and the user's permissions.",
        });
      }
      throw new VernalError(`Redis at ${this.address} is not available.`, {
        code: 'VERNAL_REDIS_UNAVAILABLE',
        facts,
        fix: 'start it, or correct spring.data.redis.url. The connection comes back by itself.',
      });
    }
  }

  /** Resolves if the server answers. */
  async ping(): Promise<void> {
    await this.call('PING');
  }

  close(): void {
    this.#state = 'closed';
    this.#client.disconnect();
  }

  async #connect(): Promise<void> {
    await this.#client.connect().catch(() => {});
    // With no password at all, a server that wants one may say so only at the first command.
    if (this.#client.status === 'ready') await this.#client.ping().catch((error: Error) => (this.#lastError = error));
    const error = this.#lastError;
    if (isReply(error) && !/^(LOADING|BUSY|MASTERDOWN|ERR max number)/.test(error.message)) {
      this.close();
      throw new VernalError(`Redis at ${this.address} refused the connection: ${reasonOf(error)}`, {
        code: 'VERNAL_REDIS_REFUSED',
        facts: { address: this.address },
        fix: 'correct the user, the password or the database in spring.data.redis.',
      });
    }
    if (this.#client.status === 'ready') this.#state = 'up';
    else this.#wentDown();
  }

  #wentDown(): void {
    this.#state = 'down';
    const reason = this.#lastError ? reasonOf(this.#lastError) : 'the connection was closed';
    this.#logger.warn(`Redis at ${this.address} is not available (${reason}). Going on without it until it is back.`);
  }

  #cameUp(): void {
    this.#state = 'up';
    this.#lastError = undefined;
    this.#logger.info(`Redis at ${this.address} is available again.`);
  }
}

function optionsOf(properties: RedisProperties): RedisOptions {
  const url = properties.url === undefined ? undefined : parseRedisUrl(properties.url);
  const { host, port } = url ?? properties;
  return {
    host,
    port,
    username: url?.username ?? properties.username,
    password: url?.password ?? properties.password,
    db: url?.database ?? properties.database,
    ...((url?.isSecure || properties.ssl.enabled) && { tls: isIP(host) ? {} : { servername: host } }),
    lazyConnect: true,
    connectTimeout: properties.connectTimeout,
    // A silent server loses its connection, so that only the first commands wait for it.
    socketTimeout: properties.timeout,
    disconnectTimeout: 100,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    retryStrategy: (attempt) => Math.min(attempt * 100, 1000),
    // After a failover, the address leads to the new primary.
    reconnectOnError: (error) => error.message.startsWith('READONLY'),
  };
}

function isReply(error: unknown): error is Error {
  return error instanceof Error && error.name === 'ReplyError';
}

/** Without the arguments that Redis echoes for a command it does not know, which may be the password. */
function reasonOf(error: NodeJS.ErrnoException): string {
  return error.code ?? error.message.replace(/, with args beginning with.*/s, '');
}
