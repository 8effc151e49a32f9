import { VernalError } from '@vernal/core';

type Path = readonly (string | number)[];
type Kind = 'date' | 'bigint';

/** An event's data as it is stored. */
export interface Payload {
  readonly json: string;
  /** Where `json` has text that stands for something else, as a JSON list of `[kind, ...path]`. */
  readonly types: string | null;
}

/** It throws for a value that would not come back as it was. */
export function writePayload(eventName: string, data: unknown): Payload {
  const types: [Kind, ...Path][] = [];
  const ancestors = new Set<object>();

  const convert = (value: unknown, path: Path): unknown => {
    if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
      return value;
    if (typeof value === 'bigint') {
      types.push(['bigint', ...path]);
      return String(value);
    }
    if (value instanceof Date && !Number.isNaN(value.getTime())) {
      types.push(['date', ...path]);
      return value.toISOString();
    }
    if (!(Array.isArray(value) || isPlainObject(value)) || ancestors.has(value)) throw notStorable(eventName, path);
    ancestors.add(value);
    const converted = Array.isArray(value)
      ? Array.from(value, (item, index) => convert(item, [...path, index]))
      : Object.fromEntries(
          Object.entries(value)
            .filter(([, item]) => item !== undefined)
            .map(([key, item]) => [key, convert(item, [...path, key])]),
        );
    ancestors.delete(value);
    return converted;
  };

  const json = JSON.stringify(convert(data, []));
  return { json, types: types.length > 0 ? JSON.stringify(types) : null };
}

export function readPayload({ json, types }: Payload): unknown {
  const root = { data: JSON.parse(json) as unknown };
  for (const [kind, ...path] of JSON.parse(types ?? '[]') as [Kind, ...Path][]) {
    let [holder, key]: [object, string | number] = [root, 'data'];
    for (const next of path) [holder, key] = [ownValue(holder, key) as object, next];
    const text = ownValue(holder, key) as string;
    Reflect.set(holder, key, kind === 'date' ? new Date(text) : BigInt(text));
  }
  return root.data;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

function ownValue(holder: object, key: string | number): unknown {
  return Object.getOwnPropertyDescriptor(holder, key)?.value;
}

function notStorable(eventName: string, path: Path): VernalError {
  return new VernalError(`The event ${eventName} cannot be stored, because of the value at "${path.join('.')}".`, {
    code: 'VERNAL_INVALID_EVENT',
    facts: { eventName, path },
    fix: 'use only JSON values, dates and big integers, with no cycle, or convert the value with z.codec().',
  });
}
