import { AnnotationMetadata, type ApplicationContext } from '@vernal/core';
import { beansPreferredTo } from '../conditions/on-bean.js';
import { type Conditioned, declarerOf, joinMessages } from '../conditions/outcome.js';
import type { ConditionReportEntry } from '../diagnostics/condition-evaluation-report.js';
import type { InspectedConfiguration, SkippedBean } from './inspection.js';
import type { Sources } from './sources.js';
import { namesWithSuperclasses } from './type-names.js';

/** The entries of the conditions report as data, found by the class or method that each is about. */
export class Configurations {
  readonly all: readonly InspectedConfiguration[];
  readonly #byDeclaration = new Map<Conditioned, InspectedConfiguration>();

  constructor(
    private readonly context: ApplicationContext,
    entries: readonly ConditionReportEntry[],
    sources: Sources,
  ) {
    // The report lists the conditional methods in the order of their evaluations.
    const methods = context.conditionEvaluations.map(({ source }) => source).filter((source) => !('type' in source));
    let nextMethod = 0;
    this.all = entries.map(({ type, ...entry }) => {
      const declaration = entry.kind === 'method' ? methods[nextMethod++] : type && AnnotationMetadata.introspect(type);
      const failed = entry.outcomes.filter(({ match }) => !match);
      const configuration: InspectedConfiguration = {
        ...entry,
        source: entry.kind === 'auto-configuration' ? entry.source : (sources.declaring(type) ?? sources.application),
        reason: failed.length > 0 ? joinMessages(failed) : undefined,
        displacedBy: declaration && entry.status === 'skipped' ? beansPreferredTo(declaration, context) : [],
        get location() {
          return sources.portable(declaration?.location);
        },
      };
      if (declaration) this.#byDeclaration.set(declaration, configuration);
      return configuration;
    });
  }

  of(declaration: Conditioned): InspectedConfiguration | undefined {
    return this.#byDeclaration.get(declaration);
  }

  get skippedBeans(): SkippedBean[] {
    let skippedClass: InspectedConfiguration | undefined;
    return this.context.skippedCandidates.map(({ source, label, names, types }) => {
      // A class comes just before its methods, which may be inherited and have no entry of their own.
      if ('type' in source) skippedClass = this.of(source);
      const own = this.of(source) ?? this.of(AnnotationMetadata.introspect(declarerOf(source)));
      const configuration = own?.reason === undefined ? skippedClass : own;
      return {
        name: names[0] ?? label,
        aliases: names.slice(1),
        types: namesWithSuperclasses(types),
        declaredBy: label,
        configuration: configuration?.name ?? label,
        reason: configuration?.reason ?? '',
      };
    });
  }
}
