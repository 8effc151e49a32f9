import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { componentNameOf, derivedName } from '../metadata/markers/stereotypes.js';
import { isClass } from '../support/type.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';
import type { BeanDefinition } from './bean-definition.js';

/** Chooses a name for a definition. */
export interface BeanNameGenerator {
  generateBeanName(definition: BeanDefinition, registry: BeanDefinitionRegistry): string;
}

/** Names a bean as a scan would: by its stereotype, or else by its class's name with a lower-case initial. */
export class AnnotationBeanNameGenerator implements BeanNameGenerator {
  static readonly INSTANCE = new AnnotationBeanNameGenerator();

  /** A `FactoryBean` whose definition sets `objectType` is named after that product. */
  generateBeanName(definition: BeanDefinition, _registry?: BeanDefinitionRegistry): string {
    const type = definition.objectType ?? definition.type;
    return isClass(type) ? componentNameOf(AnnotationMetadata.introspect(type)) : derivedName(type);
  }
}
