import type { OutgoingMessage } from '../messages/message.js';

/** Where messages go: to the broker, or in a test to a list. */
export abstract class MessageSender {
  /** Resolves once the message is safe in a queue. */
  abstract send(message: OutgoingMessage): Promise<void>;
}
