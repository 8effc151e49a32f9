import { type Class, Component, defineAnnotation } from '@vernal/core';

/**
 * A bean whose `@ExceptionHandler` methods serve every controller, or only those in `assignableTypes`. Several are
 * asked in their `@Order`.
 */
export const ControllerAdvice = defineAnnotation('ControllerAdvice', {
  targets: ['class'],
  defaults: { assignableTypes: [] as readonly Class[] },
  meta: () => [Component()],
});

/** The same as {@link ControllerAdvice}. */
export const RestControllerAdvice = defineAnnotation('RestControllerAdvice', {
  targets: ['class'],
  defaults: { assignableTypes: [] as readonly Class[] },
  meta: (attributes) => [ControllerAdvice(attributes)],
});

/**
 * Answers for errors of these classes, or of the class of the method's first parameter. The method is called with the
 * error, the request and the reply, and returns what a controller's method would.
 */
export const ExceptionHandler = defineAnnotation('ExceptionHandler', {
  targets: ['method'],
  attributes: (...types: (Class | readonly Class[])[]) => ({ types: types.flat() }),
});
