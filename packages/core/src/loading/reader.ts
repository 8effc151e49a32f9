import type { MethodMetadata } from '../metadata/member-metadata.js';
import { Conditional } from '../api/condition.js';
import type { Container } from '../context/container.js';
import { definitionOfClass } from '../definitions/annotated-definition.js';
import type { BeanDefinition } from '../api/bean-definition.js';
import { importedName } from '../definitions/bean-names.js';
import { overrideError } from '../definitions/definition-store.js';
import { Lazy } from '../metadata/markers/modifiers.js';
import type { Class } from '../support/type.js';
import { Configuration } from '../metadata/markers/configuration.js';
import { beanNamesOf, definitionOfMethod } from '../metadata/markers/bean.js';
import type { ConfigurationClass } from './configuration-class.js';
import { loadDefinitionFile } from './definition-file.js';
import type { ConfigurationParser } from './parser.js';
import { runStrategy } from './run-strategy.js';

/** The second phase: registers what the parser found, asking bean conditions against what is registered so far. */
export class ConfigurationReader {
  readonly #read = new Set<Class>();
  readonly #skipped = new Map<Class, boolean>();

  constructor(
    private readonly container: Container,
    private readonly parser: ConfigurationParser,
  ) {}

  async readNewClasses(): Promise<void> {
    for (const [type, configuration] of this.parser.classes) {
      if (this.#read.has(type)) continue;
      this.#read.add(type);
      if (await this.#isSkipped(configuration)) {
        if (configuration.bean) this.container.store.remove(configuration.bean);
        await this.parser.drop(configuration);
      } else {
        await this.#register(configuration);
      }
    }
  }

  /** Answered once for each class, and early if one of its imports needs to know. */
  async #isSkipped({ metadata, importedBy }: ConfigurationClass): Promise<boolean> {
    const known = this.#skipped.get(metadata.type);
    if (known !== undefined) return known;
    // In a loop of importers, a class cannot be what keeps itself alive. The await unwinds the stack of a long chain.
    await Promise.resolve(this.#skipped.set(metadata.type, true));
    let isOrphan = importedBy.size > 0;
    for (const importer of importedBy) isOrphan &&= await this.#isSkipped(importer);

    const { conditions } = this.container;
    if (isOrphan) conditions.recordDroppedImport(metadata, [...importedBy][0]!.metadata);
    const skipped =
      isOrphan || (metadata.isAnnotated(Conditional) && (await conditions.shouldSkip(metadata, 'REGISTER_BEAN')));
    this.#skipped.set(metadata.type, skipped);
    return skipped;
  }

  async #register(configuration: ConfigurationClass): Promise<void> {
    const { container } = this;
    const { store, conditions } = container;
    const { metadata } = configuration;
    for (const importer of configuration.importedBy) {
      if (this.#skipped.get(importer.metadata.type)) configuration.importedBy.delete(importer);
    }
    configuration.bean ??= store.ofClass(metadata.type);
    if (!configuration.bean) {
      const [importer] = configuration.importedBy;
      const definition = definitionOfClass(metadata.record, { kind: 'imported', broughtBy: importer });
      configuration.bean = store.register(importedName(definition, store, importer?.metadata.type), definition);
    }
    const attributes = metadata.getAnnotationAttributes(Configuration);
    if (attributes && attributes.proxyBeanMethods !== false) container.configurations.add(metadata.type);

    // A method that a condition skipped takes the one that it overrides with it.
    const seen = new Set<string | symbol>();
    for (const method of configuration.beanMethods) {
      if (seen.has(method.methodName)) continue;
      seen.add(method.methodName);
      if (!method.isAnnotated(Conditional) || !(await conditions.shouldSkip(method, 'REGISTER_BEAN'))) {
        this.#registerMethod(configuration, method);
      }
    }
    for (const { location, declaredBy } of configuration.resources) {
      await loadDefinitionFile(container, location, declaredBy, configuration);
    }
    for (const { registrar, importer } of configuration.registrars) {
      const names = {
        generateBeanName: (definition: BeanDefinition) => importedName(definition, store, importer.type),
      };
      await container.registeringAs(
        { kind: 'registrar', broughtBy: configuration, via: registrar.constructor.name },
        () =>
          runStrategy(registrar, importer, () => registrar.registerBeanDefinitions(importer, container.context, names)),
      );
    }
  }

  #registerMethod(configuration: ConfigurationClass, method: MethodMetadata): void {
    const { store } = this.container;
    const [name, ...aliases] = beanNamesOf(method) as [string, ...string[]];
    const definition = definitionOfMethod(method);
    definition.origin = { kind: 'bean-method', broughtBy: configuration };
    definition.lazyInit ??= configuration.metadata.getAnnotationAttributes(Lazy)?.value;
    if (!method.isStatic) definition.factoryBeanName = configuration.bean!.name;

    const existing = store.containsBeanDefinition(name) ? store.find(name) : undefined;
    const earlier = existing?.definition;
    if (!earlier) {
      store.register(name, definition);
    } else if (existing === configuration.bean) {
      throw overrideError(name, earlier, definition);
    } else if (earlier.origin.kind === 'scanned' && earlier.type === definition.type) {
      store.replace(existing, definition);
    } else if (
      earlier.origin.kind === 'scanned' ||
      (earlier.factoryMethod && earlier.origin.broughtBy !== configuration)
    ) {
      store.register(name, definition);
    } else if (
      !store.allowsOverriding ||
      (earlier.factoryMethod && configuration.metadata.isAnnotated(Configuration))
    ) {
      // Otherwise a method yields, as in Spring: to a definition made by code, or to an earlier method of a lite class.
      throw overrideError(name, earlier, definition);
    }
    for (const alias of aliases) store.registerAlias(name, alias);
  }
}
