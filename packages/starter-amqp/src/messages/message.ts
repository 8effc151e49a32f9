import { type DurableContext, VernalError } from '@vernal/core';
import type { Options } from 'amqplib';

/** The version of the form that docs/rabbitmq.md describes. Messages outlive releases, so each later one must read it. */
export const FORMAT_VERSION = 1;

export const HEADER_PREFIX = 'vernal-';

export const Header = {
  VERSION: 'vernal-version',
  REQUEST_ID: 'vernal-request-id',
  CONTEXT: 'vernal-context',
  KEY: 'vernal-key',
  ATTEMPTS: 'vernal-attempts',
  RETRY_AT: 'vernal-retry-at',
  ERROR: 'vernal-error',
  EXCHANGE: 'vernal-exchange',
  ROUTING_KEY: 'vernal-routing-key',
} as const;

export type Headers = Readonly<Record<string, unknown>>;

/** A message that is ready for the wire. */
export interface OutgoingMessage {
  readonly exchange: string;
  readonly routingKey: string;
  readonly content: Buffer;
  readonly properties: Options.Publish;
}

/** A message that no further attempt could read. */
export class UnreadableMessageError extends VernalError {
  constructor(reason: string) {
    super(`The message cannot be read: ${reason}.`, { code: 'VERNAL_AMQP_UNREADABLE_MESSAGE' });
  }
}

export function invalidMessage(reason: string, fix: string): VernalError {
  return new VernalError(`The message cannot be sent: ${reason}.`, { code: 'VERNAL_AMQP_INVALID_MESSAGE', fix });
}

/** The headers that every message of this version has. */
export function headersFor({ requestId, values = {} }: DurableContext): Headers {
  return {
    [Header.VERSION]: FORMAT_VERSION,
    ...(requestId !== undefined && { [Header.REQUEST_ID]: requestId }),
    ...(Object.keys(values).length > 0 && { [Header.CONTEXT]: JSON.stringify(values) }),
  };
}

/** Reads what `headersFor` wrote. A message from another kind of program has none of it. */
export function contextOf(headers: Headers): DurableContext {
  const { [Header.VERSION]: version = FORMAT_VERSION, [Header.REQUEST_ID]: id, [Header.CONTEXT]: context } = headers;
  if (Number(version) !== FORMAT_VERSION) {
    throw new UnreadableMessageError(`its form is not version ${FORMAT_VERSION}, the only one that this release reads`);
  }
  return {
    // It is written into every log line.
    ...(typeof id === 'string' && /^[\x21-\x7e]{1,200}$/.test(id) && { requestId: id }),
    ...(context !== undefined && { values: parseValues(context) }),
  };
}

function parseValues(context: unknown): Record<string, unknown> {
  try {
    const values: unknown = JSON.parse(context as string);
    if (typeof values === 'object' && values !== null && !Array.isArray(values)) return { ...values };
  } catch {
    // It is refused below.
  }
  throw new UnreadableMessageError(`its ${Header.CONTEXT} header is not a JSON object`);
}
