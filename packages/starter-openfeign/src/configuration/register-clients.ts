import {
  AnnotationBeanNameGenerator,
  BeanDefinition,
  type BeanFactory,
  type Class,
  ClassPathBeanDefinitionScanner,
} from '@vernal/core';
import { FeignClient } from '../clients/annotations.js';
import { fallbackOf } from '../clients/declarations.js';
import { FeignClientFactoryBean } from '../clients/feign-client-factory-bean.js';

export async function registerScannedClients(registry: BeanFactory, folders: readonly string[]): Promise<void> {
  const scanner = new ClassPathBeanDefinitionScanner(registry, { useDefaultFilters: false });
  scanner.addIncludeFilter({ classes: FeignClient });
  const types = (await scanner.findCandidateComponents(...folders)).map(({ type }) => type);
  if (types.length === 0) return;
  await withoutFallbacks(registry, types, () =>
    scanner.scanWithFactory(folders, ({ type }) => FeignClientFactoryBean.definitionFor(type)),
  );
}

export function registerListedClients(registry: BeanFactory, types: readonly Class[]): Promise<void> {
  return withoutFallbacks(registry, types, () => {
    for (const type of types.filter((listed) => registry.getBeanNamesForType(listed).length === 0)) {
      const definition = Object.assign(FeignClientFactoryBean.definitionFor(type), { objectType: type });
      registry.registerBeanDefinition(
        AnnotationBeanNameGenerator.INSTANCE.generateBeanName(new BeanDefinition(type)),
        definition,
      );
    }
  });
}

/** A fallback that extends its client is a bean of the client's type, and must not be taken for the client. */
async function withoutFallbacks(
  registry: BeanFactory,
  types: readonly Class[],
  register: () => unknown,
): Promise<void> {
  const extended = types.filter((type) => fallbackOf(type)?.prototype instanceof type);
  const names = extended.flatMap((type) => registry.getBeanNamesForType(fallbackOf(type)!));
  const fallbacks = new Map(names.map((name) => [name, registry.getBeanDefinition(name)]));
  for (const name of fallbacks.keys()) registry.removeBeanDefinition(name);
  await register();
  for (const name of extended.flatMap((type) => registry.getBeanNamesForType(type))) {
    registry.getBeanDefinition(name).primary = true;
  }
  for (const [name, definition] of fallbacks) registry.registerBeanDefinition(name, definition);
}
