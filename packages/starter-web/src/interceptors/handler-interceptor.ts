import { type Awaitable, declareExtensionPoint } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { HandlerMethod } from '../mapping/route.js';

/**
 * A bean that runs around the handling of requests, in its `@Order`. Define the methods that you need.
 * ```ts
 * @Component()
 * class AdminOnly extends HandlerInterceptor {
 *   override readonly pathPatterns = ['/admin/**'];
 *   override preHandle(request: FastifyRequest): void {
 *     if (!isAdmin(request)) throw new ResponseStatusError(403);
 *   }
 * }
 * ```
 */
export abstract class HandlerInterceptor {
  /**
   * The paths to run on, where `*` matches within a segment and a final `**` matches the rest. The default means every
   * controller. Any other pattern also covers static files, the actuator and plugins' routes.
   */
  readonly pathPatterns: readonly string[] = ['/**'];
  /** The paths to leave alone, even if they are among `pathPatterns`. */
  readonly excludePathPatterns: readonly string[] = [];

  /** Runs before the body is read. To stop the request, throw, send a response, or give false for a 403. */
  preHandle?(request: FastifyRequest, reply: FastifyReply, handler: HandlerMethod): Awaitable<boolean | void>;

  /** Runs, in reverse order, when a controller's method has returned and before its result is sent. */
  postHandle?(request: FastifyRequest, reply: FastifyReply, handler: HandlerMethod, result: unknown): Awaitable<void>;

  /** Runs, in reverse order, when the request is over, however it ended, if `preHandle` let it through. */
  afterCompletion?(
    request: FastifyRequest,
    reply: FastifyReply,
    handler: HandlerMethod,
    error: Error | undefined,
  ): Awaitable<void>;
}

declareExtensionPoint(HandlerInterceptor, { methods: ['preHandle', 'postHandle'] });
