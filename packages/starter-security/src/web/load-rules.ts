import { isConfigurationProperties } from '@vernal/boot';
import type { BeanFactory } from '@vernal/core';
import { invalidRule } from '../authorization/access.js';
import { AuthorizationRules, type PathRule } from '../authorization/authorization-rules.js';

/** The rules of every `AuthorizationRules` bean, first to last. */
export async function loadRules(beanFactory: BeanFactory): Promise<PathRule[]> {
  const all = await beanFactory.getBeanProvider(AuthorizationRules).getAllAsync();
  return all.flatMap((bean) => {
    if (bean instanceof AuthorizationRules) return bean.rules;
    throw invalidRule(
      'A bean is declared as AuthorizationRules, and is something else.',
      'return new AuthorizationRules([…]).',
    );
  });
}

/** Why the rules cannot be read until the application starts: making them would make an ordinary bean, which may open something. */
export function whyRulesAreLate(beanFactory: BeanFactory): string | undefined {
  const names = beanFactory.getBeanNamesForType(AuthorizationRules);
  if (names.length === 0) return undefined;
  const dependencies = new Map(beanFactory.describeBeans().map((bean) => [bean.name, bean.dependencies]));
  for (const name of names.filter((one) => beanFactory.containsBeanDefinition(one))) {
    const { factoryMethod } = beanFactory.getBeanDefinition(name);
    const owners =
      factoryMethod && !factoryMethod.isStatic ? beanFactory.getBeanNamesForType(factoryMethod.declaringClass) : [];
    const needed = [name, ...owners].flatMap((one) => dependencies.get(one) ?? []);
    const ordinary = needed.find(
      (one) => !owners.includes(one) && !isConfigurationProperties(beanFactory.getType(one)),
    );
    if (ordinary !== undefined)
      return `The AuthorizationRules "${name}" need the bean "${ordinary}", so only a running application can read them.`;
  }
  return undefined;
}

export const LATE_RULES_FIX =
  'inject that bean with @Lazy(), or make the rules in a static @Bean() method that needs none.';
