import type { core, ZodType } from 'zod';

/** What zod publishes about a schema, for libraries that walk one. */
export type Definition = core.$ZodTypes['_zod']['def'];

/** The definition of the schema that receives the input, under any wrappers such as `.optional()` or `.transform()`. */
export function inputDefinitionOf(schema: core.$ZodType): Definition {
  const definition = schema._zod.def as Definition;
  if ('innerType' in definition) return inputDefinitionOf(definition.innerType);
  if (definition.type === 'pipe') return inputDefinitionOf(definition.in);
  return definition.type === 'lazy' ? inputDefinitionOf(definition.getter()) : definition;
}

/** The fields of an object schema. */
export function shapeOfSchema(schema: core.$ZodType): Readonly<Record<string, ZodType>> | undefined {
  const definition = inputDefinitionOf(schema);
  if (definition.type === 'object') return definition.shape as Record<string, ZodType>;
  if (definition.type !== 'intersection') return undefined;
  const [left, right] = [shapeOfSchema(definition.left), shapeOfSchema(definition.right)];
  return left && right && { ...left, ...right };
}

export function isOptional(schema: ZodType): boolean {
  return schema._zod.optin !== undefined;
}

/** Whether an `async` refinement or transform can be seen anywhere in a schema. */
export function hasAsyncStep(part: unknown, seen = new Set<unknown>()): boolean {
  if (typeof part === 'function') return Reflect.get(part, Symbol.toStringTag) === 'AsyncFunction';
  if (typeof part !== 'object' || part === null || seen.has(part)) return false;
  seen.add(part);
  if (!('_zod' in part)) return Object.values(part).some((child) => hasAsyncStep(child, seen));
  const definition = (part as ZodType)._zod.def as unknown as Record<string, unknown>;
  // Reading a default would run the function that makes it.
  return Object.keys(definition).some((key) => key !== 'defaultValue' && hasAsyncStep(definition[key], seen));
}
