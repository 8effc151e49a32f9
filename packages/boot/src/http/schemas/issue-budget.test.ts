import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { withinBudget } from './issue-budget.js';
import { acceptingJson } from './json-conversion.js';
import { MOST_ISSUES } from './payload.js';
import { validatorFor } from './validator.js';

const COUNT = 20_000;
let looks = 0;
/** Counts how often it is asked, which stands for the work of a run. */
const counted = <T extends z.ZodType>(schema: T) => z.preprocess((value) => (looks++, value), schema);
const Item = z.object({ name: counted(z.string()), size: z.int() });
const Short = counted(z.string().min(2));
const many = (item: unknown, length = COUNT) => Array.from({ length }, () => structuredClone(item));
const keyed = (item: unknown) => Object.fromEntries(many(item).map((value, index) => [`k${index}`, value]));
const Tree = z.object({
  name: Short,
  get left() {
    return Tree.optional();
  },
  get right() {
    return Tree.optional();
  },
});
const tree = (depth: number): object => ({ name: '', ...(depth && { left: tree(depth - 1), right: tree(depth - 1) }) });
const Waiting = z.object({ name: counted(z.string()), free: z.unknown().refine(async () => true) });

describe('a value that is wrong throughout', () => {
  it.each([
    ['an array', z.object({ items: z.array(Item) }), { items: many({}) }],
    ['an array whose issues let zod go on', z.array(Short), many('')],
    ['arrays in an array', z.array(z.array(Item)), many(many({}, 100), 200)],
    ['unions of arrays', z.array(z.union([z.array(Item), z.null()])), many(many({}, 100), 200)],
    ['a set', z.set(Item), many({})],
    ['a map', z.map(z.string(), Item), keyed({})],
    ['the rest of a tuple', z.tuple([z.object({})], Item), many({})],
    ['the values of a record', z.record(z.string(), Item), keyed({})],
    ['the keys of a record', z.record(counted(z.string().max(1)), z.int()), keyed(1)],
    ['the other keys of an object', z.object({}).catchall(Item), keyed({})],
    ['an intersection', z.array(Short).and(z.array(z.string())), many('')],
    ['a tree', Tree, tree(14)],
    ['items that wait', z.array(z.object({ inner: Waiting })), many({ inner: { free: 1 } })],
    ['unions that wait', z.array(z.union([Waiting, z.null()])), many({ free: 1 })],
    ['items that fail only after a wait', z.array(counted(z.int().refine(async () => false))), many(1)],
    ['the values of intersected records', z.record(z.string(), Short).and(z.looseObject({})), keyed('')],
  ])('is refused after a bounded look at %s', async (_what, schema, value) => {
    looks = 0;
    const { issues } = await validatorFor(schema, acceptingJson)(value);
    expect(issues?.length).toBeGreaterThan(0);
    expect(looks).toBeLessThan(MOST_ISSUES * 1.5);
  });

  it('never reaches the refinements of a list that was cut short', async () => {
    const schema = z.array(z.string().min(2)).refine((texts) => texts.every((text) => text.length >= 0));
    expect((await validatorFor(schema)(many(''))).issues).toHaveLength(MOST_ISSUES);
  });

  it('is still accepted by a later option of a union, or by a catch', async () => {
    const schema = z.tuple([z.union([z.array(Item), z.array(z.object({}))]), z.array(Item).catch([]), z.array(Item)]);
    const items = many({ name: 'a', size: 1 }, 10);
    expect(await validatorFor(schema)([many({}), many({}), items])).toEqual({ data: [many({}), [], items] });
  });
});

describe('a catch', () => {
  const error = vi.fn(() => 'Wrong');
  const Name = z.string({ error });

  it('words none of the issues that it forgives', async () => {
    const schema = z.array(
      z.object({ one: z.object({ name: Name }).catch({ name: 'a' }), two: Name.catch(() => 'b') }),
    );
    error.mockClear();
    expect(await validatorFor(schema)(many({ one: {} }, 10))).toEqual({
      data: many({ one: { name: 'a' }, two: 'b' }, 10),
    });
    expect(error).not.toHaveBeenCalled();
  });

  it('words them for a function that asks', async () => {
    const schema = Name.catch(({ error: { issues }, value }) => `${issues[0]!.message}: ${String(value)}`);
    expect(await validatorFor(schema)(1)).toEqual({ data: 'Wrong: 1' });
  });
});

