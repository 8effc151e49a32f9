import { Ordered, sortByOrder } from '../metadata/markers/order.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { messageOf, VernalError } from '../support/vernal-error.js';
import { walkDependenciesFirst } from '../support/graph.js';
import { dependenciesOf } from '../planning/plan.js';
import type { Container } from './container.js';
import type { Shutdown } from '../runtime/shutdown.js';
import { SmartLifecycle } from '../api/smart-lifecycle.js';

/** A bean that only lists the role in `provides` has none of its default methods. */
type Lifecycle = Pick<SmartLifecycle, 'start' | 'stop'> & Partial<SmartLifecycle>;

/** Starts lifecycle beans one at a time, and stops them in reverse. */
export class LifecycleProcessor {
  readonly #members: { bean: RegisteredBean; lifecycle: Lifecycle; wasStarted: boolean }[] = [];

  constructor(private readonly container: Container) {}

  async start(checkpoint: () => void): Promise<void> {
    const beans = this.container
      .beansOfType(SmartLifecycle)
      .filter(({ definition }) => definition.scope === 'singleton');
    if (beans.length === 0) return;
    const instances = (await this.container.creator.getAll(beans)) as Lifecycle[];
    const lifecycles = new Map(beans.map((bean, index) => [bean, instances[index]!]));
    const byPhase = sortByOrder(beans, (bean) => lifecycles.get(bean)!.getPhase?.() ?? Ordered.LOWEST_PRECEDENCE);
    walkDependenciesFirst(byPhase, dependenciesOf, (bean) => {
      const lifecycle = lifecycles.get(bean);
      if (lifecycle) this.#members.push({ bean, lifecycle, wasStarted: false });
    });

    for (const member of this.#members) {
      const { bean, lifecycle } = member;
      if (lifecycle.isAutoStartup?.() === false || lifecycle.isRunning?.()) continue;
      checkpoint();
      try {
        await lifecycle.start();
      } catch (cause) {
        if (cause instanceof VernalError) throw cause;
        throw new VernalError(`${bean.label} could not start: ${messageOf(cause)}`, {
          code: 'VERNAL_LIFECYCLE_FAILED',
          facts: { beanName: bean.name },
          fix: 'mend the cause, which its start() threw.',
          cause,
        });
      }
      member.wasStarted = true;
    }
  }

  async stop(shutdown: Shutdown): Promise<void> {
    for (const { bean, lifecycle, wasStarted } of this.#members.toReversed()) {
      await shutdown.step(bean.label, () => (lifecycle.isRunning?.() ?? wasStarted) && lifecycle.stop(shutdown.signal));
    }
  }
}
