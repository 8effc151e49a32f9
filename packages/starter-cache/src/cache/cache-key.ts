import { randomUUID } from 'node:crypto';

/**
 * The key that a method with these arguments has by default. A lone argument is its own key.
 * ```ts
 * @CacheEvict('prices', { key: (item: Item) => new SimpleKey(item.shop, item.id) })
 * ```
 */
export class SimpleKey {
  readonly parts: readonly unknown[];

  constructor(...parts: unknown[]) {
    this.parts = parts;
  }
}

/** Names a value whose contents cannot be read, such as a function. */
export type Identify = (value: WeakKey) => string;

const identities = new WeakMap<WeakKey, string>();
const hiddenState = new WeakMap<object, boolean>();

/** Tells such values apart by who they are, which means something only inside this process. */
export function identityOf(value: WeakKey): string {
  if (!identities.has(value)) identities.set(value, `@${randomUUID()}`);
  return identities.get(value)!;
}

/** Equal keys give one text, and different keys different texts. The texts are stored, so they must never change. */
export function keyText(key: unknown, identify: Identify): string {
  const parts = key instanceof SimpleKey ? key.parts : [key];
  return parts.map((part) => write(part, identify, [])).join(',');
}

function write(value: unknown, identify: Identify, outer: readonly object[]): string {
  switch (typeof value) {
    case 'string':
      return JSON.stringify(value);
    case 'number':
      return Object.is(value, -0) ? '-0' : String(value);
    case 'bigint':
      return `${value}n`;
    case 'boolean':
    case 'undefined':
      return String(value);
    case 'symbol':
      return Symbol.keyFor(value) === undefined
        ? identify(value as unknown as WeakKey)
        : `Symbol(${JSON.stringify(value.description)})`;
    case 'function':
      return identify(value);
    default: {
      if (value === null) return 'null';
      const object = value as object;
      if (outer.includes(object)) return `^${outer.indexOf(object)}`;
      const path = [...outer, object];
      return writeObject(object, (inner) => write(inner, identify, path)) ?? identify(object);
    }
  }
}

function writeObject(value: object, inner: (value: unknown) => string): string | undefined {
  if (Array.isArray(value)) return `[${Array.from(value, inner).join(',')}]`;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === null || prototype === Object.prototype) return writeFields(value, inner);

  const name = (prototype.constructor as Function | undefined)?.name ?? '';
  const contents = contentsOf(value);
  if (contents) return `${name}(${contents.map(inner).join(',')})`;
  if (!hasHiddenState(prototype)) return name + writeFields(value, inner);
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === 'function' ? `${name}(${inner(toJSON.call(value))})${writeFields(value, inner)}` : undefined;
}

function writeFields(value: object, inner: (value: unknown) => string): string {
  const fields = Reflect.ownKeys(value).map((name) => `${inner(name)}:${inner(Reflect.get(value, name))}`);
  return `{${fields.sort().join(',')}}`;
}

function contentsOf(value: object): unknown[] | undefined {
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof Map || value instanceof Set) return [...(value as Iterable<unknown>)];
  if (value instanceof URL || value instanceof URLSearchParams || value instanceof RegExp) return [value.toString()];
  if (value instanceof ArrayBuffer) return [Buffer.from(value).toString('base64')];
  return ArrayBuffer.isView(value)
    ? [Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64')]
    : undefined;
}

/** Two objects that differ only in `#private` or built-in state look the same from outside. The source gives it away. */
function hasHiddenState(prototype: object | null): boolean {
  if (prototype === null || prototype === Object.prototype) return false;
  let isHidden = hiddenState.get(prototype);
  if (isHidden === undefined) {
    const source = Object.hasOwn(prototype, 'constructor') ? String(prototype.constructor) : '[native code]';
    isHidden =
      /\.#|\[native code\]|__privateGet|[cC]lassPrivateField|\.[gs]et\(this\b/.test(source) ||
      hasHiddenState(Object.getPrototypeOf(prototype) as object | null);
    hiddenState.set(prototype, isHidden);
  }
  return isHidden;
}
