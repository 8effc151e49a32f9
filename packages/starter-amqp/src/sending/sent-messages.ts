import { decodeBody } from '../messages/body.js';
import type { Headers, OutgoingMessage } from '../messages/message.js';
import { MessageSender } from './message-sender.js';

const MOST_KEPT = 10_000;

/** A message that a test has sent, with its body as a listener would get it. */
export interface SentMessage {
  readonly exchange: string;
  readonly routingKey: string;
  readonly body: unknown;
  readonly messageId: string | undefined;
  readonly headers: Headers;
}

/** In a test without a broker, this bean takes what the application sends. */
export class SentMessages extends MessageSender {
  #messages: OutgoingMessage[] = [];

  /** The latest 10,000, oldest first. */
  get all(): SentMessage[] {
    return this.#messages.map(({ exchange, routingKey, content, properties }) => ({
      exchange,
      routingKey,
      body: decodeBody(content, properties.contentType),
      messageId: properties.messageId,
      headers: properties.headers as Headers,
    }));
  }

  clear(): void {
    this.#messages = [];
  }

  async send(message: OutgoingMessage): Promise<void> {
    if (this.#messages.push(message) > MOST_KEPT) this.#messages.shift();
  }
}
