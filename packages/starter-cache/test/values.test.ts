// A value from the cache is as good as one from the method, or else the method runs.
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { Component } from '@vernal/core';
import { Cacheable, CachePut } from '@vernal/starter-cache';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeStores, startCaching } from './stores.js';

@Component()
class Values {
  runs = 0;
  make: () => unknown = () => undefined;
  @Cacheable('values') async find(_key: unknown) {
    this.runs++;
    return this.make();
  }
  @CachePut('values') async save(_key: unknown) {
    return this.make();
  }
  @Cacheable('references', { byReference: true }) async shared() {
    return this.make();
  }
}

class Point {
  tags = ['a'];
  constructor(public x = 1) {}
  get double() {
    return this.x * 2;
  }
}
class Counter {
  #count = 0;
  next() {
    return ++this.#count;
  }
}
class Clicker {
  count = 0;
  next = () => ++this.count;
}

// oxlint-disable-next-line typescript/no-explicit-any
type Anything = any;

const counting = () => {
  let count = 0;
  return () => ++count;
};

/** Each has a value, and a use of it that would show if another caller had used it before. */
const KINDS: Record<string, [make: () => unknown, use: (value: Anything) => unknown]> = {
  'a nested array': [() => ({ a: [{ b: 1 }] }), (value) => ++value.a[0].b],
  'a Date': [() => new Date(5), (date) => date.setTime(date.getTime() + 1)],
  'a Map': [() => new Map([[{ k: 1 }, new Set([1])]]), (map) => [...map.values()][0].delete(1)],
  'a Buffer': [() => Buffer.of(1), (bytes) => ++bytes[0]],
  'a typed array': [() => Float64Array.of(1), (numbers) => ++numbers[0]],
  'the memory of a typed array': [() => Uint8Array.of(1, 2), (bytes) => [...new Uint8Array(bytes.buffer)]],
  'a Buffer with a field': [() => Object.assign(Buffer.of(1), { type: 'image/png' }), (bytes) => bytes.type],
  'a RegExp': [() => /a/g, (pattern) => pattern.test('a')],
  'a URL': [() => new URL('http://a.test/'), (url) => (url.pathname += 'x')],
  'a cycle': [() => ((loop: Anything) => (loop.self = loop))({ n: 1 }), (loop) => (loop.self.n++, loop.n)],
  'a field called __proto__': [() => JSON.parse('{"__proto__":{"n":1}}'), (value) => [value.n, ++value.__proto__.n]],
  'no prototype': [() => Object.assign(Object.create(null), { n: 1 }), (value) => ++value.n],
  'an instance': [() => new Point(), (point) => [point.tags.push('b'), ++point.x, point.double]],
  'private state': [() => ({ counter: new Counter() }), (value) => value.counter.next()],
  'a bound function': [() => new Clicker(), (clicker) => [clicker.next(), clicker.count]],
  'a closure': [counting, (next) => next()],
  'a getter': [
    () => Object.defineProperty({}, 'n', { get: counting(), enumerable: true }),
    (value) => value.n + value.n,
  ],
  'a hidden field': [() => Object.defineProperty({}, 'n', { value: 1, writable: true }), (value) => ++value.n],
  'an array with a field': [() => /(?<n>a)/.exec('a'), (match) => (match.groups.n += 'b')],
  'an iterator': [() => [1, 2].values(), (items) => [...items]],
  'a stream': [() => Readable.from([1, 2]), (stream) => stream.toArray()],
  'a Response': [() => new Response('text'), (response) => response.text()],
  'a proxy': [() => new Proxy({}, { get: (_, name) => (name === 'n' ? 1 : undefined) }), (value) => value.n],
  'a very deep list': [() => Array.from({ length: 20_000 }).reduce((next) => ({ n: 1, next }), {}), (list) => ++list.n],
};

describeStores((open, type) => {
  it('gives every caller what the method would, whatever another has done with its own', async () => {
    const { context, warnings } = await open([Values]);
    const values = context.getBean(Values);
    for (const [kind, [make, use]] of Object.entries(KINDS)) {
      values.make = make;
      const expected = await use(make());
      const find = () => values.find(kind).then(use);
      const seen = [...(await Promise.all([find(), find()])), await find(), await values.save(kind).then(use)];
      expect.soft([...seen, await find(), await find()], `for ${kind}`).toEqual(Array(6).fill(expected));
    }
    expect(warnings()).toEqual([expect.stringContaining('a copy of it would differ')]);
  });

  it('keeps any plain data', async () => {
    const values = (await open([Values])).context.getBean(Values);
    const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, withSparseArray: true };
    const samples = fc.sample(fc.anything({ ...kinds, withTypedArray: true }), { numRuns: 200, seed: 1 });
    // Before Node 24 an invalid date is not equal to its own copy, so Redis is not given one.
    const storable = samples.filter((sample) => !inspect(sample, { depth: null }).includes('Invalid Date'));
    for (const [key, sample] of storable.entries()) {
      values.make = () => sample;
      await values.find(key);
      expect(await values.find(key)).toStrictEqual(sample);
    }
    expect(values.runs).toBe(storable.length);
  });

  it(`${type === 'redis' ? 'does not keep' : 'keeps'} an instance of a class`, async () => {
    const values = (await open([Values])).context.getBean(Values);
    values.make = () => new Point();
    expect([await values.find(1), await values.find(1)]).toStrictEqual([new Point(), new Point()]);
    expect(values.runs).toBe(type === 'redis' ? 2 : 1);
  });
});

it('in memory, keeps what is frozen frozen, and shares an object where that is asked for', async () => {
  const { context, caches, warnings } = await startCaching([Values]);
  const values = context.getBean(Values);
  values.make = () => Object.freeze([1]);
  await values.find(1);
  expect(Object.isFrozen(await values.find(1))).toBe(true);

  values.make = () => new Counter();
  const counter = await values.shared();
  await caches.getCache('values').put(2, counter);
  expect(await values.shared()).toBe(counter);
  expect((await caches.getCache('values').get(2))?.value).toBe(counter);
  expect(warnings()).toEqual([]);
});
