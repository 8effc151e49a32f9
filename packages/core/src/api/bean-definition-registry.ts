import type { BeanDefinition } from './bean-definition.js';

/** The definitions of a context, in the order of their registration. It can be changed until the graph is checked. */
export interface BeanDefinitionRegistry {
  /** Adds a definition. One that overrides another takes over its place in the order. */
  registerBeanDefinition(name: string, definition: BeanDefinition): void;
  removeBeanDefinition(name: string): void;
  getBeanDefinition(name: string): BeanDefinition;
  containsBeanDefinition(name: string): boolean;
  getBeanDefinitionNames(): string[];
  registerAlias(name: string, alias: string): void;
  getAliases(name: string): string[];
}
