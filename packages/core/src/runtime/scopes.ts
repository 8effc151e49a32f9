import type { BeanScope } from '../api/bean-scope.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { NONE } from '../support/collections.js';
import type { Logger } from '../support/logger.js';
import { destroyCallbacksOf } from './destroy.js';
import type { Singleton, Singletons } from './singletons.js';

/** Hands a new instance to whatever keeps and closes the beans of its scope. Nothing keeps a prototype. */
export class Scopes {
  constructor(
    private readonly singletons: Singletons,
    private readonly custom: ReadonlyMap<string, BeanScope>,
    private readonly logger: Logger,
  ) {}

  keep(made: Singleton): void {
    if (made.bean.scope === 'singleton') this.singletons.add(made);
    else this.#closeWithScope(made.bean, made.target);
  }

  /** For an object that was initialized and then refused: it is no bean, but still has to be closed. */
  keepForClosing(bean: NamedDefinition, target: unknown): void {
    if (bean.scope === 'singleton') this.singletons.addRefused(bean, target);
    else this.#closeWithScope(bean, target);
  }

  #closeWithScope(bean: NamedDefinition, target: unknown): void {
    const callbacks = bean.hasCustomScope ? destroyCallbacksOf(bean, target) : NONE;
    if (callbacks.length === 0) return;
    this.custom.get(bean.scope)!.registerDestructionCallback(bean.name, async () => {
      for (const callback of callbacks) {
        try {
          await callback.call(target);
        } catch (error) {
          this.logger.error(`${bean.label} failed while closing`, { error });
        }
      }
    });
  }
}
