import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { sortByOrder } from '../metadata/markers/order.js';
import { Bean, beanMethodTypes, beanNamesOf } from '../metadata/markers/bean.js';
import { isConfigurationCandidate } from './configuration-class.js';
import { runStrategy } from './run-strategy.js';
import type { Container } from '../context/container.js';
import { instantiateStrategy } from '../runtime/aware.js';
import { providedTypes } from '../definitions/annotated-definition.js';
import { derivedName } from '../definitions/bean-names.js';
import { summaryOf } from '../definitions/class-summary.js';
import { VernalError } from '../support/vernal-error.js';
import { type Class, isAssignable, type Type, typeName, resolveDeferred } from '../support/type.js';
import {
  Condition,
  Conditional,
  type ConditionOutcome,
  ConfigurationCondition,
  type ConfigurationPhase,
} from '../api/condition.js';

/** What the conditions of one class or `@Bean` method answered. */
export interface ConditionEvaluation {
  readonly source: AnnotationMetadata | MethodMetadata;
  readonly match: boolean;
  /** The last answer of each condition that was asked. Those after a failed one are not asked. */
  readonly outcomes: readonly (ConditionOutcome & { readonly condition: string })[];
}

/** A bean that would exist but for a condition. */
export interface SkippedCandidate {
  /** The class or `@Bean` method that declares it. */
  readonly source: AnnotationMetadata | MethodMetadata;
  readonly label: string;
  readonly names: readonly string[];
  readonly types: readonly Type[];
  readonly reason: string;
}

type Source = ConditionEvaluation['source'];

/** Asks conditions, and remembers their answers for errors and reports. */
export class ConditionEvaluator {
  readonly #outcomes = new Map<Source, Map<Class | undefined, ConditionEvaluation['outcomes'][number]>>();

  constructor(private readonly container: Container) {}

  get evaluations(): ConditionEvaluation[] {
    return Array.from(this.#outcomes, ([source, byCondition]) => {
      const outcomes = [...byCondition.values()];
      return { source, match: outcomes.every(({ match }) => match), outcomes };
    });
  }

  get skipped(): SkippedCandidate[] {
    return this.evaluations
      .filter(({ match }) => !match)
      .flatMap(({ source }) => candidatesOf(source, this.reasonFor(source)!));
  }

  reasonFor(source: Source): string | undefined {
    return [...(this.#outcomes.get(source)?.values() ?? [])].find(({ match }) => !match)?.message;
  }

  async shouldSkip(source: Source, phase: ConfigurationPhase): Promise<boolean> {
    const { context, environment, resourceLoader } = this.container;
    const conditionContext = { environment, resourceLoader, beanFactory: context, registry: context };
    for (const condition of this.conditionsOf(source)) {
      if (condition instanceof ConfigurationCondition && condition.getConfigurationPhase() !== phase) continue;
      const answer = await runStrategy(condition, source, () => condition.matches(conditionContext, source));
      const type = condition.constructor as Class;
      const outcome = outcomeOf(answer, type, source);
      this.#record(source, type, { condition: typeName(type), match: outcome.match, message: outcome.message });
      if (!outcome.match) return true;
    }
    return false;
  }

  /** For a class that is being registered or scanned, and has not been parsed. */
  shouldSkipCandidate(metadata: AnnotationMetadata): Promise<boolean> {
    return this.shouldSkip(metadata, isConfigurationCandidate(metadata) ? 'PARSE_CONFIGURATION' : 'REGISTER_BEAN');
  }

  /** For a class that is dropped only because everything that imported it was. */
  recordDroppedImport(source: Source, importer: Source): void {
    const message = `${importer.toString()}, which imports it, was skipped: ${this.reasonFor(importer) ?? 'so was its importer'}`;
    this.#record(source, undefined, { condition: 'Import', match: false, message });
  }

  /** For a class that an include filter matched, and that the scan passed over. */
  recordAbstract(source: Source, subclass: Class): void {
    const message = `it has no annotation and ${typeName(subclass)} extends it, so the scan took it for abstract`;
    this.#record(source, undefined, { condition: 'ComponentScan', match: false, message });
  }

  conditionsOf(source: Source): Condition[] {
    const references = source.getAllAnnotationAttributes(Conditional).flatMap(({ value }) => value);
    const types = new Set(
      references.map((type) => resolveDeferred<Class<Condition>>(type, () => `@Conditional() on ${source.toString()}`)),
    );
    for (const type of types) {
      if (isAssignable(type, Condition)) continue;
      throw new VernalError(
        `@Conditional() on ${source.toString()} names ${typeName(type)}, which is not a Condition.`,
        {
          code: 'VERNAL_INVALID_DEFINITION',
          details: { At: source.location },
          fix: `make ${typeName(type)} extend Condition.`,
        },
      );
    }
    return sortByOrder([...types].map((type) => instantiateStrategy(type, this.container)));
  }

  #record(source: Source, condition: Class | undefined, outcome: ConditionEvaluation['outcomes'][number]): void {
    if (!this.#outcomes.has(source)) this.#outcomes.set(source, new Map());
    this.#outcomes.get(source)!.set(condition, outcome);
  }
}

function outcomeOf(answer: boolean | ConditionOutcome | undefined, condition: Class, source: Source): ConditionOutcome {
  const name = typeName(condition);
  if (typeof answer === 'boolean') return { match: answer, message: `${name} ${answer ? 'matched' : 'did not match'}` };
  if (typeof answer?.match === 'boolean') return answer;
  throw new VernalError(`${name}.matches() answered neither true nor false for ${source.toString()}.`, {
    code: 'VERNAL_INVALID_DEFINITION',
    details: { At: source.location },
    fix: 'return a boolean, or { match, message }.',
  });
}

function candidatesOf(source: Source, reason: string): SkippedCandidate[] {
  const label = source.toString();
  if (!(source instanceof AnnotationMetadata))
    return [{ source, label, reason, names: beanNamesOf(source), types: beanMethodTypes(source) }];
  const names = [summaryOf(source.record).name ?? derivedName(source.type)];
  const methods = source.getAnnotatedMethods(Bean).flatMap((method) => candidatesOf(method, reason));
  return [{ source, label, reason, names, types: [source.type, ...providedTypes(source.record)] }, ...methods];
}
