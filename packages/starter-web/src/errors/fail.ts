import type { FastifyReply } from 'fastify';
import { isAnswered } from '../exchange/answered.js';
import { recordFailure } from '../exchange/completion.js';
import { fromApplication } from './error-handler.js';

/** Hands an error to Fastify, so that the `onError` hooks of plugins see it on its way to the error handler. */
export function fail(thrown: unknown, reply: FastifyReply): void {
  const error = fromApplication(thrown);
  if (!reply.sent && !isAnswered(reply)) return void reply.send(error);
  recordFailure(reply.request, error);
  reply.log.error({ error }, 'A request failed after its response was sent');
}
