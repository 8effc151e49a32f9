import { type core, z } from 'zod';
import type { Definition } from './schema-structure.js';
import { converterFor } from './text-conversion.js';

type Schema = core.$ZodType;

/** Where a definition keeps the schemas inside it, apart from an object's shape and what is behind a `lazy`. */
const PARTS = [
  'innerType',
  'in',
  'out',
  'left',
  'right',
  'element',
  'valueType',
  'catchall',
  'rest',
  'items',
  'options',
];

/** A function that makes a recursive schema anew for each level has no last part. */
const MOST_PARTS = 1000;

const derived = new WeakMap<Schema, Schema>();

/**
 * A schema like the given one that also takes the JSON for its dates, bigints and sets. Converting ahead of it would
 * mean validating twice, to learn which option of a union is meant.
 */
export function acceptingJson(schema: Schema): Schema {
  if (!derived.has(schema)) derived.set(schema, needsConversion(schema) ? derive(schema) : schema);
  return derived.get(schema)!;
}

function derive(schema: Schema): Schema {
  switch (schema._zod.def.type) {
    case 'date':
      return z.preprocess(converterFor(schema), schema);
    case 'bigint': {
      const fromText = converterFor(schema);
      // A larger number has lost digits in parsing, so it has to come as text.
      return z.preprocess((value) => (Number.isSafeInteger(value) ? BigInt(value as number) : fromText(value)), schema);
    }
    case 'set':
      return z.preprocess((value) => (Array.isArray(value) ? new Set(value) : value), withDerivedParts(schema));
    case 'lazy': {
      const getter = (): Schema => acceptingJson((schema as core.$ZodLazy)._zod.innerType);
      const { checks, error } = schema._zod.def;
      return new z.ZodLazy({ type: 'lazy', getter, ...(checks && { checks }), ...(error && { error }) });
    }
    default:
      return withDerivedParts(schema);
  }
}

function withDerivedParts(schema: Schema): Schema {
  const definition = schema._zod.def as Definition;
  const changes: Record<string, unknown> = {};
  for (const key of PARTS) {
    const part = Reflect.get(definition, key) as Schema | Schema[] | undefined;
    if (part) changes[key] = Array.isArray(part) ? part.map(acceptingJson) : acceptingJson(part);
  }
  if (definition.type === 'object') {
    // Through getters, since an object may contain itself.
    const fields = Object.keys(definition.shape).map((name): [string, PropertyDescriptor] => [
      name,
      { enumerable: true, configurable: true, get: () => acceptingJson(definition.shape[name]!) },
    ]);
    changes.shape = Object.defineProperties({}, Object.fromEntries(fields));
  }
  return z.core.clone(schema, z.core.util.mergeDefs(definition, changes) as core.$ZodTypeDef);
}

function needsConversion(schema: Schema): boolean {
  const reached = new Set([schema]);
  for (const part of reached) {
    const { type, coerce } = part._zod.def as { type: string; coerce?: boolean };
    if (type === 'set' || ((type === 'date' || type === 'bigint') && !coerce) || reached.size > MOST_PARTS) return true;
    for (const inner of partsOf(part)) reached.add(inner);
  }
  return false;
}

function partsOf(schema: Schema): readonly Schema[] {
  const definition = schema._zod.def as Definition;
  if (definition.type === 'lazy') return [(schema as core.$ZodLazy)._zod.innerType];
  const parts = PARTS.flatMap((key) => (Reflect.get(definition, key) as Schema | Schema[] | undefined) ?? []);
  return definition.type === 'object' ? [...parts, ...Object.values(definition.shape)] : parts;
}
