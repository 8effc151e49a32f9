import { VernalError } from '@vernal/core';
import type { Message, Options } from 'amqplib';
import type { RabbitConnection } from '../broker/rabbit-connection.js';
import { ReplyCode, replyCodeOf } from '../connection/errors.js';
import type { Session } from '../connection/session.js';
import { Header, type Headers } from '../messages/message.js';
import type { MessageSender } from '../sending/message-sender.js';
import { copyTo, originOf } from './copy-message.js';
import { deadLetterQueue } from './listener-queues.js';

/** A message that a listener has given up on. */
export interface DeadLetter {
  readonly messageId: string | undefined;
  readonly type: string | undefined;
  /** Where it was first sent. */
  readonly exchange: string;
  readonly routingKey: string;
  readonly headers: Headers;
  /** The body as it was sent, since it may not parse. */
  readonly content: Buffer;
  readonly contentType: string | undefined;
  /** Why its last attempt failed. */
  readonly error: string | undefined;
}

/** The messages that listeners have given up on. Each method takes the name of the listener's own queue. */
export class DeadLetters {
  readonly #connection: RabbitConnection;
  readonly #sender: MessageSender;
  readonly #timeout: number;

  /** @internal */
  constructor(connection: RabbitConnection, sender: MessageSender, timeout: number) {
    this.#connection = connection;
    this.#sender = sender;
    this.#timeout = timeout;
  }

  async count(queue: string): Promise<number> {
    return this.#count(await this.#session(), queue);
  }

  /** The oldest messages, which stay where they are. */
  async find(queue: string, limit = 100): Promise<DeadLetter[]> {
    const found: DeadLetter[] = [];
    await this.#visit(queue, limit, async (message) => {
      found.push(describe(message));
      return false;
    });
    return found;
  }

  /** Puts all or the chosen messages back in the listener's queue, with all their attempts, and says how many. */
  resubmit(queue: string, isChosen: (letter: DeadLetter) => boolean = () => true): Promise<number> {
    return this.#visit(queue, Infinity, async (message) => {
      if (!isChosen(describe(message))) return false;
      await this.#sender.send(copyTo(queue, message, { [Header.ATTEMPTS]: undefined, [Header.ERROR]: undefined }));
      return true;
    });
  }

  /** Deletes the chosen messages for good, and says how many. */
  discard(queue: string, isChosen: (letter: DeadLetter) => boolean): Promise<number> {
    return this.#visit(queue, Infinity, async (message) => isChosen(describe(message)));
  }

  /** Removes the messages for which `isDone` gives `true`. The broker takes the others back when the channel closes. */
  async #visit(queue: string, limit: number, isDone: (message: Message) => Promise<boolean>): Promise<number> {
    const session = await this.#session();
    // Counted first, so that a message which fails again is not sent round for ever.
    const most = Math.min(limit, await this.#count(session, queue));
    const channel = await session.openChannel();
    try {
      let removed = 0;
      for (let seen = 0; seen < most; seen++) {
        const message = await session.answer(channel.get(deadLetterQueue(queue).name));
        if (!message) break;
        if (!(await isDone(message))) continue;
        channel.ack(message);
        removed++;
      }
      return removed;
    } finally {
      await session.closeChannel(channel);
    }
  }

  async #count(session: Session, queue: string): Promise<number> {
    const { name } = deadLetterQueue(queue);
    try {
      return (await session.run((channel) => channel.checkQueue(name))).messageCount;
    } catch (error) {
      if (replyCodeOf(error) !== ReplyCode.NOT_FOUND) throw error;
      throw new VernalError(`There is no queue "${name}".`, {
        code: 'VERNAL_AMQP_DECLARATION',
        fix: 'give the name of the queue that the listener itself reads, without ".dlq".',
      });
    }
  }

  #session(): Promise<Session> {
    return this.#connection.listening.acquire(AbortSignal.timeout(this.#timeout));
  }
}

function describe(message: Message): DeadLetter {
  const { messageId, type, contentType } = message.properties as Options.Publish;
  const headers: Headers = { ...message.properties.headers };
  const error = headers[Header.ERROR];
  const { exchange, routingKey } = originOf(message);
  return {
    messageId,
    type,
    contentType,
    exchange,
    routingKey,
    headers,
    content: message.content,
    error: typeof error === 'string' ? error : undefined,
  };
}
