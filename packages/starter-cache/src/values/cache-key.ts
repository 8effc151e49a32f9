import { createHash } from 'node:crypto';
import { types } from 'node:util';
import { addsHiddenState, hasHiddenState } from './hidden-state.js';
import { identityOf, KeyNames } from './key-names.js';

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

/**
 * A key as text. Equal keys give one text, and different keys different texts. The texts are stored, so they must never
 * change.
 */
export class CacheKey {
  readonly text: string;
  /** The context values that the entry varies by, if there are any. */
  readonly variant: string | undefined;
  /** For a key that is one array: the text of a call with its items as the arguments. */
  readonly #spread: string | undefined;
  readonly #isSeveral: boolean = false;

  constructor(key: unknown, names: KeyNames, context: readonly (readonly [name: string, value: unknown])[] = []) {
    const textOf = (parts: readonly unknown[]): string => Array.from(parts, (part) => write(part, names, [])).join(',');
    const parts = withoutTrailingUndefined(
      key instanceof SimpleKey ? key.parts : [Array.isArray(key) ? withoutTrailingUndefined(key) : key],
    );
    if (parts.length === 1 && Array.isArray(parts[0])) {
      const items = withoutTrailingUndefined(parts[0]);
      this.#spread = textOf(items);
      this.#isSeveral = items.length > 1;
    }
    this.text = textOf(parts);
    this.variant = context.length > 0 ? textOf(context) : undefined;
  }

  /** Tells this key from every other. */
  get id(): string {
    return this.variant === undefined ? this.text : `${this.text}|${this.variant}`;
  }

  /** The texts that a put stores its value under. `[a, b]` stands for the arguments `a, b` as well as for itself. */
  get texts(): string[] {
    return this.#isSeveral ? [this.text, this.#spread!] : [this.text];
  }

  /**
   * The texts that an eviction removes: the arguments both with and without an array around them. Reads keep those
   * apart, since `find([1])` and `find(1)` may well give different results.
   */
  get spellings(): string[] {
    return [this.text, `[${this.text}]`, ...(this.#spread === undefined ? [] : [this.#spread])];
  }

  /** The same for all spellings and variants of a key. Another key may share it, which costs at most a miss. */
  get family(): string {
    return this.text.replace(/[[\]]|,?undefined/g, '');
  }
}

/**
 * Tells apart instances that may give different results: by their fields, of which objects and functions count by identity,
 * or else by their own identity. It is a digest, since a field may hold a secret.
 */
export function stateOf(instance: object): string {
  if (hasHiddenState(Object.getPrototypeOf(instance) as object | null)) return identityOf(instance);
  const fields = Object.entries(instance as Record<string, unknown>).map(([name, value]) => [
    name,
    typeof value === 'object' && value ? identityOf(value) : value,
  ]);
  return createHash('sha256')
    .update(write(fields, new KeyNames(), []))
    .digest('base64url');
}

function withoutTrailingUndefined(items: readonly unknown[]): readonly unknown[] {
  return items.slice(0, items.findLastIndex((item) => item !== undefined) + 1);
}

function write(value: unknown, names: KeyNames, outer: readonly object[]): string {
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
        ? names.identify(value as unknown as WeakKey)
        : `Symbol(${JSON.stringify(value.description)})`;
    case 'function':
      return names.identify(value);
    default: {
      if (value === null) return 'null';
      const object = value as object;
      if (outer.includes(object)) return `^${outer.indexOf(object)}`;
      const path = [...outer, object];
      const text = writeObject(object, names, (inner) => write(inner, names, path));
      // A proxy's traps may give more than its fields show.
      return text === undefined || types.isProxy(object) ? names.identify(object) + (text ?? '') : text;
    }
  }
}

function writeObject(value: object, names: KeyNames, inner: (value: unknown) => string): string | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (Array.isArray(value)) return withExtras(value, `[${Array.from(value, inner).join(',')}]`, inner);
  if (prototype === null || prototype === Object.prototype) return writeFields(value, inner);

  const name = names.ofClass(prototype.constructor as Function | undefined);
  const contents = contentsOf(value);
  if (contents) return withExtras(value, `${name}(${contents.map(inner).join(',')})`, inner);
  if (!hasHiddenState(prototype)) return name + writeFields(value, inner);
  const { toJSON } = value as { toJSON?: unknown };
  return typeof toJSON === 'function' ? `${name}(${inner(toJSON.call(value))})${writeFields(value, inner)}` : undefined;
}

/** A built-in object may have more than its contents, as a `Date` of a subclass has a time zone. */
function withExtras(value: object, contents: string, inner: (value: unknown) => string): string | undefined {
  if (addsHiddenState(Object.getPrototypeOf(value) as object | null)) return undefined;
  // Listing a buffer's keys would name each of its bytes.
  const names = ArrayBuffer.isView(value) ? [] : Object.keys(value);
  const extras = Array.isArray(value) ? names.filter((name) => !/^\d+$/.test(name)) : names;
  return extras.length === 0 ? contents : contents + writeFields(value, inner, extras);
}

function writeFields(value: object, inner: (value: unknown) => string, names = Reflect.ownKeys(value)): string {
  const fields = names.map((name) => `${inner(name)}:${inner(Reflect.get(value, name))}`);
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
