import type { RabbitConnection } from '../broker/rabbit-connection.js';
import type { Session } from '../connection/session.js';
import { Header } from '../messages/message.js';
import type { MessageSender } from '../sending/message-sender.js';
import { countMessages } from '../topology/declare.js';
import { copyTo } from './copy-message.js';
import { deadLetterQueue } from './listener-queues.js';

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
    return countMessages(await this.#session(), deadLetterQueue(queue).name);
  }

  /** Puts the messages back in the listener's queue, oldest first and with all their attempts, and says how many. */
  async resubmit(queue: string, limit = Infinity): Promise<number> {
    const session = await this.#session();
    const { name } = deadLetterQueue(queue);
    // Counted first, so that a message which fails again is not sent round for ever.
    const most = Math.min(limit, await countMessages(session, name));
    const channel = await session.openChannel();
    try {
      let moved = 0;
      for (; moved < most; moved++) {
        const message = await session.answer(channel.get(name));
        if (!message) break;
        await this.#sender.send(copyTo(queue, message, { [Header.ATTEMPTS]: undefined, [Header.ERROR]: undefined }));
        channel.ack(message);
      }
      return moved;
    } finally {
      await session.closeChannel(channel);
    }
  }

  #session(): Promise<Session> {
    return this.#connection.listening.acquire(AbortSignal.timeout(this.#timeout));
  }
}
