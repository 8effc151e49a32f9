import { toJson, type Validation } from '@vernal/boot/http/support';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { encoderFor } from './encoder.js';
import { serializerFor } from './serializer.js';

/** A schema, and values that it accepts. */
type Case = readonly [schema: z.ZodType, values: fc.Arbitrary<unknown>];

class Day extends Date {
  override toJSON() {
    return super.toJSON().slice(0, 10);
  }
}
const texts = fc.oneof(
  fc.string({ unit: 'binary', size: 'medium' }),
  fc.string({ unit: fc.constantFrom('a', '"', '\\', '\n', '\0', '\ud800', '\u2028') }),
);
const dates = fc.date({ noInvalidDate: true });
const Millis = z.codec(z.number(), z.date(), { decode: (time) => new Date(time), encode: (date) => date.getTime() });
const plain: Case[] = [
  [z.string(), texts],
  [z.string().trim(), texts],
  [z.number(), fc.double({ noNaN: true, noDefaultInfinity: true })],
  [z.int(), fc.maxSafeInteger()],
  [z.boolean(), fc.boolean()],
  [z.enum(['a', '"']), fc.constantFrom('a', '"')],
  [z.date(), fc.oneof(dates, fc.constant(new Day(0)))],
  [Millis, dates],
];
const unusual: Case[] = [
  [z.bigint(), fc.bigInt()],
  [z.literal([1, '1', null]), fc.constantFrom(1, '1', null)],
  [z.unknown(), fc.jsonValue()],
  [z.string().transform((text) => text.length), texts],
  [z.object({}).default({ more: 1 } as never), fc.constant(undefined)],
  [z.object({}).refine((value) => Object.assign(value, { more: 1 })), fc.constant({})],
  [z.looseObject({}), fc.constant({ more: 1 })],
];
const orElse = (values: fc.Arbitrary<unknown>, nil: unknown) => fc.oneof(values, fc.constant(nil));
const listOf = ([schema, values]: Case): Case => [z.array(schema), fc.array(values, { maxLength: 4 })];
const objectOf = (fields: [string, Case, boolean][]): Case => [
  z.object(Object.fromEntries(fields.map(([name, [one], isOptional]) => [name, isOptional ? one.optional() : one]))),
  fc.record(
    { secret: texts, ...Object.fromEntries(fields.map(([name, [, values]]) => [name, values]).reverse()) },
    { requiredKeys: fields.flatMap(([name, , isOptional]) => (isOptional ? [] : name)) },
  ),
];
const names = fc.constantFrom('b', 'a', '2', '1', 'type', 'nullable', '', '"\'\\\n${a}`', '$ref');
const { root } = fc.letrec<Record<'root' | 'any' | 'rare', Case>>((tie) => ({
  root: fc.oneof(
    tie('any').map(listOf),
    fc
      .uniqueArray(fc.tuple(names, tie('any'), fc.boolean()), { selector: ([name]) => name, maxLength: 4 })
      .map(objectOf),
  ),
  any: fc.oneof(
    { maxDepth: 3 },
    { weight: 6, arbitrary: fc.constantFrom(...plain) },
    { weight: 3, arbitrary: tie('root') },
    { weight: 2, arbitrary: tie('any').map(([one, values]): Case => [one.nullable(), orElse(values, null)]) },
    { weight: 2, arbitrary: tie('rare') },
  ),
  rare: fc.oneof(
    fc.constantFrom(...unusual),
    tie('any').chain(([one, values]) =>
      fc.constantFrom<Case>(
        [one.optional(), orElse(values, undefined)],
        [z.set(one), values.map((value) => new Set([value]))],
        [z.map(z.string(), one), values.map((value) => new Map([['a', value]]))],
        [z.union([z.boolean(), one]), orElse(values, true)],
      ),
    ),
  ),
}));

it('writes exactly what the general route writes, or leaves the schema to it', () => {
  const counts = { compiled: 0, declined: 0 };
  fc.assert(
    fc.property(root, ([schema, values]) => {
      const serialize = serializerFor(schema);
      counts[serialize ? 'compiled' : 'declined']++;
      if (!serialize) return;
      const encode = encoderFor(schema);
      for (const value of fc.sample(values, { seed: counts.compiled, numRuns: 10 })) {
        const { data, issues } = encode(value) as Validation;
        expect(issues).toBeUndefined();
        expect(serialize(data)).toBe(toJson(data));
        expect(serialize(data)).not.toContain('"secret"');
      }
    }),
    { seed: 17, numRuns: 500 },
  );
  expect(Math.min(counts.compiled, counts.declined)).toBeGreaterThan(50);
});

it('leaves out a schema that contains itself, and a field that every object inherits', () => {
  const Tree = z.object({
    get children() {
      return z.array(Tree);
    },
  });
  expect(serializerFor(Tree)).toBeUndefined();
  expect(serializerFor(z.object({ toString: z.string().optional() }))).toBeUndefined();
});
