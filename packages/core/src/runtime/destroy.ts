import type { NamedDefinition } from '../definitions/named-definition.js';
import { traitsOf } from '../planning/class-traits.js';
import { classOf, isObject, methodOf } from '../support/type.js';

/** What closes a bean, in the order to call it. */
export function destroyCallbacksOf(bean: NamedDefinition, target: unknown): Function[] {
  if (!isObject(target) || bean.product) return [];
  const annotated = traitsOf(classOf(target) ?? Object).preDestroy.flatMap((name) => methodOf(target, name) ?? []);
  const closer = closerOf(bean, target);
  return closer && !annotated.includes(closer) ? [...annotated, closer] : annotated;
}

/** One method at most, since an object that offers several ways of closing means the same thing by each. */
function closerOf(
  { definition: { destroyMethodName, factoryMethod } }: NamedDefinition,
  target: object,
): Function | undefined {
  if (destroyMethodName !== undefined)
    return destroyMethodName === '' ? undefined : methodOf(target, destroyMethodName);
  const disposer = methodOf(target, Symbol.asyncDispose) ?? methodOf(target, Symbol.dispose);
  const close = factoryMethod && methodOf(target, 'close');
  // A `destroy(id)` is business code, not the callback.
  const destroy = methodOf(target, 'destroy');
  return disposer ?? close ?? (destroy?.length === 0 ? destroy : undefined);
}
