import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { Order, PriorityOrdered } from '../metadata/markers/order.js';
import { sortBeans } from '../runtime/bean-provider.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { isClass, type Type } from '../support/type.js';
import type { Container } from './container.js';

/**
 * Yields the beans of a role: the `PriorityOrdered` ones, then the ordered ones, then the rest. A tier is created only
 * after the one before it has been used, so it can be changed by it. Beans that appear meanwhile are yielded too.
 */
export async function* createInTiers<T>(
  container: Container,
  role: Type<T>,
  done = new Set<RegisteredBean>(),
): AsyncGenerator<T> {
  const { store, creator } = container;
  for (;;) {
    const waiting = store.ofType(role).filter((bean) => !done.has(bean));
    if (waiting.length === 0) return;
    const priority = waiting.filter((bean) => store.ofType(PriorityOrdered).includes(bean));
    const tier = [priority, waiting.filter(isOrdered), waiting].find((beans) => beans.length > 0)!;
    for (const bean of tier) done.add(bean);
    yield* sortBeans(tier, await creator.getAll(tier)) as T[];
  }
}

function isOrdered({ type, definition }: RegisteredBean): boolean {
  if (definition.order !== undefined) return true;
  if (!isClass(type)) return false;
  return (
    'getOrder' in (type.prototype as object) ||
    AnnotationMetadata.introspect(type).findAnnotationAttributes(Order) !== undefined
  );
}
