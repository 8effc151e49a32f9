// The only file of this folder that reads or changes zod's internals.
import { core } from 'zod';
import type { Parse } from './payload.js';

type Schema = core.$ZodType;

/** What zod publishes about a schema, for libraries that walk one. */
export type Definition = core.$ZodTypes['_zod']['def'];

export function definitionOf(schema: Schema): Definition {
  return schema._zod.def as Definition;
}

const lazyTargets = new WeakMap<() => Schema, Schema>();

/** The schema that a `z.lazy()` stands for. It is one object for each getter, so `z.lazy(make)` inside `make` is a cycle. */
export function lazyTargetOf(schema: Schema): Schema {
  const { _zod: lazy } = schema as core.$ZodLazy;
  if (!lazyTargets.has(lazy.def.getter)) lazyTargets.set(lazy.def.getter, lazy.innerType);
  return lazyTargets.get(lazy.def.getter)!;
}

/** An object's fields with their getters. Reading its `shape` would run those, and keep what they give. */
export function unreadShapeOf(schema: Schema): core.$ZodShape {
  const definition = schema._zod.def as core.$ZodObjectDef;
  return core.util.rawShape(definition) ?? definition.shape;
}

/** Whether a value is a schema or one of its checks. */
export function isZodObject(value: unknown): value is Schema {
  return typeof value === 'object' && value !== null && '_zod' in value;
}

/** All that an enum or a literal accepts. */
export function allowedValuesOf(schema: Schema): core.util.PrimitiveSet | undefined {
  return schema._zod.values;
}

/** Such as `max_length`. */
export function checkKindsOf(schema: Schema): string[] {
  return schema._zod.def.checks?.map(({ _zod }) => _zod.def.check) ?? [];
}

export function isOptional(schema: Schema): boolean {
  return schema._zod.optin !== undefined;
}

export function hasDefault(schema: Schema): boolean {
  return schema._zod.optin === 'defaulted';
}

/** Parses as a part of a larger value, leaving the issues raw. */
export function runSchema(
  schema: Schema,
  payload: core.ParsePayload,
  context: Parameters<Parse>[1],
): ReturnType<Parse> {
  return schema._zod.run(payload, context);
}

/** zod's compiled parser, which gives `z.INVALID` for a value that it does not pass. `z.compile` would then parse that in full. */
export function compileParser(schema: Schema): ((value: unknown) => unknown) | undefined {
  try {
    return core.compileFn(schema);
  } catch (error) {
    if (error instanceof core.ZodCompileUnsupportedError || error instanceof core.ZodCompileAsyncError)
      return undefined;
    throw error;
  }
}

/** What a schema does now, for a replacement that wraps it. */
export function currentRunOf(schema: Schema): Parse {
  return schema._zod.run.bind(schema._zod);
}

/** Replaces all that a schema does. */
export function withRun(copy: Schema, run: Parse): Schema {
  copy._zod.run = run;
  return copy;
}

/** Replaces what a schema does before its checks. */
export function withParse(copy: Schema, parse: Parse): Schema {
  copy._zod.parse = parse;
  return copy._zod.def.checks?.length ? copy : withRun(copy, parse);
}
