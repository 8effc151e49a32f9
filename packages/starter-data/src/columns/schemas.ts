import type { z } from 'zod';
import { isJsonValue } from '../values/json.js';
import { toDecimal } from '../values/numbers.js';
import { parseTimestamp } from '../values/timestamps.js';

/** The parts of zod's definitions that say what a schema is made of. */
interface Definition {
  readonly type: string;
  readonly innerType?: z.ZodType;
  readonly out?: z.ZodType;
  readonly options?: readonly z.ZodType[];
  readonly getter?: () => z.ZodType;
  readonly element?: z.ZodType;
  readonly shape?: Readonly<Record<string, z.ZodType>>;
  readonly catchall?: z.ZodType | undefined;
  readonly valueType?: z.ZodType;
  readonly items?: readonly z.ZodType[];
  readonly rest?: z.ZodType | null;
  readonly left?: z.ZodType;
  readonly right?: z.ZodType;
}

const STRUCTURES = new Set(['object', 'array', 'record', 'tuple', 'intersection']);
const ANYTHING = new Set(['lazy', 'unknown', 'any']);

const definitionOf = (schema: z.ZodType): Definition => schema.def;

/**
 * zod's name for the type of a schema's values, apart from `null` and `undefined`. An enum of texts is a `string`, and a
 * schema for any JSON is `unknown`.
 */
export function typeOf(schema: z.ZodType): string {
  const types = [...new Set(typesAllowedBy(schema))].filter((type) => type !== 'null' && type !== 'undefined');
  if (types.length === 1) return ANYTHING.has(types[0]!) ? 'unknown' : types[0]!;
  if (!types.some(isStructure)) return 'union';
  return types.every(isStructure) ? 'object' : 'unknown';
}

/** What stands for NULL among a schema's values, if anything does. */
export function absentValueOf(schema: z.ZodType): { readonly value: null | undefined } | undefined {
  const types = typesAllowedBy(schema);
  if (types.includes('null')) return { value: null };
  if (types.includes('undefined')) return { value: undefined };
  const isOpen = types.some((type) => ANYTHING.has(type) || type === 'transform' || type === 'custom');
  return isOpen && (types.includes('transform') || accepts(schema, null)) ? { value: null } : undefined;
}

/** Whether a schema may make a value of a missing one. */
export function hasDefault(schema: z.ZodType): boolean {
  return [...partsOf(schema)].some(({ def }) => ['default', 'prefault', 'catch', 'pipe'].includes(def.type));
}

export function isStructure(type: string): boolean {
  return STRUCTURES.has(type);
}

export function accepts(schema: z.ZodType, value: unknown): boolean {
  return schema.safeParse(value).success;
}

/** The schema that a parsed value fits, which is the one that a stored value must fit. Nothing is known of a transform's. */
export function outputOf(schema: z.ZodType): z.ZodType | undefined {
  const { type, innerType, out } = definitionOf(schema);
  if (type === 'transform') return undefined;
  if (out) return outputOf(out);
  if (!innerType) return schema;
  const inner = outputOf(innerType);
  return inner === innerType && type !== 'catch' ? schema : inner;
}

/** The format of a schema's texts, such as `uuid`. */
export function formatOf(schema: z.ZodType): string | null | undefined {
  const { innerType, out } = definitionOf(schema);
  const inner = innerType ?? out;
  return inner ? formatOf(inner) : (schema as Partial<z.ZodString>).format;
}

/** The schema of an array's items. */
export function elementOf(schema: z.ZodType): z.ZodType | undefined {
  const { innerType, out, element, items, options } = definitionOf(schema);
  const inner = innerType ?? out ?? options?.find((option) => typeOf(option) === 'array');
  return inner ? elementOf(inner) : (element ?? items?.[0]);
}

