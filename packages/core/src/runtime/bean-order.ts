import type { NamedDefinition } from '../definitions/named-definition.js';
import { orderOf, orderOfClass, sortByOrder } from '../metadata/markers/order.js';
import { isClass } from '../support/type.js';

/** Without an instance, as for a lazy listener, the annotations decide. */
export function orderOfBean({ definition, type }: NamedDefinition, instance: unknown): number {
  return definition.order ?? (instance === undefined && isClass(type) ? orderOfClass(type) : orderOf(instance));
}

/** The instances of `beans`, sorted by order. */
export function sortBeans<T>(beans: readonly NamedDefinition[], instances: readonly T[]): T[] {
  return sortByOrder([...beans.keys()], (index) => orderOfBean(beans[index]!, instances[index])).map(
    (index) => instances[index]!,
  );
}
