import type { Awaitable } from '../support/type.js';
import type { VernalError } from '../support/vernal-error.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';
import type { BeanFactory } from './bean-factory.js';

/** Changes definitions after all are registered and before any ordinary bean exists. Declare it with a static `@Bean`. */
export abstract class BeanFactoryPostProcessor {
  abstract postProcessBeanFactory(beanFactory: BeanFactory): Awaitable<void>;
}

/** Registers further definitions, before any {@link BeanFactoryPostProcessor} runs. */
export abstract class BeanDefinitionRegistryPostProcessor extends BeanFactoryPostProcessor {
  abstract postProcessBeanDefinitionRegistry(registry: BeanDefinitionRegistry): Awaitable<void>;

  postProcessBeanFactory(_beanFactory: BeanFactory): Awaitable<void> {}
}

/**
 * Finds faults in the definitions and the environment, to be reported with the wiring faults before anything is opened.
 * It is created ahead of the graph check, so it should need no ordinary bean.
 */
export abstract class ContextCheck {
  abstract check(beanFactory: BeanFactory): Awaitable<readonly VernalError[]>;

  /** Asked only if no fault has been found, when `describeBeans()` knows what each bean needs. */
  checkGraph?(beanFactory: BeanFactory): Awaitable<readonly VernalError[]>;

  /** What is suspect but no fault. It is asked, and logged, after all checks and the graph's, even if they failed. */
  getWarnings?(beanFactory: BeanFactory): readonly string[];
}
