import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import type { Type } from '../support/type.js';
import type { ConditionOutcome } from './condition.js';

/** A condition's answer, with the name of its class. */
export interface ConditionAnswer extends ConditionOutcome {
  readonly condition: string;
}

/** What the conditions of one class or `@Bean` method answered. */
export interface ConditionEvaluation {
  readonly source: AnnotationMetadata | MethodMetadata;
  readonly match: boolean;
  /** The last answer of each condition that was asked. Those after a failed one are not asked. */
  readonly outcomes: readonly ConditionAnswer[];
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
