import { type Annotation, defineAnnotation, token } from '@vernal/core';
import { ApiResponse, type FastifyRequest } from '@vernal/starter-web';

/** The bean that makes `@RateLimit` work. */
export const RateLimiting = token('rateLimiting');

/** The attributes of `@RateLimit`. `limit` and `window` may hold placeholders. */
export interface RateLimitOptions {
  /** How many requests each caller may make in a window. */
  readonly limit: number | string;
  /** Milliseconds, or a duration such as `'1m'`. */
  readonly window: number | string;
  /**
   * What makes a caller: their address, which is the default, their user name, or the key that a function finds in the
   * request before its body is read. A request with no user or key is counted by its address.
   */
  readonly by?: 'address' | 'user' | ((request: FastifyRequest) => string | readonly string[] | undefined) | undefined;
}

/**
 * Answers 429 to a caller who makes too many requests to a controller's method, or to all the methods of a controller
 * together. It may be repeated, and every limit applies.
 * ```ts
 * @PostMapping('/reports') @RateLimit({ limit: 10, window: '1m', by: 'user' }) create() { … }
 * ```
 */
export const RateLimit: Annotation<RateLimitOptions, [options: RateLimitOptions]> = defineAnnotation<RateLimitOptions>(
  'RateLimit',
  {
    targets: ['class', 'method'],
    meta: () => [ApiResponse(429)],
    requires: () => ({ type: RateLimiting, fix: 'use it in a web application that has RateLimitAutoConfiguration.' }),
  },
);
