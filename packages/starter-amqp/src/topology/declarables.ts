import { VernalError } from '@vernal/core';

/** The `x-…` arguments of a queue, an exchange or a binding. */
export type Arguments = Readonly<Record<string, unknown>>;

/** A bean of this type is declared on the broker at start-up, and again after each reconnection. */
export abstract class Declarable {
  abstract readonly arguments: Arguments;
}

/** The options of an exchange. */
export interface DeclarableOptions {
  readonly arguments?: Arguments;
  /** With `false`, it belongs to someone else: it must exist, and is used as it is. */
  readonly declare?: boolean;
}

/** The options of a {@link Queue}. */
export interface QueueOptions extends DeclarableOptions {
  /** A quorum queue, the default, is copied to several nodes of a cluster. A classic one lives on one node. */
  readonly type?: 'quorum' | 'classic';
}

/** A durable queue. */
export class Queue extends Declarable {
  readonly arguments: Arguments;
  readonly declare: boolean;

  constructor(
    readonly name: string,
    { type = 'quorum', declare = true, arguments: given }: QueueOptions = {},
  ) {
    super();
    checkName('a queue', name);
    this.declare = declare;
    // At its length limit, RabbitMQ would otherwise drop the oldest message and tell nobody.
    const isLimited = given && ('x-max-length' in given || 'x-max-length-bytes' in given);
    this.arguments = { 'x-queue-type': type, ...(isLimited && { 'x-overflow': 'reject-publish' }), ...given };
  }
}

/** A durable exchange. */
export abstract class Exchange extends Declarable {
  abstract readonly type: string;
  readonly arguments: Arguments;
  readonly declare: boolean;

  constructor(
    readonly name: string,
    { declare = true, arguments: given = {} }: DeclarableOptions = {},
  ) {
    super();
    checkName('an exchange', name);
    this.declare = declare;
    this.arguments = given;
  }
}

/** Routes a message to the queues that are bound with its routing key. */
export class DirectExchange extends Exchange {
  readonly type = 'direct';
}

/** Routes by patterns, in which `*` stands for one word of the routing key and `#` for any number. */
export class TopicExchange extends Exchange {
  readonly type = 'topic';
}

/** Routes a message to every queue that is bound to it. */
export class FanoutExchange extends Exchange {
  readonly type = 'fanout';
}

/** Routes by comparing a message's headers with the arguments of each binding. */
export class HeadersExchange extends Exchange {
  readonly type = 'headers';
}

/** Sends a queue the messages of an exchange that match. Both are declared with it, whether or not they are beans. */
export class Binding extends Declarable {
  readonly arguments: Arguments;

  constructor(
    readonly queue: Queue,
    readonly exchange: Exchange,
    readonly routingKey = '',
    { arguments: given = {} }: Pick<DeclarableOptions, 'arguments'> = {},
  ) {
    super();
    if (!(queue instanceof Queue && exchange instanceof Exchange)) {
      throw invalid('A Binding needs a Queue and an Exchange.', "write new Binding(queue, exchange, 'routing.key').");
    }
    if (routingKey !== '') checkName('a routing key', routingKey);
    this.arguments = given;
  }
}

function checkName(kind: string, name: string): void {
  if (typeof name === 'string' && name !== '' && Buffer.byteLength(name) <= 255) return;
  throw invalid(`${JSON.stringify(name)} cannot be the name of ${kind}.`, 'use a text of 1 to 255 bytes.');
}

function invalid(summary: string, fix: string): VernalError {
  return new VernalError(summary, { code: 'VERNAL_AMQP_DECLARATION', fix });
}
