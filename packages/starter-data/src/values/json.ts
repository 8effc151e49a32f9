import { randomUUID } from 'node:crypto';
import { toExactNumber } from './numbers.js';
import { invalidArgument } from './values.js';

/** The numbers of a JSON text that lost digits when it was read, as they were written, by their paths. */
export type RoundedNumbers = ReadonlyMap<string, string>;

const MAY_LOSE_DIGITS = /\d[\d.]{15}|\de[+-]?\d{3}|\.\d*0[\s,\]}]/i;
const TRAILING_ZERO = /\.\d*0$/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

// Node 20's JSON can neither show nor write a number's own digits, so they pass through it as marked strings.
const MARK = randomUUID();
const MARKED = new RegExp(`"${MARK}([^"]*)"`, 'g');

const rounded = new WeakMap<object, RoundedNumbers>();

/** Whether a parameter is an object or array to store as JSON text. */
export function isJsonValue(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date) && !ArrayBuffer.isView(value);
}

/** An integer that a number would change is a bigint. The result remembers the digits of a longer fraction, and of 1.10. */
export function parseJson(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!MAY_LOSE_DIGITS.test(text)) return value;
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token.startsWith('"') || (toExactNumber(token) !== undefined && !TRAILING_ZERO.test(token))
      ? token
      : `"${MARK}${token}"`,
  );
  if (marked.length === text.length) return value;
  const numbers = new Map<string, string>();
  const exact = unmark(JSON.parse(marked), '', numbers);
  if (isJsonValue(exact)) rounded.set(exact, numbers);
  return exact;
}

export function roundedNumbersOf(parsed: unknown): RoundedNumbers | undefined {
  return isJsonValue(parsed) ? rounded.get(parsed) : undefined;
}

/** Writes a bigint as a number, and gives a number that {@link parseJson} rounded its digits back. */
export function stringifyJson(value: unknown, numbers = roundedNumbersOf(value)): string {
  const paths = numbers && new Map<unknown, string>();
  const text = JSON.stringify(value, function (this: unknown, key, item: unknown) {
    const path = paths?.has(this) ? pathTo(paths.get(this)!, key) : '';
    const digits = numbers?.get(path);
    if (typeof item === 'bigint') return MARK + item;
    if (digits !== undefined && item === Number(digits)) return MARK + digits;
    refuseIfLost(item);
    if (isJsonValue(item)) paths?.set(item, path);
    return item;
  });
  return text.replace(MARKED, '$1');
}

function unmark(value: unknown, path: string, numbers: Map<string, string>): unknown {
  if (typeof value === 'string' && value.startsWith(MARK)) {
    const digits = value.slice(MARK.length);
    if (/^-?\d+$/.test(digits)) return BigInt(digits);
    numbers.set(path, digits);
    return Number(digits);
  }
  if (!isJsonValue(value)) return value;
  const holder = value as Record<string, unknown>;
  for (const key of Object.keys(holder)) holder[key] = unmark(holder[key], pathTo(path, key), numbers);
  return holder;
}

function pathTo(parent: string, key: string): string {
  return parent + JSON.stringify(key);
}

/** JSON would write `{}` or `null` in its place. */
function refuseIfLost(item: unknown): void {
  const isCollection = item instanceof Set || item instanceof Map;
  if (!isCollection && (typeof item !== 'number' || Number.isFinite(item))) return;
  throw invalidArgument(
    `JSON cannot hold ${isCollection ? `a ${item.constructor.name}` : item}.`,
    isCollection ? 'use an array or a plain object in its place.' : 'use null or text in its place.',
  );
}
