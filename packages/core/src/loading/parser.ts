import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { Order, Ordered, sortByOrder } from '../metadata/markers/order.js';
import { Conditional } from '../api/condition.js';
import type { Container } from '../context/container.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { runComponentScans } from './component-scans.js';
import type { Class } from '../support/type.js';
import { ImportResource } from '../metadata/markers/configuration.js';
import { Bean } from '../metadata/markers/bean.js';
import { collectImports } from './collect-imports.js';
import { ConfigurationClass, memberClassesOf, needsParsing } from './configuration-class.js';
import { type Exclusions, ImportProcessor } from './import-processor.js';
import { PropertySourceLoader } from './property-source-loader.js';

/** The first phase: follows scans and imports, and lists each class after the classes that it imports. */
export class ConfigurationParser {
  readonly classes = new Map<Class, ConfigurationClass>();
  /** The subclasses of each superclass. Only the first is given the superclass's beans and imports. */
  readonly #heirs = new Map<Class, ConfigurationClass[]>();
  readonly #imports: ImportProcessor;
  readonly #propertySources: PropertySourceLoader;

  constructor(private readonly container: Container) {
    this.#imports = new ImportProcessor(container, (configuration, excludes) => this.#parse(configuration, excludes));
    this.#propertySources = new PropertySourceLoader(container);
  }

  /** Parses the classes among `beans` that have not been parsed yet, and then runs the deferred selectors. */
  async parse(beans: readonly RegisteredBean[]): Promise<void> {
    const roots = toConfigurations(beans).filter(({ metadata }) => !this.classes.has(metadata.type));
    for (const root of sortByOrder(roots, ({ metadata }) => annotatedOrder(metadata))) await this.#parse(root, []);
    await this.#imports.processDeferred();
  }

  /** Passes the superclasses of a class that a condition dropped to their next subclass. */
  async drop(dropped: ConfigurationClass): Promise<void> {
    this.container.imports.removeImporter(dropped.metadata.type);
    for (const superclass of this.#disinherit(dropped)) {
      const [heir] = this.#heirs.get(superclass.type)!;
      if (heir) await this.#parseSource(heir, superclass, []);
    }
  }

  async #parse(configuration: ConfigurationClass, excludes: Exclusions): Promise<void> {
    const { metadata } = configuration;
    // Always awaited, which also unwinds the stack however long a chain of imports is.
    if (
      await (metadata.isAnnotated(Conditional) && this.container.conditions.shouldSkip(metadata, 'PARSE_CONFIGURATION'))
    )
      return;

    const known = this.classes.get(metadata.type);
    if (known && configuration.isImported) {
      if (known.isImported) for (const importer of configuration.importedBy) known.importedBy.add(importer);
      return;
    }
    if (known && configuration.bean?.definition.origin.kind === 'scanned') {
      // Scanned as well as imported: it no longer depends on its importers, whichever of the two came first.
      known.bean ??= configuration.bean;
      known.importedBy.clear();
      return;
    }
    if (known) {
      this.classes.delete(metadata.type);
      this.#disinherit(known);
    }

    await this.#parseSource(configuration, metadata, excludes);
    for (let source = metadata.superclass; source; source = source.superclass) {
      const heirs = this.#heirs.get(source.type) ?? [];
      this.#heirs.set(source.type, heirs);
      if (heirs.push(configuration) === 1) await this.#parseSource(configuration, source, excludes);
    }
    this.classes.set(metadata.type, configuration);
  }

  async #parseSource(
    configuration: ConfigurationClass,
    source: AnnotationMetadata,
    excludes: Exclusions,
  ): Promise<void> {
    const scope = { configuration, importer: source, excludes, selectors: [] };
    const members = sortByOrder(memberClassesOf(source), annotatedOrder).filter(
      ({ type }) => type !== configuration.metadata.type,
    );
    await this.#imports.process(
      members.map(({ type }) => type),
      scope,
    );
    this.#propertySources.load(source);
    for (const scanned of toConfigurations(await runComponentScans(this.container, configuration, source))) {
      await this.#parse(scanned, []);
    }
    await this.#imports.process(collectImports(source), scope);
    for (const location of source.getAllAnnotationAttributes(ImportResource).flatMap(({ value }) => value)) {
      configuration.resources.push({ location, declaredBy: source });
    }
    configuration.beanMethods.push(...source.declaredMethods.filter((method) => method.isAnnotated(Bean)));
  }

  /** Returns the superclasses whose contents the class had been given. */
  #disinherit({ metadata }: ConfigurationClass): AnnotationMetadata[] {
    const owned: AnnotationMetadata[] = [];
    for (let source = metadata.superclass; source; source = source.superclass) {
      const heirs = this.#heirs.get(source.type) ?? [];
      if (heirs[0]?.metadata.type === metadata.type) owned.push(source);
      this.#heirs.set(
        source.type,
        heirs.filter((heir) => heir.metadata.type !== metadata.type),
      );
    }
    return owned;
  }
}

function toConfigurations(beans: readonly RegisteredBean[]): ConfigurationClass[] {
  const configurations: ConfigurationClass[] = [];
  for (let index = 0; index < beans.length; index++) {
    const bean = beans[index]!;
    if (bean.plainClass) continue;
    const { type, factoryMethod, origin } = bean.definition;
    if (factoryMethod || origin.kind === 'imported' || typeof type !== 'function' || !needsParsing(type)) continue;
    configurations.push(new ConfigurationClass(AnnotationMetadata.introspect(type), bean));
  }
  return configurations;
}

function annotatedOrder(metadata: AnnotationMetadata): number {
  return metadata.getAnnotationAttributes(Order)?.value ?? Ordered.LOWEST_PRECEDENCE;
}
