import { isDeepStrictEqual, types } from 'node:util';
import { hasHiddenState } from './hidden-state.js';

/** A value as it was when a method returned it. */
export interface Snapshot {
  readonly value: unknown;
  /** Whether it is handed out as it is. Otherwise each caller gets a copy. */
  readonly byReference: boolean;
}

/** Well below the depth at which the stack would overflow. */
const DEEPEST = 500;

/** Gives `undefined` for a value that a copy could not stand in for, such as a stream or an object with `#private` state. */
export function takeSnapshot(value: unknown, byReference = false): Snapshot | undefined {
  if (byReference) return { value, byReference };
  return isCopyable(value, new Set(), 0) ? { value: copy(value), byReference } : undefined;
}

export function restore({ value, byReference }: Snapshot): unknown {
  return byReference ? value : copy(value);
}

/** Built-in types whose state is not in their properties. Their subclasses are not among them. */
const LEAVES = new Map<unknown, (value: never) => object>([
  [Date.prototype, (date: Date) => new Date(date)],
  [RegExp.prototype, (pattern: RegExp) => Object.assign(new RegExp(pattern), { lastIndex: pattern.lastIndex })],
  [URL.prototype, (url: URL) => new URL(url)],
  [Buffer.prototype, (bytes: Buffer) => Buffer.from(bytes)],
  [ArrayBuffer.prototype, (bytes: ArrayBuffer) => bytes.slice(0)],
  ...[Int8Array, Int16Array, Int32Array, BigInt64Array, Float32Array, Float64Array]
    .concat([Uint8Array, Uint8ClampedArray, Uint16Array, Uint32Array, BigUint64Array] as never)
    .map(({ prototype }) => [prototype, (numbers: Uint8Array) => numbers.slice()] as const),
]);

function isCopyable(value: unknown, seen: Set<object>, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function';
  if (seen.has(value)) return true;
  if (depth > DEEPEST || types.isProxy(value)) return false;
  seen.add(value);
  const prototype = Object.getPrototypeOf(value) as object | null;
  const copyLeaf = LEAVES.get(prototype);
  // The comparison finds a field that was added to a buffer, without naming each of its bytes as `Object.keys` would.
  if (ArrayBuffer.isView(value)) return copyLeaf !== undefined && isDeepStrictEqual(copyLeaf(value as never), value);
  if (copyLeaf) return Object.keys(value).length === 0;

  const isFit = (inner: unknown): boolean => isCopyable(inner, seen, depth + 1);
  const names = Reflect.ownKeys(value);
  if (prototype === Map.prototype || prototype === Set.prototype) {
    const collection = value as Map<unknown, unknown>;
    return names.length === 0 && [...collection.keys(), ...collection.values()].every(isFit);
  }
  // An array's length comes after its items, and before any other property.
  if (prototype === Array.prototype ? names.pop() !== 'length' : hasHiddenState(prototype)) return false;
  return names.every((name) => {
    const property = Reflect.getOwnPropertyDescriptor(value, name)!;
    if (typeof name === 'symbol' || !property.enumerable || !('value' in property)) return false;
    // Some libraries, such as decimal.js, give each instance its class as a property.
    return (name === 'constructor' && typeof property.value === 'function') || isFit(property.value);
  });
}

/** Copies what {@link isCopyable} accepts, with its classes, cycles and frozen parts. */
function copy(value: unknown, copies?: Map<object, object>): unknown {
  if (typeof value !== 'object' || value === null) return value;
  copies ??= new Map();
  let result = copies.get(value);
  if (result) return result;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const copyLeaf = LEAVES.get(prototype);
  if (copyLeaf) {
    copies.set(value, (result = copyLeaf(value as never)));
    return result;
  }

  if (Array.isArray(value)) {
    const items: unknown[] = (result = value.slice());
    copies.set(value, items);
    items.forEach((item, index) => (items[index] = copy(item, copies)));
  } else if (value instanceof Map) {
    const map = (result = new Map<unknown, unknown>());
    copies.set(value, map);
    for (const [key, item] of value) map.set(copy(key, copies), copy(item, copies));
  } else if (value instanceof Set) {
    const set = (result = new Set<unknown>());
    copies.set(value, set);
    for (const item of value) set.add(copy(item, copies));
  } else {
    // Spreading defines the fields, so no setter runs, not even that of a field called __proto__.
    const fields: Record<string, unknown> = (result = { ...value });
    copies.set(value, fields);
    for (const name of Object.keys(fields)) fields[name] = copy(fields[name], copies);
    if (prototype !== Object.prototype) Object.setPrototypeOf(fields, prototype);
  }
  return Object.isFrozen(value) ? Object.freeze(result) : result;
}
