import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { acceptingJson } from './json-conversion.js';
import { DisposableCopy } from './disposable-copy.js';
import { mayBeEndless } from './schema-parts.js';
import { validatorFor } from './validator.js';

const TOO_COMPLEX = { issues: [{ path: [], message: 'Too complex to check. Nest it less deeply' }] };
/** The leaves that were looked at and the levels that were made stand for the work of a run. */
let work = 0;
const leaf = () => (work++, z.preprocess((value) => (work++, value), z.int()));
const nested = (depth: number, wrap: (inner: unknown) => unknown, core: unknown = 1): unknown =>
  depth === 0 ? core : wrap(nested(depth - 1, wrap, core));

async function validate(schema, value) {
  const validator = validatorFor(schema, acceptingJson);
  await validator(1);
  work = 0;
  return validator(value);
}

describe('a union that a function makes anew for each level', () => {
  const tuples = () =>
    z.union([leaf(), ...['and', 'or'].map((op) => z.tuple([z.literal(op), z.lazy(() => tuples())]))]);
  const objects = () =>
    z.union([leaf(), ...['and', 'or'].map((op) => z.object({ of: z.lazy(() => objects()), op: z.enum([op]) }))]);
  const getters = () =>
    z.union([
      leaf(),
      ...['and', 'or'].map((op) =>
        z.object({
          get of() {
            return getters();
          },
          op: z.literal(op),
        }),
      ),
    ]);
  const untagged = (next) =>
    z.union([leaf(), z.object({ of: next(), op: z.int() }), z.object({ of: next(), op: z.string() })]);
  const direct = () => untagged(() => z.lazy(direct));
  const wrapped = () => untagged(() => z.lazy(() => wrapped()));
  const forgiving = () => untagged(() => z.lazy(() => forgiving()).catch(0));
  const waiting = () => untagged(() => z.lazy(() => waiting()).refine(async () => true));
  const both = () => z.union([leaf(), side().and(side())]);
  const side = () => z.object({ of: z.lazy(() => both()), op: z.string() });
  const or = (of) => ({ of, op: 'or' });

  it.each([
    ['tuples with a literal', tuples, (inner) => ['or', inner]],
    ['objects with an enum', objects, or],
    ['objects with getters', getters, or],
    ['options whose lazy is given the function itself', direct, or],
  ])('takes linear work over %s', async (_what, make, wrap) => {
    expect(await validate(make(), nested(40, wrap))).toEqual({ data: nested(40, wrap) });
    expect(work).toBeLessThan(500);
    expect((await validate(make(), nested(40, wrap, 'x'))).issues).toMatchObject([{ code: 'invalid_union' }]);
    expect(work).toBeLessThan(500);
  });

  it.each([
    ['options that nothing tells apart', wrapped],
    ['a catch', forgiving],
    ['refinements that wait', waiting],
    ['intersections', both],
  ])('is refused after bounded work where each level doubles it, through %s', async (_what, make) => {
    expect(await validate(make(), nested(4, or))).toEqual({ data: nested(4, or) });
    expect(await validate(make(), nested(40, or))).toMatchObject(TOO_COMPLEX);
    expect(work).toBeLessThan(5000);
  });

  it('does not go through a long list once for each way down to it', async () => {
    const Item = z.union([z.object({ id: leaf() }), z.array(z.int())]);
    const lists = () => z.union([z.array(Item), untagged(() => z.lazy(() => lists()))]);
    const items = Array.from({ length: 500 }, () => ({ id: 1 }));
    expect(await validate(lists(), nested(7, or, items))).toMatchObject(TOO_COMPLEX);
    expect(work).toBeLessThan(20 * items.length);
  });
});

describe('a large schema that is written out', () => {
  it('takes a value that needs more than a thousand of its objects', async () => {
    const each = (make) => Object.fromEntries(Array.from({ length: 1100 }, (_, at) => [`part${at}`, make()]));
    const value = each(() => ({}));
    expect(await validate(z.object(each(() => z.object({ tags: z.array(z.int()).optional() }))), value)).toEqual({
      data: value,
    });
  });

  it('is told from an endless one although its types refer to one another', () => {
    const types = Array.from({ length: 600 }, (_, at) =>
      z.object({
        owner: z.lazy(() => types[(at * 7 + 3) % 600]),
        next: z.lazy(() => types[(at + 1) % 600]).optional(),
      }),
    );
    expect(mayBeEndless(types[0])).toBe(false);
  });
});

it('keeps the levels of an endless schema in a copy, and none in the original', async () => {
  const viaLazy = () => z.object({ id: leaf(), of: z.lazy(() => viaLazy()).optional() });
  const viaGetter = () =>
    z.object({
      id: leaf(),
      get of() {
        return viaGetter().optional();
      },
    });
  const value = nested(20, (of) => ({ id: 1, of }), { id: 1 });
  for (const original of [viaLazy(), viaGetter()]) {
    const levelsMade = [1, 2].map(() => {
      const copy = new DisposableCopy(original);
      work = 0;
      expect([z.parse(copy.schema, value), copy.isPinned]).toEqual([value, false]);
      return work;
    });
    expect(levelsMade[1]).toBeGreaterThan(40);
  }
});
