import { createRequire } from 'node:module';
import { type BeanFactory, BeanFactoryPostProcessor, type Class, Component, Role, VernalError } from '@vernal/core';
import { Kysely } from 'kysely';

/**
 * Kysely has a second build for CommonJS, with classes of its own. An application that requires it asks for that
 * build's `Kysely`, so the beans are made to match it too.
 */
@Component('vernal.commonJsKysely')
@Role('infrastructure')
export class CommonJsKysely extends BeanFactoryPostProcessor {
  postProcessBeanFactory(beanFactory: BeanFactory): void {
    const require = createRequire(import.meta.url);
    const twin = (require.cache[require.resolve('kysely')]?.exports as { Kysely?: Class } | undefined)?.Kysely;
    if (!twin || twin === Kysely) return;
    const ours = beanFactory.getBeanNamesForType(Kysely);
    const beanName = beanFactory.getBeanNamesForType(twin).find((name) => !ours.includes(name));
    if (beanName !== undefined) {
      throw new VernalError(`The bean "${beanName}" is a Kysely of the CommonJS build, which joins no transaction.`, {
        code: 'VERNAL_COMMONJS_KYSELY',
        facts: { beanName },
        fix: 'define a DataSource bean instead, or compile the application to ES modules.',
      });
    }
    for (const name of ours) {
      const definition = beanFactory.getBeanDefinition(name);
      definition.provides = [...definition.provides, twin];
    }
  }
}
