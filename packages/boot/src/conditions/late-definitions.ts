import type { ApplicationContext, BeanDescription, BeanFactory, Class, ConditionEvaluation } from '@vernal/core';
import { AnnotationMetadata, Bean } from '@vernal/core';
import { AutoConfiguration } from '../autoconfigure/auto-configuration.js';
import type { BeanSearch } from './bean-search.js';
import { type Conditioned, declarerOf } from './outcome.js';

/** What one test of a bean condition saw when it was asked. */
export interface BeanAnswer {
  readonly annotationName: string;
  readonly search: BeanSearch;
  readonly found: readonly string[];
  readonly match: boolean;
  readonly holds: (names: readonly string[]) => boolean;
}

const answersByContext = new WeakMap<BeanFactory, Map<Conditioned, readonly BeanAnswer[]>>();

export function recordAnswers(beanFactory: BeanFactory, source: Conditioned, answers: readonly BeanAnswer[]): void {
  answersByContext.set(beanFactory, (answersByContext.get(beanFactory) ?? new Map()).set(source, answers));
}

/** The beans for which a `@ConditionalOnMissingBean` stepped aside. */
export function beansPreferredTo(source: Conditioned, beanFactory: BeanFactory): string[] {
  const answers = answersByContext.get(beanFactory)?.get(source) ?? [];
  const found = answers.flatMap((answer) => (answer.annotationName === 'ConditionalOnMissingBean' ? answer.found : []));
  return [...new Set(found)];
}

/** One warning for each bean condition whose verdict a later definition would have turned. */
export function lateDefinitionWarnings(context: ApplicationContext): string[] {
  const evaluations = new Map(context.conditionEvaluations.map((evaluation) => [evaluation.source, evaluation]));
  let beans: ReadonlyMap<string, BeanDescription> | undefined;
  const describe = (name: string): BeanDescription | undefined =>
    (beans ??= new Map(
      context.describeBeans().flatMap((bean) => [bean.name, ...bean.aliases].map((key) => [key, bean])),
    )).get(name);
  const comesFrom = (source: Conditioned, name: string): boolean => {
    const method = context.containsBeanDefinition(name) ? context.getBeanDefinition(name).factoryMethod : undefined;
    if (method === source || method?.declaringClass === ('type' in source && source.type)) return true;
    const bean = describe(name);
    return (
      bean?.definition.factoryMethod === source || ('type' in source && !!bean?.origin.chain.includes(source.type))
    );
  };

  return [...(answersByContext.get(context) ?? [])].flatMap(([source, answers]) => {
    if (isSkippedAnyway(evaluations.get(source)) || wasReplaced(source, evaluations.get(source), context)) return [];
    const again = answers.map((answer) => {
      const late = answer.search.find().filter((name) => !answer.found.includes(name) && !comesFrom(source, name));
      const stillThere = answer.found.filter((name) => context.containsBean(name));
      return { answer, late, match: late.length > 0 ? answer.holds([...stillThere, ...late]) : answer.match };
    });
    if (again.every(({ match }) => match) === answers.every(({ match }) => match)) return [];
    const { answer, late } = again.find(({ answer, match }) => match !== answer.match)!;
    return warning(source, answer, late[0]!, describe(late[0]!));
  });
}

/** A member of a nested condition has no evaluation of its own. */
function isSkippedAnyway(evaluation: ConditionEvaluation | undefined): boolean {
  return evaluation?.outcomes.some(({ match, condition }) => !match && condition !== 'OnBeanCondition') ?? false;
}

/** A post-processor that swapped the bean for another, as a test does, knew what it was doing. */
function wasReplaced(source: Conditioned, evaluation: ConditionEvaluation | undefined, context: BeanFactory): boolean {
  if (!evaluation?.match || 'type' in source) return false;
  const [name = String(source.methodName)] = [source.getAnnotationAttributes(Bean)?.name ?? []].flat();
  return !context.containsBeanDefinition(name) || !context.getBeanDefinition(name).factoryMethod;
}

function warning(source: Conditioned, answer: BeanAnswer, name: string, late: BeanDescription | undefined): string {
  const from = late?.origin.via === undefined ? '' : ` by ${late.origin.via}`;
  return (
    `@${answer.annotationName} on ${source.toString()} ${answer.match ? 'matched' : 'did not match'} only because it ` +
    `was asked before "${name}", a bean ${answer.search.description}, was defined${from}. ${advice(declarerOf(source), late)}`
  );
}

function advice(asker: Class, late: BeanDescription | undefined): string {
  const isAutoConfiguration = (type: Class): boolean =>
    AnnotationMetadata.introspect(type).isAnnotated(AutoConfiguration);
  const chain = [...(late?.origin.chain ?? []), ...(late?.origin.kind === 'imported' ? [late.type as Class] : [])];
  const definer = chain.findLast(isAutoConfiguration);
  if (late?.definition.factoryMethod?.declaringClass === asker) return `Move ${late.origin.via} above it.`;
  if (late?.origin.kind === 'code')
    return 'Post-processors run after all conditions, so define that bean in a configuration class.';
  if (!definer)
    return `Register ${chain.at(-1)?.name ?? 'that bean'} before ${asker.name}, or make ${asker.name} an auto-configuration.`;
  return isAutoConfiguration(asker)
    ? `Put @AutoConfiguration({ after: [${definer.name}] }) on ${asker.name}, or "before" on ${definer.name}.`
    : `Move the condition into an auto-configuration with { after: [${definer.name}] }.`;
}
