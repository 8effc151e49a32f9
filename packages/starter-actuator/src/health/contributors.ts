import { type Awaitable, type BeanFactory, type Type, VernalError, WiringError } from '@vernal/core';
import { HealthIndicator, type HealthResult } from './health.js';

/** Checks each bean of a type, such as each data source. It looks for them late, so it finds all. */
export class BeanHealthContributor<T = unknown> {
  constructor(
    private readonly type: Type<T>,
    private readonly check: (bean: T) => Awaitable<HealthResult>,
  ) {}

  indicatorsIn(beanFactory: BeanFactory): Map<string, HealthIndicator> {
    return new Map(
      beanFactory
        .getBeanNamesForType(this.type)
        .map((name) => [name, { health: async () => this.check((await beanFactory.getBeanAsync(name)) as T) }]),
    );
  }
}

/** One indicator, or several under one name. */
export type Contributor = HealthIndicator | ReadonlyMap<string, HealthIndicator>;

/** The bean behind each component, by the component's name. It creates nothing. */
export function contributorBeans(beanFactory: BeanFactory, faults: VernalError[]): Map<string, string> {
  const beans = new Map<string, string>();
  for (const bean of [HealthIndicator, BeanHealthContributor].flatMap((type) =>
    beanFactory.getBeanNamesForType(type),
  )) {
    const name = componentName(bean);
    const taken = beans.get(name);
    if (taken === undefined) beans.set(name, bean);
    else faults.push(sameName(name, taken, bean));
  }
  return beans;
}

/** Sorted by name. A contributor that finds no bean is left out. */
export async function loadContributors(beanFactory: BeanFactory): Promise<Map<string, Contributor>> {
  const faults: VernalError[] = [];
  const beans = contributorBeans(beanFactory, faults);
  WiringError.throwIfAny(faults);
  const contributors = new Map<string, Contributor>();
  for (const name of [...beans.keys()].sort()) {
    const bean = (await beanFactory.getBeanAsync(beans.get(name)!)) as HealthIndicator | BeanHealthContributor;
    const indicators = bean instanceof BeanHealthContributor ? bean.indicatorsIn(beanFactory) : new Map([[name, bean]]);
    if (indicators.size > 0) contributors.set(name, indicators.size > 1 ? indicators : [...indicators.values()][0]!);
  }
  return contributors;
}

/** An imported class is named `package#MailHealthIndicator`, and that is `mail` too. */
function componentName(bean: string): string {
  const short = bean.replace(/^.*#(\D)/, (_, initial: string) => initial.toLowerCase());
  return short.replace(/(?<=.)Health(Indicator|Contributor)$/i, '');
}

function sameName(name: string, first: string, second: string): VernalError {
  return new VernalError(`The beans "${first}" and "${second}" would both be the health component "${name}".`, {
    code: 'VERNAL_DUPLICATE_HEALTH_INDICATOR',
    facts: { component: name, beanNames: [first, second] },
    fix: 'rename one of them.',
  });
}
