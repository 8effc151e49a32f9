import type { NamedDefinition } from '../definitions/named-definition.js';
import type { Planner } from '../planning/planner.js';
import { append, NONE } from '../support/collections.js';
import { componentsOf } from '../support/graph.js';
import type { Creator } from './creator.js';
import { destroyCallbacksOf } from './destroy.js';
import type { Shutdown } from './shutdown.js';
import type { Singleton, Singletons } from './singletons.js';

/** Closes every singleton, each before the beans that it uses, and otherwise in the reverse of their creation. */
export class SingletonCloser {
  constructor(
    private readonly singletons: Singletons,
    private readonly planner: Planner,
    private readonly creator: Creator,
  ) {}

  async closeAll(shutdown: Shutdown): Promise<void> {
    const { singletons, creator } = this;
    for (const { bean, settled } of creator.suspended)
      await shutdown.step(`The creation of ${bean.label}`, () => settled);

    // A destroy callback may use a lazy bean for the first time, which then has to be closed too.
    while (singletons.open.length > 0) {
      for (const { bean, target } of this.#inOrderOfUse(singletons.takeOpen()).reverse()) {
        const callbacks = singletons.isClosed(target) ? NONE : destroyCallbacksOf(bean, target);
        for (const callback of callbacks) await shutdown.step(bean.label, () => callback.call(target));
        if (callbacks.length > 0) singletons.markClosed(target);
      }
    }
    creator.state = 'closed';
    singletons.release();
  }

  /** Creation order, corrected for beans that were reached lazily and so came after their users. */
  #inOrderOfUse(created: readonly Singleton[]): Singleton[] {
    const positions = new Map<NamedDefinition, number[]>();
    created.forEach(({ bean }, position) => append(positions, bean, position));
    const usedBy = (bean: NamedDefinition): NamedDefinition[] => [
      ...this.planner.dependenciesOf(bean),
      ...this.creator.lazyDependenciesOf(bean),
    ];
    return componentsOf(positions.keys(), usedBy)
      .flatMap((beans) => beans.flatMap((bean) => positions.get(bean) ?? []).sort((a, b) => a - b))
      .map((position) => created[position]!);
  }
}
