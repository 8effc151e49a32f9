import { expect, it } from 'vitest';
import { z } from 'zod';
import { acceptingJson } from './json-conversion.js';

const TEXT = '2030-01-31T10:00:00Z';
const DATE = new Date(TEXT);
const At = z.object({ at: z.date() });
const Tree = z.object({
  at: z.date(),
  get children() {
    return z.array(Tree).optional();
  },
});
const endless = () => z.object({ at: z.date().optional(), next: z.lazy(endless).optional() });
const endlessText = () => z.object({ next: z.lazy(endlessText).optional() });
const Event = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('note'), at: z.string() }),
  z.object({ kind: z.literal('alarm'), at: z.date() }),
]);

it.each([
  ['wrappers', z.date().nullable().optional().readonly(), TEXT, DATE],
  ['null', z.date().nullable(), null, null],
  ['a transform', z.date().transform(Number), TEXT, DATE.getTime()],
  ['a pipe', z.preprocess((value) => value, At), { at: TEXT }, { at: DATE }],
  ['a missing field', At.partial(), {}, {}],
  ['an array', z.array(At), [{ at: TEXT }], [{ at: DATE }]],
  ['a tuple', z.tuple([z.string(), z.date()], z.bigint()), [TEXT, TEXT, 1, '2'], [TEXT, DATE, 1n, 2n]],
  ['a set', z.set(z.date()), [TEXT], new Set([DATE])],
  ['a record', z.record(z.string(), z.date()), { a: TEXT }, { a: DATE }],
  [
    'other keys',
    z.object({ a: z.string() }).catchall(z.date()),
    { a: TEXT, toString: TEXT },
    { a: TEXT, toString: DATE },
  ],
  ['an intersection', At.and(z.object({ n: z.bigint() })), { at: TEXT, n: 1 }, { at: DATE, n: 1n }],
  ['a union', z.array(z.union([z.literal('never'), z.date()])), ['never', TEXT], ['never', DATE]],
  ['a union that takes the text first', z.union([z.string(), z.date()]), TEXT, TEXT],
  [
    'a discriminated union',
    z.array(Event),
    [
      { kind: 'note', at: TEXT },
      { kind: 'alarm', at: TEXT },
    ],
    [
      { kind: 'note', at: TEXT },
      { kind: 'alarm', at: DATE },
    ],
  ],
  ['a recursive schema', Tree, { at: TEXT, children: [{ at: TEXT }] }, { at: DATE, children: [{ at: DATE }] }],
  ['an endless schema', endless(), { next: { next: { at: TEXT } } }, { next: { next: { at: DATE } } }],
  ['an endless schema with nothing to convert', endlessText(), { next: {} }, { next: {} }],
])('converts through %s, and leaves what was sent as it is', (_what, schema, sent, parsed) => {
  const before = structuredClone(sent);
  expect(z.parse(acceptingJson(schema), sent)).toEqual(parsed);
  expect(sent).toEqual(before);
});

it('keeps the checks, messages and defaults of the schema', () => {
  let made = 0;
  const Stay = z
    .strictObject({ from: z.date().min(DATE, 'Too early'), until: z.date().default(() => new Date(++made)) })
    .refine(({ from, until }) => until < from, 'Backwards');
  const messages = (sent) => z.safeParse(acceptingJson(Stay), sent).error?.issues.map(({ message }) => message);
  expect(messages({ from: '2020-01-01' })).toEqual(['Too early']);
  expect(messages({ from: TEXT, until: TEXT })).toEqual(['Backwards']);
  expect(messages({ from: TEXT, other: 1 })).toEqual([expect.stringContaining('other')]);
  expect(messages({})).toEqual([expect.stringContaining('expected date')]);
  expect(z.parse(acceptingJson(Stay), { from: TEXT })).not.toEqual(z.parse(acceptingJson(Stay), { from: TEXT }));
});

it('visits a value in nested unions as often as the schema itself would', () => {
  let visits = 0;
  const Nested = z.lazy(() => z.union([z.array(Nested), z.date().refine(() => ++visits)]));
  z.parse(acceptingJson(Nested), [[[[[[TEXT]]]]]]);
  expect(visits).toBe(1);
});

it('costs nothing for a schema that takes JSON as it is, or converts for itself', () => {
  const schema = z.object({ any: z.json(), coerced: z.coerce.date(), text: z.string().transform(Date.parse) });
  expect(acceptingJson(schema)).toBe(schema);
});

it('says how to send a bigint that is too long for a JSON number', () => {
  const { error } = z.safeParse(acceptingJson(z.bigint()), 2 ** 53);
  expect(error?.issues).toMatchObject([{ message: expect.stringContaining('Send it as text') }]);
});
