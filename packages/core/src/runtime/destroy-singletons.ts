import { destroyCallbacksOf } from './destroy.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { walkDependenciesFirst } from '../support/graph.js';
import { beansUsedBy } from '../planning/plan.js';
import type { Container } from '../context/container.js';
import type { Shutdown } from './shutdown.js';

/** Closes every singleton, each before the beans that it uses, and otherwise in the reverse of their creation. */
export async function destroySingletons(container: Container, shutdown: Shutdown): Promise<void> {
  const { creator, store } = container;
  for (const { bean, settled } of creator.suspended)
    await shutdown.step(`The creation of ${bean.label}`, () => settled);

  // Two beans may be one object, and a destroy callback may use a lazy bean for the first time.
  const closed = new Set<unknown>();
  while (creator.singletons.length + creator.refused.length > 0) {
    const complete = inOrderOfUse(creator.singletons.splice(0)).map((bean) => ({ bean, target: bean.target }));
    for (const { bean, target } of [...complete, ...creator.refused.splice(0)].reverse()) {
      const callbacks = closed.has(target) ? [] : destroyCallbacksOf(bean, target);
      if (callbacks.length > 0) closed.add(target);
      for (const callback of callbacks) await shutdown.step(bean.label, () => callback.call(target));
    }
  }

  container.phase = 'closed';
  container.instances.clear();
  container.dropShortcuts();
  container.awaitingSingletons.length = 0;
  for (const bean of store.beansAndFactories) bean.instance = bean.target = undefined;
}

/** Creation order, corrected for beans that were reached lazily and so came after their users. */
function inOrderOfUse(created: RegisteredBean[]): RegisteredBean[] {
  const positions = new Map(created.map((bean, index) => [bean, index]));
  const ordered: RegisteredBean[] = [];
  walkDependenciesFirst(created, beansUsedBy, (first, loop) => {
    const members = (loop ?? [first]).filter((bean) => positions.has(bean));
    for (const bean of members.sort((a, b) => positions.get(a)! - positions.get(b)!)) ordered.push(bean);
  });
  return ordered;
}
