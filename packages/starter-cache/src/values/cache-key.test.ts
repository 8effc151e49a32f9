import fc from 'fast-check';
import { isDeepStrictEqual } from 'node:util';
import { expect, it } from 'vitest';
import { CacheKey, SimpleKey } from './cache-key.js';
import { KeyNames } from './key-names.js';

const names = new KeyNames();
const textOf = (...args: unknown[]): string => new CacheKey(new SimpleKey(...args), names).text;

class Point {
  constructor(readonly x: number) {}
}
class Secret {
  readonly #value: number;
  constructor(value: number) {
    this.#value = value;
  }
  reveal(): number {
    return this.#value;
  }
}
class Money extends Secret {
  toJSON(): number {
    return this.reveal();
  }
}

it('tells apart arguments that print alike', () => {
  const calls: unknown[][] = [
    [],
    [''],
    [undefined, 1],
    [[1, undefined]],
    [null],
    ['null'],
    [1],
    ['1'],
    [1n],
    [[1]],
    [0],
    [-0],
    [NaN],
    [true],
    ['true'],
    ['a,b'],
    ['a', 'b'],
    [['a,b']],
    [['a', 'b']],
    ['a","b'],
    [{}],
    [{ x: 1 }],
    [{ x: 2 }],
    [{ x: undefined }],
    [new Point(1)],
    [new Point(2)],
    [new Secret(1)],
    [new Secret(2)],
    [new Money(1)],
    [new Money(2)],
    [new Date(1)],
    [new Date(2)],
    [new Map([[1, 2]])],
    [new Set([[1, 2]])],
    [Buffer.of(1)],
    [Uint8Array.of(1)],
    [/a/],
    [/a/i],
    [new URL('http://a.test/1')],
    [new URL('http://a.test/2')],
    [() => 1],
    [() => 1],
    [Symbol('a')],
    [Symbol('a')],
    [Symbol.for('a')],
    [new Error('a')],
    [new Error('b')],
    ['\ud800'],
    ['\ud801'],
  ];
  expect(new Set(calls.map((args) => textOf(...args))).size).toBe(calls.length);
});

it('gives equal data one key', () => {
  const make = () => {
    const loop: Record<string, unknown> = { point: new Point(1), money: new Money(2), date: new Date(3) };
    return Object.assign(loop, { loop });
  };
  expect(textOf(make())).toBe(textOf(make()));
  expect(textOf({ a: 1, b: 2 })).toBe(textOf({ b: 2, a: 1 }));
  expect(new CacheKey(7, names).text).toBe(textOf(7));
});

it('agrees with deep equality on small values', () => {
  const leaf = fc.constantFrom(1, '1', 1n, 'a', 'a,1', '"', '[', null, undefined);
  const args = fc
    .array(fc.anything({ values: [leaf], key: fc.constantFrom('a', 'a:1', '1'), maxDepth: 1, maxKeys: 2 }), {
      maxLength: 2,
    })
    .filter((list) => list.length === 0 || list.at(-1) !== undefined);
  const seen = new Map<string, unknown>();
  for (const sample of fc.sample(args, { numRuns: 5000, seed: 1 })) {
    const text = textOf(...sample);
    expect(isDeepStrictEqual(seen.get(text) ?? sample, sample), `the key ${text}`).toBe(true);
    seen.set(text, sample);
  }
});

it('keeps its stored form', () => {
  expect(textOf(1, 'a', 2n, [null], { b: true, a: undefined }, new Date(5), new Point(1))).toBe(
    '1,"a",2n,[null],{"a":undefined,"b":true},Date(5),Point{"x":1}',
  );
});

it('tells apart built-in objects by what has been added to them', () => {
  class ZonedDate extends Date {
    constructor(readonly zone: string) {
      super(0);
    }
  }
  class Registry extends Map {
    readonly #tenant: string;
    constructor(tenant: string) {
      super();
      this.#tenant = tenant;
    }
    get tenant(): string {
      return this.#tenant;
    }
  }
  const makers = [
    (text: string) => new ZonedDate(text),
    (text: string) => new Registry(text),
    (text: string) => Object.assign([1], { text }),
    (text: string) => new URL(`http://${text}.test/`),
  ];
  expect(makers.map((make) => textOf(make('a')) === textOf(make('b')))).toEqual([false, false, false, false]);
  expect(makers.map((make) => textOf(make('a')) === textOf(make('a')))).toEqual([true, false, true, true]);
});
