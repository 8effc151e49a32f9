import {
  type AnnotatedTypeMetadata,
  Condition,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  defineAnnotation,
} from '@vernal/core';
import { switchedOff } from '../endpoints/exposure.js';

/** Holds unless `management.health.<name>.enabled`, or failing that `management.health.defaults.enabled`, is false. */
export const ConditionalOnEnabledHealthIndicator = defineAnnotation('ConditionalOnEnabledHealthIndicator', {
  targets: ['class', 'method'],
  attributes: (name: string) => ({ name }),
  meta: () => [Conditional(OnEnabledHealthIndicatorCondition)],
});

class OnEnabledHealthIndicatorCondition extends Condition {
  matches({ environment }: ConditionContext, metadata: AnnotatedTypeMetadata): ConditionOutcome {
    const { name } = metadata.getAnnotationAttributes(ConditionalOnEnabledHealthIndicator)!;
    const key = `management.health.${name}.enabled`;
    const refusal = switchedOff(environment, [key, 'management.health.defaults.enabled']);
    return { match: refusal === undefined, message: refusal ?? `${key} is not false` };
  }
}
