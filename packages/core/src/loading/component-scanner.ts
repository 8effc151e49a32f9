import { resolve } from 'node:path';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { runStrategy } from './run-strategy.js';
import { BeanFactory } from '../api/bean-factory.js';
import type { Container } from '../context/container.js';
import type { DefinitionOrigin } from '../api/bean-definition.js';
import type { BeanDefinitionRegistry } from '../api/bean-definition-registry.js';
import { summaryOf } from '../definitions/class-summary.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import { type Class, superclassOf } from '../support/type.js';
import { type CompiledFilter, compileFilter } from './scan-filters.js';
import { extendsComponentBase } from '../discovery/component-bases.js';
import { findClasses, type Search } from '../discovery/find-classes.js';
import { isSourceFile, listFiles } from '../discovery/list-files.js';
import type { ScanFilter, TypeFilter } from '../api/type-filter.js';

/**
 * The scanner behind `@ComponentScan`, for a registrar that looks for an annotation of its own.
 * ```ts
 * const scanner = new ClassPathBeanDefinitionScanner(registry, { useDefaultFilters: false });
 * scanner.addIncludeFilter({ classes: [Mapper] });
 * const mappers = await scanner.findCandidateComponents(dirname(importingClass.file));
 * ```
 */
export class ClassPathBeanDefinitionScanner {
  /** @internal The class that asked for the scan, which is not a candidate itself. */
  declaringClass: Class | undefined;
  readonly #container: Container;
  readonly #useDefaultFilters: boolean;
  readonly #includes: CompiledFilter[] = [];
  readonly #excludes: CompiledFilter[] = [];

  /** @param registry The context, or the registry that a registrar or post-processor was given. */
  constructor(registry: BeanDefinitionRegistry, options: { readonly useDefaultFilters?: boolean | undefined } = {}) {
    if (!(registry instanceof BeanFactory)) {
      throw new VernalError('A scanner needs the registry of a context.', {
        code: 'VERNAL_INVALID_DEFINITION',
        fix: 'pass the context, or the registry that your registrar was given.',
      });
    }
    this.#container = BeanFactory.containerOf(registry);
    this.#useDefaultFilters = options.useDefaultFilters ?? true;
  }

  addIncludeFilter(filter: ScanFilter | TypeFilter): this {
    this.#includes.push(...compileFilter(filter, this.#container));
    return this;
  }

  /** Exclude filters win over include filters. */
  addExcludeFilter(filter: ScanFilter | TypeFilter): this {
    this.#excludes.push(...compileFilter(filter, this.#container));
    return this;
  }

  /**
   * The classes that pass the filters and their own conditions, without registering them.
   * A relative folder starts from the application's package folder.
   */
  async findCandidateComponents(...folders: string[]): Promise<AnnotationMetadata[]> {
    const { resourceLoader, conditions, store } = this.#container;
    const scanningClass = this.declaringClass ?? store.currentOrigin.broughtBy?.chain.at(-1);
    const scanningFile = scanningClass && AnnotationMetadata.introspect(scanningClass).file;
    const includeSources = [scanningFile, this.#container.firstFile, process.argv[1]].some(isSourceFile);
    const seen = new Set<string>();
    const files = folders
      .flatMap((folder) => listFiles(resolve(resourceLoader.classpathRoot, folder), includeSources))
      .filter(({ file }) => !seen.has(file) && seen.add(file));
    const plainTests = this.#includes.flatMap(({ mayMatchPlain }) => mayMatchPlain ?? []);
    const isWanted: Search['isWanted'] = (declaration, path) => plainTests.some((test) => test(declaration, path));
    const found = await findClasses(files, {
      resourceLoader,
      scanningFile,
      isWanted: plainTests.length > 0 ? isWanted : undefined,
    });

    const accepted: AnnotationMetadata[] = [];
    for (const { type, path } of found) {
      if (type === this.declaringClass) continue;
      const metadata = AnnotationMetadata.introspect(type);
      const isComponent =
        this.#useDefaultFilters && (summaryOf(metadata.record).isComponent || extendsComponentBase(type));
      if (!isComponent && !(await this.#matchesAny(this.#includes, metadata, path))) continue;
      if (this.#excludes.length === 0 || !(await this.#matchesAny(this.#excludes, metadata, path)))
        accepted.push(metadata);
    }

    const candidates: AnnotationMetadata[] = [];
    const subclasses = plainTests.length > 0 ? subclassesAmong(accepted) : undefined;
    for (const metadata of accepted) {
      const subclass = subclasses?.get(metadata.type);
      // `abstract` leaves no trace, so a class with no annotation that another one extends is taken for abstract.
      if (subclass && metadata.merged.length === 0 && !extendsComponentBase(metadata.type)) {
        conditions.recordAbstract(metadata, subclass);
      } else if (!summaryOf(metadata.record).isConditional || !(await conditions.shouldSkipCandidate(metadata))) {
        candidates.push(metadata);
      }
    }
    return candidates;
  }

  /** Registers the candidates, and resolves to the names of the beans that this added. */
  async scan(...folders: string[]): Promise<string[]> {
    const beans = await this.register(folders, { ...this.#container.store.currentOrigin, kind: 'scanned' });
    return beans.map((bean) => bean.name);
  }

  /** @internal */
  async register(folders: readonly string[], origin: DefinitionOrigin): Promise<RegisteredBean[]> {
    const { store } = this.#container;
    const candidates = await this.findCandidateComponents(...folders);
    return candidates.flatMap((metadata) =>
      store.ofClass(metadata.type) ? [] : (store.registerClass(metadata.record, origin) ?? []),
    );
  }

  #matchesAny(filters: readonly CompiledFilter[], metadata: AnnotationMetadata, path: string): Promise<boolean> {
    return runStrategy(this, metadata, async () => {
      for (const { match } of filters) {
        const answer = match(metadata, path);
        if (answer instanceof Promise ? await answer : answer) return true;
      }
      return false;
    });
  }
}

/** For each class that one of these extends, one that does. */
function subclassesAmong(classes: readonly AnnotationMetadata[]): Map<Class, Class> {
  const subclasses = new Map<Class, Class>();
  for (const { type } of classes)
    for (let parent = superclassOf(type); parent; parent = superclassOf(parent)) subclasses.set(parent, type);
  return subclasses;
}
