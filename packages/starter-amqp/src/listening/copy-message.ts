import type { Message, Options } from 'amqplib';
import { Header, type Headers, type OutgoingMessage } from '../messages/message.js';

/** What the broker noted on the way, or would act on again. */
const BROKER_HEADER = /^(CC|BCC|x-death|x-(first|last)-death-.*|x-(delivery|acquired)-count)$/;

/**
 * Where a message was first sent. A copy keeps that in its headers. They count only if it came as copies do, through the
 * default exchange, so that a sender who is limited to some exchanges or topics cannot claim another.
 */
export function originOf({ fields, properties }: Message): { readonly exchange: string; readonly routingKey: string } {
  if (fields.exchange !== '') return fields;
  const { [Header.EXCHANGE]: exchange, [Header.ROUTING_KEY]: routingKey } = (properties.headers ?? {}) as Headers;
  return typeof exchange === 'string' && typeof routingKey === 'string' ? { exchange, routingKey } : fields;
}

/** A copy for another queue. A header that `changes` gives as `undefined` is removed. */
export function copyTo(queue: string, message: Message, changes: Headers = {}): OutgoingMessage {
  const { exchange, routingKey } = originOf(message);
  const kept = Object.entries(message.properties.headers ?? {}).filter(([name]) => !BROKER_HEADER.test(name));
  const properties: Options.Publish = {
    ...(message.properties as Options.Publish),
    // With these the copy would expire while it waits, or be refused for naming another user.
    expiration: undefined,
    userId: undefined,
    headers: { ...Object.fromEntries(kept), [Header.EXCHANGE]: exchange, [Header.ROUTING_KEY]: routingKey, ...changes },
  };
  return { exchange: '', routingKey: queue, content: message.content, properties };
}
