import { defineAnnotation } from '../metadata/define-annotation.js';
import { explainRecordedType, identifiesBean } from '../metadata/design-types.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { VernalError } from '../support/vernal-error.js';
import { type Awaitable, type Class, type Deferred, resolveDeferred } from '../support/type.js';

/** Is given every event of its context, whatever the type. */
export abstract class ApplicationListener {
  abstract onApplicationEvent(event: object): Awaitable<void>;
}

/** Calls a method of a bean with events of the given classes, or else of its parameter's class. `@Order` sorts them. */
export const EventListener = defineAnnotation('EventListener', {
  targets: ['method'],
  attributes: (...classes: Deferred<Class>[]) => ({ classes: classes as readonly Deferred<Class>[] }),
});

export function eventTypesOf(method: MethodMetadata): Class[] {
  const classes = method.getAllAnnotationAttributes(EventListener).flatMap((attributes) => attributes.classes);
  if (classes.length > 0)
    return classes.map((type) => resolveDeferred<Class>(type, () => `@EventListener() on ${method.toString()}`));
  const declared = method.parameters[0]?.type;
  if (identifiesBean(declared)) return [declared];
  throw new VernalError(`${method.toString()} does not say which events it listens to.`, {
    code: 'VERNAL_UNKNOWN_TYPE',
    details: { Why: explainRecordedType(declared), At: method.location },
    fix: 'name their class, as in @EventListener(OrderPlaced).',
  });
}
