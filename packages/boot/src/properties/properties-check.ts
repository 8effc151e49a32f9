import {
  type AnnotationMetadata,
  Autowired,
  type BeanDefinitionRegistry,
  type BeanFactory,
  ContextCheck,
  Environment,
  ImportBeanDefinitionRegistrar,
  VernalError,
} from '@vernal/core';
import { registerInfrastructure } from '../api/infrastructure.js';
import { Binder } from '../binding/binder.js';
import { checkClass, isConfigurationProperties } from './properties-class.js';
import { propertyWarnings } from './property-warnings.js';

export const PROPERTIES_CHECK = 'vernal.configurationPropertiesCheck';

/** Binds every `ConfigurationProperties` class before any bean is made, so that all their faults are reported at once. */
class PropertiesCheck extends ContextCheck {
  readonly #environment: Environment;

  constructor(@Autowired(Environment) environment: Environment) {
    super();
    this.#environment = environment;
  }

  check(beanFactory: BeanFactory): VernalError[] {
    const binder = new Binder(this.#environment);
    return beanFactory.getBeanDefinitionNames().flatMap((name) => {
      const { type, factoryMethod, instanceSupplier } = beanFactory.getBeanDefinition(name);
      if (!isConfigurationProperties(type) || factoryMethod || instanceSupplier) return [];
      return faultsOf(() => checkClass(type, this.#environment, binder));
    });
  }

  override getWarnings(): string[] {
    return propertyWarnings(this.#environment);
  }
}

/** Every properties class imports this, so the check is there in a bare context too. */
export class PropertiesCheckRegistrar extends ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(_importer: AnnotationMetadata, registry: BeanDefinitionRegistry): void {
    registerInfrastructure(registry, PROPERTIES_CHECK, PropertiesCheck);
  }
}

export function faultsOf(work: () => unknown): VernalError[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof VernalError) return [error];
    throw error;
  }
}
