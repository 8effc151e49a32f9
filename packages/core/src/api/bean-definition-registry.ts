import type { BeanDefinition } from './bean-definition.js';

/** The definitions of a context, in the order of their registration. It can be changed until the graph is checked. */
export interface BeanDefinitionRegistry {
  /** Adds a definition. One that overrides another takes over its place in the order. */
  registerBeanDefinition(name: string, definition: BeanDefinition): void;
  removeBeanDefinition(name: string): void;
  getBeanDefinition(name: string): BeanDefinition;
  containsBeanDefinition(name: string): boolean;
  getBeanDefinitionNames(): string[];
  getBeanDefinitionCount(): number;
  /** Whether a bean or an alias has that name. */
  isBeanNameInUse(name: string): boolean;
  registerAlias(name: string, alias: string): void;
  getAliases(name: string): string[];
}
