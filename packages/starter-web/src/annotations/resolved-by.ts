import { defineAnnotation, type ParameterMetadata, type Type } from '@vernal/core';
import type { FastifyReply, FastifyRequest } from 'fastify';

/** A bean that gives the argument for an annotation of your own. See {@link ResolvedBy}. */
export abstract class HandlerMethodArgumentResolver {
  /** May be async, and may throw. It runs before the request's other values are validated. */
  abstract resolveArgument(request: FastifyRequest, parameter: ParameterMetadata, reply: FastifyReply): unknown;
}

/** A resolver that needs no beans. */
export type ResolveArgument = HandlerMethodArgumentResolver['resolveArgument'];

/**
 * Takes a controller's argument from a resolver bean or an arrow function. It is the stuff of parameter decorators:
 * ```ts
 * const CurrentUser = defineAnnotation('CurrentUser', { meta: () => [ResolvedBy(CurrentUserResolver)] });
 * const ClientIp = defineAnnotation('ClientIp', { meta: () => [ResolvedBy((request) => request.ip)] });
 * ```
 */
export const ResolvedBy = defineAnnotation('ResolvedBy', {
  targets: ['parameter'],
  attributes: (resolver: ResolveArgument | Type<HandlerMethodArgumentResolver>) => ({ resolver }),
});

export function isResolveFunction(resolver: ResolveArgument | Type): resolver is ResolveArgument {
  // Only a class has a prototype that cannot be replaced.
  return typeof resolver === 'function' && Object.getOwnPropertyDescriptor(resolver, 'prototype')?.writable !== false;
}