describe('an intersection', () => {
  it('merges many keys without searching for each', async () => {
    const indexOf = vi.spyOn(Array.prototype, 'indexOf');
    const outcome = await validatorFor(z.record(z.string(), z.int()).and(z.looseObject({})))(keyed(1));
    const searches = indexOf.mock.calls.length;
    indexOf.mockRestore();
    expect([Object.keys(outcome.data!).length, searches < 100]).toEqual([COUNT, true]);
  });

  it('accepts any number of keys that only one side takes, and refuses those that neither does', async () => {
    const validate = validatorFor(
      z.record(z.string().regex(/^a/), z.int()).and(z.record(z.string().regex(/^k/), z.int())),
    );
    expect((await validate({ ...keyed(1), a: 2 })).issues).toBeUndefined();
    expect((await validate({ ...keyed(1), b: 2 })).issues).toMatchObject([{ code: 'invalid_key', path: ['b'] }]);
  });
});

it('lets only some items of a long list wait at once, and keeps their order and their positions', async () => {
  let [waiting, most] = [0, 0];
  const item = z.int().refine(async (number) => {
    most = Math.max(most, ++waiting);
    await Promise.resolve();
    return (waiting--, number >= 0);
  });
  const validate = validatorFor(z.array(item).refine((all) => all[0] === 0, 'Start at 0'));
  const numbers = Array.from({ length: 1050 }, (_, index) => index);
  expect([await validate(numbers), most]).toEqual([{ data: numbers }, 100]);
  expect((await validate(numbers.with(1020, -1))).issues).toMatchObject([{ path: [1020] }]);
  expect((await validate(numbers.with(0, 1))).issues).toMatchObject([{ message: 'Start at 0' }]);
});

it.each([
  ['short lists in short lists', (item: z.ZodType) => z.array(z.array(z.array(item))), many(many(many(1, 20), 20), 20)],
  ['a record', (item: z.ZodType) => z.record(z.string(), item), keyed(1)],
  ['a set', (item: z.ZodType) => z.set(item), new Set(many(1, 5000).keys())],
])('bounds how many members of %s wait at once', async (_what, containerOf, value) => {
  let [waiting, most, calls] = [0, 0, 0];
  const judging = (verdict: () => boolean) =>
    validatorFor(
      containerOf(
        z.int().refine(async () => {
          [most, calls] = [Math.max(most, ++waiting), calls + 1];
          await Promise.resolve();
          return (waiting--, verdict());
        }),
      ),
    )(value);
  expect((await judging(() => false)).issues?.length).toBeGreaterThan(0);
  expect(calls).toBeLessThan(3000);
  expect(await judging(() => true)).toEqual({ data: value });
  expect(most).toBeLessThan(1100);
  await expect(
    judging(() => {
      throw new Error('The database is down');
    }),
  ).rejects.toThrow('The database is down');
});

it.each([
  ['a catch', z.array(Waiting.catch({ name: '', free: 0 }))],
  ['a catch around lists', z.array(z.object({ list: z.array(Waiting).catch([]) }))],
  ['a later option', z.array(z.union([Waiting, z.object({})]))],
  ['a later list', z.union([z.array(Waiting), z.array(z.object({}))])],
])('gives what zod gives when %s forgives items that wait', async (_what, schema) => {
  const value = many({ free: 1, list: [{ free: 1 }] }, 1500);
  expect(await validatorFor(schema)(value)).toEqual({ data: await schema.parseAsync(value) });
});

it('gives what zod gives, however small the budget', () => {
  const { schema: schemas } = fc.letrec<{ schema: z.ZodType }>((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(z.int(), z.int().min(1), z.int().default(3), z.unknown()),
      tie('schema').chain((one) =>
        fc.constantFrom(z.array(one), z.array(one).max(2), z.record(z.string(), one), one.optional(), one.catch(7)),
      ),
      fc
        .tuple(tie('schema'), tie('schema'))
        .chain(([a, b]) =>
          fc.constantFrom(
            z.object({ a, b }),
            z.object({ a }).catchall(b),
            z.union([a, b]),
            z.tuple([a], b),
            z.strictObject({ a }).and(z.strictObject({ b })),
            z.record(z.string().regex(/a/), a).and(z.record(z.string().regex(/b/), b)),
          ),
        ),
    ),
  }));
  const { value: values } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(0, 1),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(schemas, fc.array(values, { minLength: 20 }), fc.nat(2), (schema, samples, issuesLeft) => {
      for (const value of samples) {
        const { success, data } = z.safeParse(withinBudget(schema), value, { issuesLeft } as object);
        const expected = schema.safeParse(value);
        expect([success, data]).toEqual([expected.success, expected.data]);
      }
    }),
    { seed: 15, numRuns: 300 },
  );
});

it('parses a value under recursive unions once for each option, not once for each way down', async () => {
  const Expression = z.lazy(() =>
    z.union([counted(z.int()), z.tuple([z.literal('and')], Expression), z.tuple([z.literal('or')], Expression)]),
  );
  const nested = (depth: number): unknown => (depth === 0 ? 1 : ['or', nested(depth - 1)]);
  looks = 0;
  expect(await validatorFor(Expression)(nested(18))).toEqual({ data: nested(18) });
  expect(looks).toBeLessThan(200);
});
