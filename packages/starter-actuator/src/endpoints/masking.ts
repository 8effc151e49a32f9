import { maskSecrets, sanitize } from '@vernal/boot';
import { type Environment, VernalError } from '@vernal/core';

export const MASK = '******';

type Leaf = (value: unknown, key: string) => unknown;

/** A copy in which `leaf` has replaced everything that is not a list, a map or a plain object. */
export function mapLeaves(value: unknown, key: string, leaf: Leaf, parents: readonly unknown[] = []): unknown {
  if (parents.includes(value)) return '(circular)';
  const inner = (item: unknown, itemKey: string): unknown => mapLeaves(item, itemKey, leaf, [...parents, value]);
  if (Array.isArray(value) || value instanceof Set) return [...value].map((item, at) => inner(item, `${key}[${at}]`));
  if (!(value instanceof Map) && !isPlainObject(value)) return value === undefined ? undefined : leaf(value, key);
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([name, item]) => [String(name), inner(item, `${key}.${String(name)}`)]));
}

/** Any value as JSON can hold it, with what its keys mark as secret and the application's own secrets masked. */
export function withoutSecrets(value: unknown, key: string, environment: Environment): unknown {
  const plain = mapLeaves(value, key, (leaf) => toScalar(leaf));
  return mapLeaves(sanitize(key, plain), key, (leaf) =>
    typeof leaf === 'string' ? maskSecrets(leaf, environment) : leaf,
  );
}

/** Its kind and the first line of its message. A refused connection to a name with several addresses has only a code. */
export function summarize(error: unknown): string {
  if (!(error instanceof Error)) return String(toScalar(error));
  const headline = error instanceof VernalError ? error.summary : error.message;
  const reason = headline.split('\n', 1)[0] || (error as NodeJS.ErrnoException).code;
  return reason ? `${error.name}: ${reason}` : error.name;
}

function toScalar(value: unknown): string | number | boolean | null {
  if (value === null || typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Error) return summarize(value);
  if (typeof value === 'bigint' || value instanceof URL || value instanceof RegExp) return value.toString();
  // The fields of a client or a key are not for showing.
  return `(${(value as object | undefined)?.constructor?.name ?? typeof value})`;
}

function isPlainObject(value: unknown): value is object {
  return (
    typeof value === 'object' &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null)
  );
}
