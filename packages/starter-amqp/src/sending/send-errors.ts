import { VernalError } from '@vernal/core';
import type { OutgoingMessage } from '../messages/message.js';

export function unroutable(message: OutgoingMessage): VernalError {
  return failure(message, 'reached no queue', {
    code: 'VERNAL_AMQP_UNROUTABLE',
    fix: 'correct the routing key, or define the Queue and its Binding as beans.',
  });
}

export function refused(message: OutgoingMessage, reason: string): VernalError {
  return failure(message, `was refused by RabbitMQ (${reason})`, {
    code: 'VERNAL_AMQP_REFUSED',
    fix: 'check that the exchange exists, that the user may write to it, and that its queues have room.',
  });
}

export function unconfirmed(message: OutgoingMessage, reason: string): VernalError {
  return failure(message, `may or may not have arrived, because ${reason}`, {
    code: 'VERNAL_AMQP_UNCONFIRMED',
    fix: "send it again with this error's messageId, so that listeners can drop the duplicate.",
  });
}

function failure(
  { exchange, routingKey, properties: { messageId } }: OutgoingMessage,
  outcome: string,
  options: { readonly code: string; readonly fix: string },
): VernalError {
  const key = JSON.stringify(routingKey);
  const target = exchange === '' ? `the queue ${key}` : `the exchange ${JSON.stringify(exchange)} with the key ${key}`;
  return new VernalError(`The message for ${target} ${outcome}.`, {
    ...options,
    facts: { exchange, routingKey, messageId },
  });
}
