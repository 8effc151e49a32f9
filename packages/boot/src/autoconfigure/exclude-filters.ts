import {
  type AnnotationMetadata,
  type Awaitable,
  type BeanFactory,
  type ResourceLoader,
  TypeFilter,
} from '@vernal/core';
import type { FactoryEntry } from '../factories/factory-entry.js';
import { SpringFactoriesLoader } from '../factories/spring-factories-loader.js';
import { AutoConfiguration } from './auto-configuration.js';
import { isListedAs } from './candidates.js';

/** Keeps auto-configurations out of a scan, which would register them too early and ignore their exclusion. */
export class AutoConfigurationExcludeFilter extends TypeFilter {
  #entries: readonly FactoryEntry[] = [];

  setResourceLoader(resourceLoader: ResourceLoader): void {
    this.#entries = SpringFactoriesLoader.of(resourceLoader).getEntries('EnableAutoConfiguration');
  }

  match(metadata: AnnotationMetadata): boolean {
    return metadata.isAnnotated(AutoConfiguration) || this.#entries.some((entry) => isListedAs(entry, metadata.type));
  }
}

/**
 * Lets a test or a tool keep classes out of the scan of `@SpringBootApplication`. Extend it, override `match`, and
 * register an instance with `context.registerSingleton` from an initializer.
 */
export class TypeExcludeFilter extends TypeFilter {
  #delegates: readonly TypeExcludeFilter[] = [];

  setBeanFactory(beanFactory: BeanFactory): void {
    if (this.constructor === TypeExcludeFilter)
      this.#delegates = [...beanFactory.getBeansOfType(TypeExcludeFilter).values()];
  }

  match(metadata: AnnotationMetadata, path: string): Awaitable<boolean> {
    if (this.#delegates.length === 0) return false;
    const answers = this.#delegates.map(async (filter) => filter.match(metadata, path));
    return Promise.all(answers).then((matches) => matches.includes(true));
  }
}
