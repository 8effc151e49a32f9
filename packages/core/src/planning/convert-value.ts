import type { ScalarType, ValueType } from '../metadata/markers/injection.js';

const BOOLEANS = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

/** Gives `undefined` if the text is not of that type. */
export function convertValue(text: string, type: ValueType): unknown {
  if (typeof type === 'function') return convertScalar(text, type);
  const items = text.trim() === '' ? [] : text.split(',').map((item) => convertScalar(item.trim(), type[0]));
  return items.includes(undefined) ? undefined : items;
}

export function describeValueType(type: ValueType): string {
  if (typeof type !== 'function') return `a comma-separated list in which each item is ${describeValueType(type[0])}`;
  return type === Boolean ? 'true or false' : type === BigInt ? 'a whole number' : 'a number';
}

function convertScalar(text: string, type: ScalarType): unknown {
  if (type === String) return text;
  const trimmed = text.trim();
  if (type === Boolean) return BOOLEANS.get(trimmed.toLowerCase());
  if (type === BigInt) return /^[+-]?\d+$/.test(trimmed) ? BigInt(trimmed) : undefined;
  const number = trimmed === '' ? NaN : Number(trimmed);
  const losesDigits = /^[+-]?\d+$/.test(trimmed) && !Number.isSafeInteger(number);
  return Number.isFinite(number) && !losesDigits ? number : undefined;
}
