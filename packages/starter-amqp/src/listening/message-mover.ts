import { type Logger, VernalError } from '@vernal/core';
import type { Message } from 'amqplib';
import { pause } from '../connection/waiting.js';
import { Header } from '../messages/message.js';
import type { MessageSender } from '../sending/message-sender.js';
import { copyTo } from './copy-message.js';
import { deadLetterQueue } from './listener-queues.js';
import type { Move } from './message-handler.js';

const PAUSE = 1000;

/** Copies the messages of one listener from queue to queue. */
export class MessageMover {
  constructor(
    private readonly queue: string,
    private readonly sender: MessageSender,
    private readonly logger: Logger,
  ) {}

  /** Tries until the copy is confirmed. It rejects if the queue is gone, or if a try fails after `stop` has aborted. */
  async move(message: Message, move: Move, stop: AbortSignal): Promise<void> {
    for (let isFirst = true; ; isFirst = false) {
      try {
        return await this.#send(message, move);
      } catch (error) {
        if (hasCode(error, 'VERNAL_AMQP_UNROUTABLE')) throw error;
        if (isFirst) this.logger.warn(`Cannot move a message to the queue ${move.to} yet`, { error });
        await pause(PAUSE, stop);
        if (stop.aborted) throw error;
      }
    }
  }

  async #send(message: Message, { to, headers }: Move): Promise<void> {
    try {
      await this.sender.send(copyTo(to, message, headers));
    } catch (error) {
      // Another client can write headers that amqplib cannot.
      if (!hasCode(error, 'VERNAL_AMQP_INVALID_MESSAGE')) throw error;
      const { name } = deadLetterQueue(this.queue);
      this.logger.error(`A message cannot be copied whole, so only its body is kept in the queue ${name}`, { error });
      const properties = { headers: { [Header.ERROR]: (error as VernalError).summary } };
      await this.sender.send({ exchange: '', routingKey: name, content: message.content, properties });
    }
  }
}

function hasCode(error: unknown, code: string): boolean {
  return error instanceof VernalError && error.code === code;
}
