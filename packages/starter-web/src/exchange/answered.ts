import type { FastifyReply } from 'fastify';

const ANSWERED = Symbol('answered');

type WatchedReply = FastifyReply & { [ANSWERED]?: boolean };

/**
 * Call it before application code gets a reply. Fastify's `reply.sent` turns true only when the last byte is written,
 * which a stream or an asynchronous hook such as compression puts off.
 */
export function watchForAnswer(reply: WatchedReply): FastifyReply {
  if (reply[ANSWERED] === undefined) {
    const send = reply.send.bind(reply);
    reply.send = (payload) => {
      // A send that throws, as it does for a malformed header, has answered nothing.
      send(payload);
      reply[ANSWERED] = true;
      return reply;
    };
  }
  reply[ANSWERED] = false;
  return reply;
}

/** Whether application code has sent the response itself since {@link watchForAnswer}. */
export function isAnswered(reply: WatchedReply): boolean {
  return reply[ANSWERED] !== undefined && (reply[ANSWERED] || reply.sent || reply.raw.headersSent);
}

/** Whether a result has to be awaited. A reply has a `then` too, which waits for the response to end. */
export function isPending(result: unknown, reply: FastifyReply): result is PromiseLike<unknown> {
  return (
    typeof result === 'object' &&
    typeof (result as PromiseLike<unknown> | null)?.then === 'function' &&
    result !== reply
  );
}
