import type { core, ZodType } from 'zod';
import { type Definition, definitionOf, isZodObject } from './zod-adapter.js';

const OPAQUE_TYPES = new Set<unknown>(['custom', 'lazy', 'promise']);
/** Ends the walk through a schema whose getters make each level anew. */
const DEEPEST = 100;

/** The definition of the schema that receives the input, under any wrappers such as `.optional()` or `.transform()`. */
export function inputDefinitionOf(schema: core.$ZodType): Definition {
  const definition = definitionOf(schema);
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

/** The schemas that a value has to fit one of: the options of a union, or else the schema itself. */
export function alternativesOf(schema: core.$ZodType): readonly core.$ZodType[] {
  const definition = inputDefinitionOf(schema);
  return definition.type === 'union' ? definition.options.flatMap(alternativesOf) : [schema];
}

/** Whether a schema wants objects, or a list of them, which no plain text can stand for. */
export function wantsObjects(schema: core.$ZodType): boolean {
  const definition = inputDefinitionOf(schema);
  const isObject = (one: core.$ZodType): boolean => inputDefinitionOf(one).type === 'record' || !!shapeOfSchema(one);
  return alternativesOf(definition.type === 'array' ? definition.element : schema).every(isObject);
}

/** Whether a schema may call a function of the application's, such as a refinement, which could give a promise. */
export function runsOwnCode(part: unknown, seen = new Set<unknown>(), depth = 0): boolean {
  if (typeof part !== 'object' || part === null || seen.has(part)) return false;
  if (depth > DEEPEST) return true;
  seen.add(part);
  if (!isZodObject(part)) return Object.values(part).some((child) => runsOwnCode(child, seen, depth + 1));
  const definition = definitionOf(part) as unknown as Record<string, unknown>;
  if (definition.check === 'custom' || 'transform' in definition || OPAQUE_TYPES.has(definition.type)) return true;
  // Reading a default would run the function that makes it.
  return Object.keys(definition).some((key) => key !== 'defaultValue' && runsOwnCode(definition[key], seen, depth + 1));
}

export function isFileSchema(schema: core.$ZodType): boolean {
  const definition = inputDefinitionOf(schema);
  return definition.type === 'array' ? isFileSchema(definition.element) : definition.type === 'file';
}
