import { invalidArgument } from '../support/errors.js';

const MOST_LEVELS = 8;

export function isMissing(value: unknown): value is null | undefined {
  return value === undefined || value === null;
}

export function itemsOf(value: unknown): readonly unknown[] {
  return (Array.isArray(value) || value instanceof Set ? [...value] : [value]).filter((item) => !isMissing(item));
}

export function entriesOf(values: unknown): Iterable<readonly [string, unknown]> {
  if (isMissing(values)) return [];
  if (values instanceof Map || values instanceof Headers) return values;
  if (values instanceof URLSearchParams || values instanceof FormData) return grouped(values);
  if (typeof values === 'object' && !Array.isArray(values)) return Object.entries(values);
  throw invalidArgument('several named values are expected, and the argument is no object', 'pass an object.');
}

function grouped(entries: Iterable<readonly [string, unknown]>): Map<string, unknown[]> {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of entries) {
    if (!lists.has(name)) lists.set(name, []);
    lists.get(name)!.push(value);
  }
  return lists;
}

/** One value as text. What would be sent as `[object Object]` or `NaN` is refused. */
export function toText(name: string, value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'boolean' || typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  if (value instanceof URL) return value.href;
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  throw invalidArgument(
    `${JSON.stringify(name)} ${isMissing(value) ? 'has no value' : 'cannot be written as text'}`,
    'pass a string, a finite number, a bigint, a boolean or a valid date.',
  );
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

/** A value as encoded `name=value` pairs. A list repeats the name, and an object's fields go in brackets. */
export function toPairs(name: string, value: unknown, level = 0): string[] {
  return itemsOf(value).flatMap((item, index) => {
    const hasFields =
      typeof item === 'object' && !(item instanceof Date || item instanceof URL || item instanceof Blob);
    if (!hasFields || level === MOST_LEVELS) return `${encode(name, name)}=${encode(name, item)}`;
    const prefix = item === value ? name : `${name}[${index}]`;
    return [...entriesOf(item)].flatMap(([key, field]) => toPairs(`${prefix}[${key}]`, field, level + 1));
  });
}
