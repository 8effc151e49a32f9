import { Advisor } from '../api/advisor.js';
import { runStrategy } from '../loading/run-strategy.js';
import { BeanPostProcessor } from '../api/bean-post-processor.js';
import { sortBeans } from '../runtime/bean-provider.js';
import { isObject } from '../api/callbacks.js';
import type { BeanDefinition } from '../api/bean-definition.js';
import type { FactoryBean } from '../api/factory-bean.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { dependenciesOf } from '../planning/plan.js';
import type { Container } from './container.js';
import { createInTiers } from './tiers.js';

/** Creates the advisors, the bean post-processors, and then every eager singleton in registration order. */
export async function createSingletons(container: Container, checkpoint: () => void): Promise<void> {
  const { store, creator } = container;
  await createAdvisors(container);
  for await (const processor of createInTiers(container, BeanPostProcessor)) container.postProcessors.push(processor);
  container.isExtended = true;
  checkpoint();

  const { beans } = store;
  for (let index = 0; index < beans.length; index++) {
    const bean = beans[index]!;
    if (bean.instance !== undefined || !(bean.plainClass || isEagerSingleton(bean.definition))) continue;
    if (bean.product) {
      const [factory] = await creator.getAll([bean.product.factory]);
      if ((factory as FactoryBean).isSingleton()) await creator.getAll([bean]);
    } else {
      const creation = creator.startSingleton(bean);
      if (creation.state === 'done') continue;
      await creation.settled;
      creation.unwrap();
    }
    checkpoint();
  }

  for (const waiting of container.awaitingSingletons)
    await runStrategy(waiting, undefined, () => waiting.afterSingletonsInstantiated());
}

function isEagerSingleton({ scope, lazyInit }: BeanDefinition): boolean {
  return scope === 'singleton' && !lazyInit;
}

async function createAdvisors({ store, creator, weaver }: Container): Promise<void> {
  const all = store.ofType(Advisor);
  const instances = new Map<RegisteredBean, Advisor>();
  // Those that need no other bean go first, so that they already apply while the others' dependencies start.
  for (const advisor of all.toSorted((a, b) => Number(needsOrdinaryBean(a)) - Number(needsOrdinaryBean(b)))) {
    instances.set(advisor, (await creator.getAsync(advisor)) as Advisor);
    const made = all.filter((bean) => instances.has(bean));
    weaver.setAdvisors(
      sortBeans(
        made,
        made.map((bean) => instances.get(bean)!),
      ),
    );
    // Advice changes the instance itself, so it can reach the beans that had to be made before their advisor.
    for (const { target, name } of creator.singletons) if (isObject(target)) weaver.advise(target, name);
  }
}

function needsOrdinaryBean(bean: RegisteredBean): boolean {
  return dependenciesOf(bean).some(({ name }) => name !== bean.definition.factoryBeanName);
}
