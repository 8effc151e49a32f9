import type { core } from 'zod';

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
