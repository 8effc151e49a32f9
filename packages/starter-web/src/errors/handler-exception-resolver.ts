import { type Awaitable, declareExtensionPoint } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** Gets the first chance to answer for an error. The default one calls the `@ExceptionHandler` methods. */
export abstract class HandlerExceptionResolver {
  /** Sends a response and gives true, or gives false to leave the error to become problem details. */
  abstract resolveException(error: Error, request: FastifyRequest, reply: FastifyReply): Awaitable<boolean>;
}

declareExtensionPoint(HandlerExceptionResolver, { methods: ['resolveException'], ambiguous: true });
