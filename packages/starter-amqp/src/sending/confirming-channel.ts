import type { ConfirmChannel } from 'amqplib';
import { messageOf } from '../connection/errors.js';
import type { Session } from '../connection/session.js';
import { invalidMessage, type OutgoingMessage } from '../messages/message.js';
import { refused, unconfirmed, unroutable } from './send-errors.js';

/** The unconfirmed messages with one id and routing key. A return does not say which of them it is, so all fail. */
interface Twins {
  count: number;
  isReturned: boolean;
}

/** A channel that tells what became of each message. */
export class ConfirmingChannel {
  readonly #unconfirmed = new Map<string, Twins>();
  #refusal: Error | undefined;
  #isClosed = false;

  constructor(
    private readonly session: Session,
    private readonly channel: ConfirmChannel,
  ) {
    channel.on('error', (error) => (this.#refusal = error));
    // Ahead of amqplib's own listener, which fails the messages that are waiting.
    channel.prependListener('close', () => (this.#isClosed = true));
    // The broker confirms an unroutable message too, after it has returned it.
    channel.on('return', ({ fields, properties }) => {
      const twins = this.#unconfirmed.get(keyOf(fields.routingKey, properties.messageId as string | undefined));
      if (twins) twins.isReturned = true;
    });
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  get isIdle(): boolean {
    return this.#unconfirmed.size === 0;
  }

  publish(message: OutgoingMessage): Promise<void> {
    const { exchange, routingKey, content, properties } = message;
    const key = keyOf(routingKey, properties.messageId);
    const twins = this.#unconfirmed.get(key) ?? { count: 0, isReturned: false };
    return new Promise((resolve, reject) => {
      const settle = (error: unknown): void => {
        if (--twins.count === 0) this.#unconfirmed.delete(key);
        if (twins.isReturned) reject(unroutable(message));
        else if (error) reject(this.#explain(message));
        else resolve();
      };
      try {
        this.channel.publish(
          exchange,
          routingKey,
          content,
          { ...properties, persistent: true, mandatory: true },
          settle,
        );
        twins.count++;
        this.#unconfirmed.set(key, twins);
      } catch (error) {
        const isUnencodable = error instanceof TypeError || error instanceof RangeError;
        const fix = 'keep names and ids to 255 bytes, and the headers to 64KB of plain values.';
        reject(isUnencodable ? invalidMessage(messageOf(error), fix) : this.#explain(message));
      }
    });
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.session.closeChannel(this.channel);
  }

  #explain(message: OutgoingMessage): Error {
    if (this.#refusal) return refused(message, this.#refusal.message);
    if (this.#isClosed) return unconfirmed(message, 'the connection to RabbitMQ was lost');
    return refused(message, 'a queue is full or out of order');
  }
}

/** Made from bytes, since a text that is not valid Unicode comes back changed. */
function keyOf(routingKey: string, messageId = ''): string {
  return Buffer.from(`${routingKey} ${messageId}`).toString('latin1');
}
