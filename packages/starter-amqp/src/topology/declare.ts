import { VernalError } from '@vernal/core';
import type { Channel } from 'amqplib';
import { messageOf, ReplyCode, replyCodeOf } from '../connection/errors.js';
import type { Session } from '../connection/session.js';
import { Binding, type Declarable, Exchange, Queue } from './declarables.js';

type Part = Queue | Exchange | Binding;

const FIXES: Readonly<Record<number, string>> = {
  [ReplyCode.ACCESS_REFUSED]: 'give the user permission to configure it, or pass { declare: false } if it exists.',
  [ReplyCode.NOT_FOUND]: 'correct the name, create it on the broker, or let the application declare it.',
  [ReplyCode.PRECONDITION_FAILED]:
    'declare it with the type and arguments that it has, pass { declare: false } to use it as it is, or choose another name. Nothing on the broker was changed.',
};

/** Declares all that it can, and gives what the broker refused. It rejects only if the connection fails. */
export async function declareAll(session: Session, declarables: readonly Declarable[]): Promise<VernalError[]> {
  const bindings = declarables.filter((each) => each instanceof Binding);
  const named = declarables.filter((each) => each instanceof Queue || each instanceof Exchange);
  const faults: VernalError[] = [];
  for (const part of new Set([
    ...named,
    ...bindings.flatMap(({ queue, exchange }) => [queue, exchange]),
    ...bindings,
  ])) {
    await declare(session, part).catch((error: unknown) => {
      if (!(error instanceof VernalError)) throw error;
      faults.push(error);
    });
  }
  return faults;
}

async function declare(session: Session, part: Part): Promise<void> {
  try {
    await session.run((channel) => commandFor(part, channel));
  } catch (error) {
    throw asFault(error, part);
  }
}

/** Declares a queue only if none of its name exists, so that one with other arguments is used as it is. */
export async function declareIfMissing(session: Session, queue: Queue): Promise<void> {
  try {
    await session.run((channel) => channel.checkQueue(queue.name));
  } catch (error) {
    if (replyCodeOf(error) !== ReplyCode.NOT_FOUND) throw asFault(error, queue);
    await declare(session, queue);
  }
}

function commandFor(part: Part, channel: Channel): Promise<unknown> {
  if (part instanceof Binding) {
    return channel.bindQueue(part.queue.name, part.exchange.name, part.routingKey, part.arguments);
  }
  const options = { durable: true, arguments: part.arguments };
  if (part instanceof Queue)
    return part.declare ? channel.assertQueue(part.name, options) : channel.checkQueue(part.name);
  return part.declare ? channel.assertExchange(part.name, part.type, options) : channel.checkExchange(part.name);
}

/** An error of the connection stays as it is, since the declaration is not at fault. */
function asFault(error: unknown, part: Part): unknown {
  const replyCode = replyCodeOf(error);
  if (replyCode === undefined && !(error instanceof TypeError)) return error;
  return new VernalError(`RabbitMQ refused ${describe(part)}.`, {
    code: 'VERNAL_AMQP_DECLARATION',
    details: { Reason: messageOf(error) },
    facts: { replyCode },
    fix: FIXES[replyCode ?? 0] ?? 'correct its name or its arguments.',
  });
}

function describe(part: Part): string {
  if (part instanceof Binding) return `the binding of ${describe(part.queue)} to ${describe(part.exchange)}`;
  return `the ${part instanceof Queue ? 'queue' : 'exchange'} "${part.name}"`;
}