/** Gives parsed JSON the values that its schema asks for and JSON has no type for, such as dates. */
export function revive(schema: z.ZodType, value: unknown): unknown {
  const { type, innerType, out, getter, options, left, right } = definitionOf(schema);
  if (type === 'date') return typeof value === 'string' ? (parseTimestamp(value) ?? value) : value;
  // A large number stands for the digits that it is written with.
  if (type === 'bigint') return Number.isInteger(value) ? BigInt(toDecimal(value as number)!) : value;
  if (type === 'custom' && isBufferJson(value) && !accepts(schema, value)) return Buffer.from(value.data);
  // In an array, `undefined` is written as null.
  if (type === 'optional' && value === null && !accepts(schema, null)) return undefined;
  const inner = innerType ?? out ?? getter?.();
  if (inner) return revive(inner, value);
  if (left && right) return revive(right, revive(left, value));
  for (const option of options ?? []) {
    const revived = revive(option, value);
    if (accepts(option, revived)) return revived;
  }
  if (!isJsonValue(value) || !isStructure(type)) return value;
  const reviveMember = (key: string | number, item: unknown): unknown => {
    const member = memberOf(schema, key);
    return member ? revive(member, item) : item;
  };
  if (Array.isArray(value)) return value.map((item, index) => reviveMember(index, item));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, reviveMember(key, item)]));
}

/** Whether there is anything for {@link revive} to do. */
export function needsReviving(schema: z.ZodType): boolean {
  return [...partsOf(schema)]
    .map(definitionOf)
    .some(
      ({ type, element, items = [] }) =>
        ['date', 'bigint', 'custom'].includes(type) ||
        [element, ...items].some((item) => item?.def.type === 'optional'),
    );
}

/** The property names that a schema declares, at any depth. Other keys, such as a record's, are a row's contents. */
export function declaredKeys(schema: z.ZodType): Set<string> {
  return new Set([...partsOf(schema)].flatMap((part) => Object.keys(definitionOf(part).shape ?? {})));
}

function isBufferJson(value: unknown): value is { data: number[] } {
  return isJsonValue(value) && Reflect.get(value, 'type') === 'Buffer' && Array.isArray(Reflect.get(value, 'data'));
}

function memberOf(schema: z.ZodType, key: string | number): z.ZodType | null | undefined {
  const { element, items, rest, shape, catchall, valueType } = definitionOf(schema);
  if (typeof key === 'number') return element ?? items?.[key] ?? rest;
  return shape && Object.hasOwn(shape, key) ? shape[key] : (catchall ?? valueType);
}

/** A schema that makes new ones as it recurses has no end, so this stops at a number that no written one reaches. */
const MOST_PARTS = 5000;

function partsOf(schema: z.ZodType): Set<z.ZodType> {
  const parts = new Set([schema]);
  for (const part of parts) {
    if (parts.size > MOST_PARTS) break;
    const { innerType, out, getter, element, catchall, valueType, rest, left, right, ...lists } = definitionOf(part);
    const listed = [...(lists.options ?? []), ...(lists.items ?? []), ...Object.values(lists.shape ?? {})];
    for (const each of [innerType, out, getter?.(), element, catchall, valueType, rest, left, right, ...listed]) {
      if (each) parts.add(each);
    }
  }
  return parts;
}

function typesAllowedBy(schema: z.ZodType): string[] {
  const { type, innerType, out, options } = definitionOf(schema);
  const inner = innerType ?? out;
  if (type === 'optional') return ['undefined', ...typesAllowedBy(inner!)];
  if (type === 'nullable') return ['null', ...typesAllowedBy(inner!)];
  const isRequired = type === 'default' || type === 'prefault' || type === 'nonoptional';
  if (inner) return typesAllowedBy(inner).filter((each) => !isRequired || each !== 'undefined');
  if (options) return options.flatMap(typesAllowedBy);
  if (type === 'enum' || type === 'literal')
    return Array.from(schema._zod.values!, (value) => (value === null ? 'null' : typeof value));
  return [type === 'template_literal' ? 'string' : type];
}
