import type { ClassRecord } from '../annotations/class-record.js';
import { resolveDeferred, type Type, typeName } from '../types/type.js';
import { BeanDefinition, type DefinitionOrigin, NONE } from './bean-definition.js';
import { summaryOf } from './class-summary.js';
import { applyModifiers } from './modifiers.js';

/** The definition of a class, as its annotations describe it. */
export function definitionOfClass(record: ClassRecord, origin: DefinitionOrigin): BeanDefinition {
  const { type } = record;
  const { provides, modifiers, isConditional, bringsMore, hasRequirements } = summaryOf(record);
  const definition = new BeanDefinition(type, provides.length > 0 ? providedTypes(record) : NONE);
  definition.origin = origin;
  if (modifiers.length > 0) applyModifiers(definition, modifiers);
  const asksForMore = isConditional || bringsMore || hasRequirements || record.members !== undefined;
  // A static field may hold a member class.
  if (!asksForMore && Object.getPrototypeOf(type) === Function.prototype && Object.keys(type).length === 0)
    definition.plainClass = record;
  return definition;
}

export function providedTypes(record: ClassRecord): readonly Type[] {
  return summaryOf(record).provides.map((type) =>
    resolveDeferred<Type>(type, () => `"provides" on ${typeName(record.type)}`),
  );
}
