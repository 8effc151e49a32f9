import type { DefinitionOrigin } from '../api/bean-definition.js';
import { Conditional } from '../api/condition.js';
import type { DefinitionRegistry } from '../definitions/definition-registry.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { NONE } from '../support/collections.js';
import type { ComponentScanner } from './component-scanner.js';
import type { ConditionEvaluator } from './condition-evaluator.js';
import type { ImportRegistry } from './import-registry.js';
import { ConfigurationParser } from './parser.js';
import { ConfigurationReader } from './reader.js';
import type { StrategyContext } from './strategies.js';
import { assertUsableClass } from './validate-class.js';

/** What a context was given: classes to register, or folders to scan. */
export type DefinitionSource = { readonly classes: readonly unknown[] } | { readonly folders: readonly string[] };

const REGISTERED: DefinitionOrigin = { kind: 'registered' };

/** Turns classes into definitions, in Spring's two phases: the parser, and then the reader. */
export class DefinitionLoader {
  readonly #parser: ConfigurationParser;
  readonly #reader: ConfigurationReader;

  constructor(
    context: StrategyContext,
    private readonly definitions: DefinitionRegistry,
    private readonly conditions: ConditionEvaluator,
    private readonly scanner: ComponentScanner,
    importers: ImportRegistry,
  ) {
    this.#parser = new ConfigurationParser(context, conditions, scanner, importers);
    this.#reader = new ConfigurationReader(context, definitions, conditions, this.#parser);
  }

  /** Registers the classes themselves. What they import and declare waits for {@link processConfigurations}. */
  async register(source: DefinitionSource): Promise<void> {
    if ('folders' in source) {
      await this.scanner.register({ folders: source.folders, useDefaultFilters: true, includes: NONE, excludes: NONE });
      return;
    }
    for (const type of source.classes) {
      assertUsableClass(type, 'register()');
      const metadata = AnnotationMetadata.introspect(type);
      if (metadata.isAnnotated(Conditional) && (await this.conditions.shouldSkipCandidate(metadata))) continue;
      this.definitions.registerClass(metadata, REGISTERED);
    }
  }

  /** Processes the configuration classes that are new, and then any that their registrars add. */
  async processConfigurations(): Promise<void> {
    for (let beans = this.definitions.takeAdditions(); beans.length > 0; beans = this.definitions.takeAdditions()) {
      await this.#parser.parse(beans);
      await this.#reader.readNewClasses();
    }
  }
}
