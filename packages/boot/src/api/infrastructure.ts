import { BeanDefinition, type BeanDefinitionRegistry, type Class } from '@vernal/core';

/** Registers one of boot's own beans, unless it is there already. */
export function registerInfrastructure(registry: BeanDefinitionRegistry, name: string, type: Class): void {
  if (registry.containsBeanDefinition(name)) return;
  const definition = new BeanDefinition(type);
  definition.role = 'infrastructure';
  registry.registerBeanDefinition(name, definition);
}
