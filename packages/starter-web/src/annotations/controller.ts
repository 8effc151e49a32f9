import { Component, defineAnnotation, Scope } from '@vernal/core';
import { RequestMapping } from '@vernal/boot/http';

/** A bean whose mapped methods answer HTTP requests. `path` goes before the path of each of them. */
export const Controller = defineAnnotation('Controller', {
  targets: ['class'],
  attributes: (path?: string | readonly string[]) => ({ path }),
  meta: ({ path }) => (path === undefined ? [Component()] : [Component(), RequestMapping(path)]),
});

/** The same as {@link Controller}: there are no views, so what a method returns is always the response's body. */
export const RestController = defineAnnotation('RestController', {
  targets: ['class'],
  attributes: (path?: string | readonly string[]) => ({ path }),
  meta: ({ path }) => [Controller(path)],
});

/** Gives each request its own instance of a bean. Singletons reach it through `@Lazy()` or an `ObjectProvider`. */
export const RequestScope = defineAnnotation('RequestScope', {
  targets: ['class', 'method'],
  meta: () => [Scope('request')],
});
