import { Ordered } from '@vernal/core';

const FIRST = Ordered.HIGHEST_PRECEDENCE;

/**
 * Where the starter's `onRequest` hooks stand among the `FastifyCustomizer` beans. CORS answers preflight requests between
 * `HEADERS` and `BEFORE_AUTHENTICATION`. A customizer with no order comes after them all, and so do interceptors.
 */
export const SecurityOrder = {
  HEADERS: FIRST + 50,
  BEFORE_AUTHENTICATION: FIRST + 200,
  AUTHENTICATION: FIRST + 300,
  AFTER_AUTHENTICATION: FIRST + 400,
  AUTHORIZATION: FIRST + 500,
} as const;
