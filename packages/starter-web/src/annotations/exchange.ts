import { defineAnnotation } from '@vernal/core';
import type { FastifyReply } from 'fastify';
import { watchForAnswer } from '../exchange/answered.js';
import { ResolvedBy } from './resolved-by.js';

/** Fastify's request. */
export const Req = defineAnnotation('Req', { targets: ['parameter'], meta: () => [ResolvedBy((request) => request)] });

/** Fastify's reply. What the method returns is still sent, unless it calls `send` or returns the reply. */
export const Res = defineAnnotation('Res', {
  targets: ['parameter'],
  meta: () => [ResolvedBy((_request, _parameter, reply) => watchForAnswer(reply))],
});

/** An `AbortSignal` that aborts when the response is over, as it is when the client leaves. */
export const RequestSignal = defineAnnotation('RequestSignal', {
  targets: ['parameter'],
  meta: () => [ResolvedBy((_request, _parameter, reply) => signalOf(reply))],
});

// Fastify's own `request.signal` follows the request's stream, which closes as soon as a body has been read.
function signalOf({ raw }: FastifyReply): AbortSignal {
  if (raw.destroyed) return AbortSignal.abort();
  const controller = new AbortController();
  raw.once('close', () => controller.abort());
  return controller.signal;
}
