import { defineAnnotation } from '@vernal/core';
import type { ZodType } from 'zod';

/** What `@Operation` adds to a route's entry in the OpenAPI document. */
export interface OperationAttributes {
  readonly summary?: string;
  readonly description?: string;
  /** By default the method's name, after its controller's if another route would have the same id. */
  readonly operationId?: string;
  readonly deprecated?: boolean;
}

/** Describes a route in the OpenAPI document. */
export const Operation = defineAnnotation<OperationAttributes>('Operation', { targets: ['method'] });

/**
 * Lists a response of a route, or of every route of a controller, in the OpenAPI document. In the `meta` of a parameter
 * decorator, it covers every route that uses the decorator. On the `@ExceptionHandler` that takes invalid values, it
 * replaces their 400.
 */
export const ApiResponse = defineAnnotation('ApiResponse', {
  targets: ['class', 'method', 'parameter'],
  attributes: (status: number, description?: string, schema?: ZodType) => ({ status, description, schema }),
});

/** The heading that routes appear under. By default it is their controller's name. */
export const Tag = defineAnnotation('Tag', {
  targets: ['class', 'method'],
  attributes: (name: string, description?: string) => ({ name, description }),
});

/** Leaves a route or a controller out of the OpenAPI document. */
export const Hidden = defineAnnotation('Hidden', { targets: ['class', 'method'] });

/**
 * Says in the OpenAPI document that a route needs a security scheme, which an `OpenApiCustomizer` defines. It enforces
 * nothing. In the `meta` of a parameter decorator, it covers every route that uses the decorator. With `optional`,
 * the route also serves callers who have no credentials.
 */
export const SecurityRequirement = defineAnnotation('SecurityRequirement', {
  targets: ['class', 'method', 'parameter'],
  attributes: (
    name: string,
    scopes: readonly string[] = [],
    { optional = false }: { readonly optional?: boolean } = {},
  ) => ({ name, scopes, optional }),
});
