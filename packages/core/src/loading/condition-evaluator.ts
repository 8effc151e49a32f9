import type { ConditionAnswer, ConditionEvaluation, SkippedCandidate } from '../api/condition-evaluation.js';
import type { ConditionContext, ConfigurationPhase, CoreConditionReason } from '../api/condition.js';
import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { Bean, beanMethodTypes, beanNamesOf } from '../metadata/markers/bean.js';
import { componentNameOf, providedTypesOf } from '../metadata/markers/stereotypes.js';
import { MethodMetadata } from '../metadata/member-metadata.js';
import { getOrCreate, NONE } from '../support/collections.js';
import { type Class, typeName } from '../support/type.js';
import { askCondition, type Conditioned, conditionsOf, phaseOf } from './conditions.js';
import { isConfigurationCandidate } from './configuration-class.js';

/** Asks conditions, and remembers their answers for errors and reports. */
export class ConditionEvaluator {
  /** For each source, the last answer of each condition's class. What the container itself decided has no class. */
  readonly #answers = new Map<Conditioned, Map<Class | undefined, ConditionAnswer>>();

  constructor(private readonly context: ConditionContext) {}

  get evaluations(): ConditionEvaluation[] {
    return Array.from(this.#answers, ([source, byCondition]) => {
      const outcomes = [...byCondition.values()];
      return { source, match: outcomes.every(({ match }) => match), outcomes };
    });
  }

  get skipped(): SkippedCandidate[] {
    return this.evaluations
      .filter(({ match }) => !match)
      .flatMap(({ source }) => candidatesOf(source, this.#whySkipped(source)!));
  }

  async shouldSkip(source: Conditioned, phase: ConfigurationPhase): Promise<boolean> {
    for (const condition of conditionsOf(source, this.context)) {
      if ((phaseOf(condition) ?? phase) !== phase) continue;
      const answer = await askCondition(condition, this.context, source);
      this.#record(source, condition.constructor, answer);
      if (!answer.match) return true;
    }
    return false;
  }

  /** For a class that is being registered or scanned, and has not been parsed. */
  shouldSkipCandidate(metadata: AnnotationMetadata): Promise<boolean> {
    return this.shouldSkip(metadata, isConfigurationCandidate(metadata) ? 'PARSE_CONFIGURATION' : 'REGISTER_BEAN');
  }

  /** For a class that is dropped only because everything that imported it was. */
  recordDroppedImport(source: Conditioned, importer: AnnotationMetadata): void {
    const name = importer.className;
    const message = `${name}, which imports it, was skipped: ${this.#whySkipped(importer) ?? 'so was its importer'}`;
    this.#recordRefusal(source, 'Import', message, { kind: 'skipped-importer', name });
  }

  /** For a class that an include filter matched, and that the scan passed over. */
  recordAbstract(source: Conditioned, subclass: Class): void {
    const name = typeName(subclass);
    const message = `it has no annotation and ${name} extends it, so the scan took it for abstract`;
    this.#recordRefusal(source, 'ComponentScan', message, { kind: 'subclass', name });
  }

  #whySkipped(source: Conditioned): string | undefined {
    return [...(this.#answers.get(source)?.values() ?? NONE)].find(({ match }) => !match)?.message;
  }

  #recordRefusal(source: Conditioned, condition: string, message: string, reason: CoreConditionReason): void {
    this.#record(source, undefined, { condition, match: false, message, reasons: [reason] });
  }

  #record(source: Conditioned, condition: Class | undefined, answer: ConditionAnswer): void {
    getOrCreate(this.#answers, source, () => new Map()).set(condition, answer);
  }
}

/** The beans that a class or method would have given. */
function candidatesOf(source: Conditioned, reason: string): SkippedCandidate[] {
  const skipped = { source, label: source.toString(), reason };
  if (source instanceof MethodMetadata)
    return [{ ...skipped, names: beanNamesOf(source), types: beanMethodTypes(source) }];
  return [
    { ...skipped, names: [componentNameOf(source)], types: [source.type, ...providedTypesOf(source)] },
    ...source.getAnnotatedMethods(Bean).flatMap((method) => candidatesOf(method, reason)),
  ];
}
