import type { SecureContextOptions } from 'node:tls';
import type { Channel, ChannelModel, ConfirmChannel } from 'amqplib';
import { type Address, describeAddress } from './addresses.js';
import type { RabbitProperties } from './rabbit-properties.js';
import { until, within } from './waiting.js';

/** How long the broker gets to agree to a close. */
const CLOSE_TIMEOUT = 1000;

export interface SessionOptions {
  readonly properties: RabbitProperties;
  readonly tls: SecureContextOptions | undefined;
  /** Shown in the broker's list of connections. */
  readonly name: string;
}

/** One open connection, on which every command has a deadline. */
export class Session {
  /** Resolves to the reason, once the connection has ended. */
  readonly ended: Promise<unknown>;

  private constructor(
    readonly connection: ChannelModel,
    readonly address: string,
    private readonly socket: AbortController,
    private readonly commandTimeout: number,
  ) {
    // Each error is followed by a close that carries it.
    connection.on('error', () => {});
    this.ended = new Promise((resolve) => {
      connection.once('close', (error) => {
        resolve(socket.signal.reason ?? error);
        // amqplib only ends its side, and a silent peer would keep the socket open.
        socket.abort();
      });
    });
  }

  static async open(address: Address, { properties, tls, name }: SessionOptions, stop: AbortSignal): Promise<Session> {
    const { connect } = await import('amqplib');
    const socket = new AbortController();
    const target = {
      protocol: address.isTls ? 'amqps' : 'amqp',
      hostname: address.host,
      port: address.port,
      username: address.username,
      password: address.password,
      vhost: encodeURIComponent(address.virtualHost),
      heartbeat: Math.round(properties.requestedHeartbeat / 1000),
    };
    const options = { ...tls, signal: socket.signal, noDelay: true, clientProperties: { connection_name: name } };
    try {
      const connection = await within(properties.connectionTimeout, () => until(stop, connect(target, options)));
      return new Session(connection, describeAddress(address), socket, properties.channelRpcTimeout);
    } catch (error) {
      socket.abort();
      throw error;
    }
  }

  /** Waits for the answer to a command. A connection that gives none in time is dropped. */
  answer<T>(command: Promise<T>): Promise<T> {
    return within(this.commandTimeout, (deadline) => {
      deadline.addEventListener('abort', () => this.socket.abort(deadline.reason));
      return command;
    });
  }

  async openChannel(): Promise<Channel> {
    return (await this.answer(this.connection.createChannel())).on('error', () => {});
  }

  openConfirmChannel(): Promise<ConfirmChannel> {
    return this.answer(this.connection.createConfirmChannel());
  }

  /** Runs a command on a channel of its own, because the broker closes the channel of a command that it refuses. */
  async run<T>(command: (channel: Channel) => Promise<T>): Promise<T> {
    const channel = await this.openChannel();
    try {
      return await this.answer(command(channel));
    } finally {
      await this.closeChannel(channel);
    }
  }

  /** Does nothing to a channel that is closed already. */
  closeChannel(channel: Channel): Promise<void> {
    return this.answer(channel.close()).catch(() => {});
  }

  async close(): Promise<void> {
    await within(CLOSE_TIMEOUT, () => this.connection.close()).catch(() => {});
    this.socket.abort();
  }
}
