import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { ImportCandidate } from '../metadata/markers/configuration.js';
import type { Awaitable, Class } from '../support/type.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';
import type { BeanNameGenerator } from './bean-name-generator.js';

/** Chooses what to import, in the place where it was itself imported. It is not a bean. */
export abstract class ImportSelector {
  abstract selectImports(importingClass: AnnotationMetadata): Awaitable<readonly ImportCandidate[]>;

  /** A test of class names and ids. What passes it is left out of everything found through this selector. */
  getExclusionFilter?(): ((className: string) => boolean) | undefined;
}

/** A selector that runs after all other configuration has been parsed, in `@Order` or `getOrder()` order. */
export abstract class DeferredImportSelector extends ImportSelector {
  /** Selectors that return the same group hand their work to one instance of it. */
  getImportGroup?(): Class<DeferredImportGroup> | undefined;
}

/** One import that a group has chosen, with the metadata that its selector was processed for. */
export interface DeferredImportEntry {
  readonly metadata: AnnotationMetadata;
  readonly importClass: ImportCandidate;
}

/** Sees several deferred selectors before any of their imports is made, so that it can merge and sort them. */
export abstract class DeferredImportGroup {
  abstract process(importingClass: AnnotationMetadata, selector: DeferredImportSelector): Awaitable<void>;
  abstract selectImports(): Awaitable<Iterable<DeferredImportEntry>>;
}

/** Registers definitions by code, after the `@Bean` methods of the class that imports it. It is not a bean. */
export abstract class ImportBeanDefinitionRegistrar {
  abstract registerBeanDefinitions(
    importingClass: AnnotationMetadata,
    registry: BeanDefinitionRegistry,
    nameGenerator: BeanNameGenerator,
  ): Awaitable<void>;
}
