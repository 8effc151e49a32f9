import type { ClassRecord } from '../metadata/class-record.js';
import { resolveDeferred, superclassOf, type Type, typeName } from '../support/type.js';
import { BeanDefinition, type DefinitionOrigin } from '../api/bean-definition.js';
import { summaryOf } from './class-summary.js';
import { applyModifiers } from '../metadata/markers/modifiers.js';

/** The definition of a class, as its annotations describe it. */
export function definitionOfClass(record: ClassRecord, origin: DefinitionOrigin): BeanDefinition {
  const definition = new BeanDefinition(record.type, providedTypes(record));
  definition.origin = origin;
  applyModifiers(definition, summaryOf(record).modifiers);
  return definition;
}

export function providedTypes(record: ClassRecord): readonly Type[] {
  return summaryOf(record).provides.map((type) =>
    resolveDeferred<Type>(type, () => `"provides" on ${typeName(record.type)}`),
  );
}

/** Whether a class is a constructor and no more: no superclass, and nothing that asks the container for anything else. */
export function isPlainClass(record: ClassRecord): boolean {
  if (!summaryOf(record).namesOnly || record.members || superclassOf(record.type)) return false;
  // A static field may hold a member class.
  return Object.keys(record.type).length === 0;
}
