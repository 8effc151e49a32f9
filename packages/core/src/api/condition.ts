import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { defineAnnotation } from '../metadata/define-annotation.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import type { Awaitable, Class, Deferred } from '../support/type.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';
import type { BeanFactory } from './bean-factory.js';

/** What a condition may look at. The definitions are those registered so far. */
export interface ConditionContext {
  readonly environment: Environment;
  readonly beanFactory: BeanFactory;
  readonly registry: BeanDefinitionRegistry;
  readonly resourceLoader: ResourceLoader;
}

/** One thing that a condition found, as plain data from which tools give advice. A starter may add kinds of its own. */
export interface ConditionReason {
  readonly kind: string;
  readonly [fact: string]: unknown;
}

/** The reasons that the container itself gives. */
export type CoreConditionReason =
  | { readonly kind: 'profile'; readonly expression: string; readonly holds: boolean }
  /** The class named here imports the one in question, and was skipped. */
  | { readonly kind: 'skipped-importer'; readonly name: string }
  /** The class named here extends the one in question, which a scan therefore took for abstract. */
  | { readonly kind: 'subclass'; readonly name: string };

/** An answer with its reasons. */
export interface ConditionOutcome {
  readonly match: boolean;
  /** For people. It reads on from "because", as in `audit.enabled is "false"`. */
  readonly message: string;
  /** The same for tools. */
  readonly reasons?: readonly ConditionReason[] | undefined;
}

/** Decides whether a class or `@Bean` method counts. A class's conditions may be asked more than once. */
export abstract class Condition {
  abstract matches(
    context: ConditionContext,
    metadata: AnnotationMetadata | MethodMetadata,
  ): Awaitable<boolean | ConditionOutcome>;
}

/** When a condition is asked: while classes are parsed, or afterwards, as their definitions are registered. */
export const ConfigurationPhase = {
  PARSE_CONFIGURATION: 'PARSE_CONFIGURATION',
  REGISTER_BEAN: 'REGISTER_BEAN',
} as const;
export type ConfigurationPhase = keyof typeof ConfigurationPhase;

/** A condition that is asked in one phase only. One that looks at other beans needs `REGISTER_BEAN`. */
export abstract class ConfigurationCondition extends Condition {
  abstract getConfigurationPhase(): ConfigurationPhase;
}

/** Skips a class or `@Bean` method unless all the conditions hold. Subclasses do not inherit it. */
export const Conditional = defineAnnotation('Conditional', {
  targets: ['class', 'method'],
  attributes: (...conditions: Deferred<Class<Condition>>[]) => ({
    value: conditions.flat() as readonly Deferred<Class<Condition>>[],
  }),
});
