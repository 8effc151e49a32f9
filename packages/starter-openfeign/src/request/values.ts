import { z } from 'zod';
import { invalidArgument } from '../support/errors.js';

const MOST_LEVELS = 8;
/** What changes when a service splits a lone value at its commas, and trims the pieces. */
const SPLITTABLE = /,|^\s|\s$|^$/;

/** How a list is spelled: `tag=a&tag=b`, or `tag[]=a&tag[]=b`. Undefined is the first, for a service that may split values. */
export type CollectionFormat = 'exploded' | 'brackets' | undefined;

export function isMissing(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function itemsOf(value: unknown): readonly unknown[] {
  if (isList(value)) return [...value].filter((item) => !isMissing(item));
  return isMissing(value) ? [] : [value];
}

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || value instanceof Set;
}

export function entriesOf(values: unknown): Iterable<readonly [string, unknown]> {
  if (isMissing(values)) return [];
  if (values instanceof Map || values instanceof Headers) return values;
  if (values instanceof URLSearchParams || values instanceof FormData) return grouped(values);
  if (typeof values === 'object' && !Array.isArray(values)) return Object.entries(values);
  throw invalidArgument('several named values are expected, and the argument is no object', 'pass an object.');
}

function grouped(entries: Iterable<readonly [string, unknown]>): [string, unknown][] {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of entries) {
    if (!lists.has(name)) lists.set(name, []);
    lists.get(name)!.push(value);
  }
  return Array.from(lists, ([name, list]) => [name, list.length === 1 ? list[0] : list]);
}

/** One value as text. What would be sent as `[object Object]` or `NaN` is refused. */
export function toText(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean' || typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  const data = dataOf(value);
  if (typeof data === 'string') return data;
  throw invalidArgument(
    `${JSON.stringify(name)} ${isMissing(value) ? 'has no value' : 'cannot be written as text'}`,
    'pass a string, a finite number, a bigint, a boolean or a valid date.',
  );
}

/** What stands for a value in JSON, such as the text of a date, a URL or a decimal. */
function dataOf(value: unknown): unknown {
  const { toJSON } = (value ?? {}) as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** Percent-encodes all that could end a value in a path, a query or a cookie. */
export function encode(name: string, value: unknown): string {
  const text = toText(name, value);
  try {
    return encodeURIComponent(text);
  } catch {
    throw invalidArgument(`${JSON.stringify(name)} holds half a character`, 'do not cut text inside a surrogate pair.');
  }
}

/** The name under which a value, or each item of a list, is sent. */
export function fieldNameOf(name: string, value: unknown, format: CollectionFormat): string {
  if (!isList(value) || format === 'exploded' || name.endsWith('[]')) return name;
  if (format === 'brackets') return `${name}[]`;
  const [first, ...others] = itemsOf(value);
  if (others.length > 0 || typeof first !== 'string' || !SPLITTABLE.test(first)) return name;
  throw invalidArgument(
    `the one item of the list ${JSON.stringify(name)} has a comma or outer spaces, or is empty, so a service may read another list`,
    "set the client's collection-format to brackets for a Vernal service, or to exploded for one that splits no value.",
  );
}

/** A value as encoded `name=value` pairs. A list repeats the name, and an object's fields go in brackets. */
export function toPairs(name: string, value: unknown, format: CollectionFormat, level = 0): string[] {
  const fieldName = fieldNameOf(name, value, format);
  return itemsOf(value).flatMap((item, index) => {
    const data = item instanceof Uint8Array ? item : dataOf(item);
    if (!hasFields(data) || level === MOST_LEVELS) return `${encode(name, fieldName)}=${encode(name, data)}`;
    const prefix = isList(value) ? `${name}[${index}]` : name;
    return [...entriesOf(data)].flatMap(([key, field]) => toPairs(`${prefix}[${key}]`, field, format, level + 1));
  });
}

/** An instance that shows no field, such as a promise or a `Blob`, would vanish from the request. */
function hasFields(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  if (value instanceof Map || value instanceof URLSearchParams || z.core.util.isPlainObject(value)) return true;
  return Object.keys(value).length > 0;
}
