import { randomUUID } from 'node:crypto';
import { captureDurableContext, type TransactionSynchronizer, VernalError } from '@vernal/core';
import { encodeBody } from '../messages/body.js';
import { HEADER_PREFIX, headersFor, invalidMessage } from '../messages/message.js';
import type { MessageSender } from './message-sender.js';

/** The options of {@link RabbitTemplate.convertAndSend}. */
export interface SendOptions {
  /** What listeners tell duplicates by. A new UUID by default. */
  readonly messageId?: string | undefined;
  /** The kind of message, such as `'orders.placed'`. */
  readonly type?: string | undefined;
  readonly correlationId?: string | undefined;
  readonly replyTo?: string | undefined;
  /** Names that begin with `vernal-` are reserved. */
  readonly headers?: Readonly<Record<string, string | number | boolean | undefined>> | undefined;
  /** With a type other than JSON, the body must be bytes or a string, and is sent as it is. */
  readonly contentType?: string | undefined;
  /** Allows a send inside a database transaction. The message goes at once, and stays sent after a rollback. */
  readonly outsideTransaction?: boolean | undefined;
}

/**
 * Sends messages to RabbitMQ. A send resolves only when the broker has put the message in a queue.
 * ```ts
 * await rabbit.convertAndSend('orders', 'order.placed', { id: 7 });
 * await rabbit.sendToQueue('mail', { to: 'ada@example.com' });
 * ```
 */
export class RabbitTemplate {
  readonly #sender: MessageSender;
  readonly #maxSize: number;
  readonly #transactions: TransactionSynchronizer | undefined;

  /** @internal */
  constructor(sender: MessageSender, maxSize: number, transactions: TransactionSynchronizer | undefined) {
    this.#sender = sender;
    this.#maxSize = maxSize;
    this.#transactions = transactions;
  }

  /** Sends bytes as they are, and anything else as JSON. */
  async convertAndSend(exchange: string, routingKey: string, body: unknown, options: SendOptions = {}): Promise<void> {
    const { messageId = randomUUID(), type, correlationId, replyTo, headers = {} } = options;
    if (!options.outsideTransaction && this.#transactions?.activeTransactions.length) throw insideTransaction();
    if (typeof exchange !== 'string' || typeof routingKey !== 'string') {
      throw invalidMessage(
        'its exchange and routing key must be texts',
        'call convertAndSend(exchange, routingKey, body), or sendToQueue(queue, body).',
      );
    }
    checkHeaders(headers);
    const { content, contentType } = encodeBody(body, options.contentType);
    if (content.length > this.#maxSize) {
      throw invalidMessage(
        `its body has ${content.length} bytes, and the limit is ${this.#maxSize}`,
        'send a reference to the data, or raise spring.rabbitmq.template.max-message-size.',
      );
    }
    const properties = {
      messageId,
      type,
      correlationId,
      replyTo,
      contentType,
      timestamp: Math.floor(Date.now() / 1000),
      headers: { ...headers, ...headersFor(captureDurableContext()) },
    };
    await this.#sender.send({ exchange, routingKey, content, properties });
  }

  /** Sends straight to one queue, through the default exchange. */
  sendToQueue(queue: string, body: unknown, options?: SendOptions): Promise<void> {
    return this.convertAndSend('', queue, body, options);
  }
}

function checkHeaders(headers: NonNullable<SendOptions['headers']>): void {
  for (const [name, value] of Object.entries(headers)) {
    const fix = 'choose a name that is not reserved, and give it a text, a finite number or a boolean.';
    // RabbitMQ reads CC and BCC as further routing keys.
    if (name.startsWith(HEADER_PREFIX) || name === 'CC' || name === 'BCC') {
      throw invalidMessage(`the header ${JSON.stringify(name)} is reserved`, fix);
    }
    if (!['string', 'boolean', 'undefined'].includes(typeof value) && !Number.isFinite(value)) {
      throw invalidMessage(`the header ${JSON.stringify(name)} holds no plain value`, fix);
    }
  }
}

function insideTransaction(): VernalError {
  return new VernalError(
    'A message cannot be sent inside a database transaction, because a rollback would not take it back.',
    {
      code: 'VERNAL_AMQP_SEND_IN_TRANSACTION',
      fix: 'publish an @Externalized event, which is stored with the transaction and sent after its commit. If the message may outlive a rollback, pass { outsideTransaction: true }.',
    },
  );
}
