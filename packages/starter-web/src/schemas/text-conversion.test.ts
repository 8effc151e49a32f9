import { describe, expect, it } from 'vitest';
import { z, type ZodType } from 'zod';
import { converterFor } from './text-conversion.js';

const parse = (schema: ZodType, text: unknown) => schema.safeParse(converterFor(schema)(text));

enum Level {
  Low = 1,
}

describe('text conversion', () => {
  it.each<[string | string[], unknown, ZodType]>([
    ['-1.5e2', -150, z.number()],
    [
      '7',
      14,
      z
        .int()
        .optional()
        .transform((number) => number! * 2),
    ],
    ['9007199254740993', 9007199254740993n, z.bigint()],
    ['FALSE', false, z.boolean()],
    ['false', false, z.coerce.boolean()],
    ['yes', true, z.stringbool()],
    ['2024-02-29', new Date('2024-02-29T00:00Z'), z.date()],
    ['007', '007', z.string()],
    ['1', 1, z.enum(Level)],
    ['2', 2, z.literal([1, 2])],
    ['1, 2', [1, 2], z.array(z.number())],
    [['a,b', 'c'], ['a,b', 'c'], z.array(z.string())],
    ['', [], z.array(z.string())],
    ['1,1', new Set([1]), z.set(z.number())],
    ['5', 5, z.union([z.literal('all'), z.number()])],
    ['all', 'all', z.union([z.number(), z.literal('all')])],
  ])('turns %j into %o', (text, expected, schema) => {
    expect(parse(schema, text)).toEqual({ success: true, data: expected });
  });

  it.each(['', ' ', ' 1', 'abc', '1abc', '0x10', 'NaN', 'Infinity', '1e999', '1_000', '9007199254740993'])(
    'takes %j for no number',
    (text) => {
      expect(
        [z.number(), z.coerce.number(), z.number().default(1)].map((schema) => parse(schema, text).success),
      ).toEqual([false, false, false]);
    },
  );

  it.each(['', '1', '2023-02-30', '2024-13-01', 'yesterday', '2024-01-01T10:00'])('takes %j for no date', (text) => {
    expect(parse(z.date(), text).success).toBe(false);
  });
});

it('converts for a schema that holds lists of itself', () => {
  const Tree: z.ZodType = z.lazy(() => z.union([z.number(), z.array(Tree)]));
  expect(['1', '1,2', 'x'].map(converterFor(Tree))).toEqual([1, [1, 2], 'x']);
  expect(converterFor(z.json())('text')).toBe('text');
});

it('words no issue while it looks for the option of a union', () => {
  let worded = 0;
  const convert = converterFor(z.array(z.union([z.number({ error: () => String(++worded) }), z.boolean()])));
  expect([convert('on,x,2'), worded]).toEqual([[true, 'x', 2], 0]);
});
