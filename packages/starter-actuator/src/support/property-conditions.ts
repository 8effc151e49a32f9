import {
  type AnnotatedTypeMetadata,
  type Annotation,
  Condition,
  Conditional,
  type ConditionContext,
  type ConditionOutcome,
  defineAnnotation,
  type Environment,
} from '@vernal/core';

/** Makes `@Conditional<name>(value)`, which properties alone decide. Reports call its condition `<name>Condition`. */
export function defineCondition<Value extends string>(
  name: string,
  decide: (value: Value, environment: Environment) => ConditionOutcome,
): Annotation<{ value: Value }, [value: Value]> {
  class PropertyCondition extends Condition {
    matches({ environment }: ConditionContext, metadata: AnnotatedTypeMetadata): ConditionOutcome {
      return decide(metadata.getAnnotationAttributes(annotation)!.value, environment);
    }
  }
  Object.defineProperty(PropertyCondition, 'name', { value: `${name}Condition` });
  const annotation = defineAnnotation(`Conditional${name}`, {
    targets: ['class', 'method'],
    attributes: (value: Value) => ({ value }),
    meta: () => [Conditional(PropertyCondition)],
  });
  return annotation;
}

/** Says why, if the first of these keys that is set turns something off. */
export function switchedOff(environment: Environment, keys: readonly string[]): string | undefined {
  const key = keys.find((candidate) => environment.getProperty(candidate)?.trim());
  const value = key && environment.getProperty(key)!.trim();
  return value && /^(none|false|off|no|0)$/i.test(value) ? `${key} is ${value}` : undefined;
}
