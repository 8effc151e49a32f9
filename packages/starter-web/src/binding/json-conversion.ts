import type { core } from 'zod';
import type { Definition } from './schema-structure.js';
import { type Converter, converterFor, firstAccepted, unchanged } from './text-conversion.js';

type Schema = core.$ZodType;
type Fields = Readonly<Record<string, unknown>>;

/** A function that makes a recursive schema anew for each level has no last part. */
const MOST_PARTS = 1000;

const converters = new WeakMap<Schema, Converter>();

/** Gives a schema the dates, bigints and sets that JSON cannot spell. What was sent is copied, never changed. */
export function jsonConverterFor(schema: Schema): Converter {
  if (!converters.has(schema)) converters.set(schema, needsConversion(schema) ? converterOf(schema) : unchanged);
  return converters.get(schema)!;
}

/** The converters of the parts are looked up when a value reaches them, since a schema may contain itself. */
function converterOf(schema: Schema): Converter {
  const definition = schema._zod.def as Definition;
  switch (definition.type) {
    case 'date':
      return converterFor(schema);
    case 'bigint': {
      const fromText = converterFor(schema);
      // A larger number has lost digits in parsing, so it has to come as text.
      return (value) => (Number.isSafeInteger(value) ? BigInt(value as number) : fromText(value));
    }
    case 'set':
      return ofArray((items) => new Set(items.map((item) => convert(definition.valueType, item))));
    case 'array':
      return ofArray((items) => items.map((item) => convert(definition.element, item)));
    case 'tuple':
      return ofArray((items) => items.map((item, index) => convert(definition.items[index] ?? definition.rest, item)));
    case 'object':
      return ofFields((key) => (Object.hasOwn(definition.shape, key) ? definition.shape[key] : definition.catchall));
    case 'record':
      return ofFields(() => definition.valueType);
    case 'union':
      return ofUnion(definition);
    default:
      return (value) => partsOf(schema).reduce((converted, part) => convert(part, converted), value);
  }
}

function convert(schema: Schema | null | undefined, value: unknown): unknown {
  return schema ? jsonConverterFor(schema)(value) : value;
}

function ofArray(convertItems: (items: readonly unknown[]) => unknown): Converter {
  return (value) => (Array.isArray(value) ? convertItems(value) : value);
}

function ofFields(schemaOf: (key: string) => Schema | undefined): Converter {
  return (value) =>
    isFields(value)
      ? Object.fromEntries(Object.entries(value).map(([key, field]) => [key, convert(schemaOf(key), field)]))
      : value;
}

function ofUnion({ options, discriminator }: core.$ZodUnionDef & { discriminator?: string }): Converter {
  if (discriminator === undefined) return (value) => firstAccepted(options, jsonConverterFor, value);
  return (value) => {
    const kind = (isFields(value) ? value[discriminator] : undefined) as core.util.Primitive;
    return convert(
      options.find((option) => option._zod.propValues?.[discriminator]?.has(kind)),
      value,
    );
  };
}

function isFields(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]';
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

/** The schemas that receive a schema's input, or parts of it. */
function partsOf(schema: Schema): readonly Schema[] {
  const definition = schema._zod.def as Definition;
  if ('innerType' in definition) return [definition.innerType];
  switch (definition.type) {
    case 'lazy':
      return [(schema as core.$ZodLazy)._zod.innerType];
    case 'pipe':
      return [definition.in];
    case 'intersection':
      return [definition.left, definition.right];
    case 'union':
      return definition.options;
    case 'array':
      return [definition.element];
    case 'tuple':
      return [...definition.items, definition.rest ?? []].flat();
    case 'object':
      return [...Object.values(definition.shape), definition.catchall ?? []].flat();
    case 'record':
      return [definition.valueType];
    default:
      return [];
  }
}
