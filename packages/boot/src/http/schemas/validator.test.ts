import fc from 'fast-check';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { acceptingJson } from './json-conversion.js';
import { type Validation, validatorFor } from './validator.js';

it('gives what zod gives, for the schemas that it compiles', () => {
  const leaves = [z.int().min(1), z.string().trim().min(1), z.coerce.number(), z.enum(['a']), z.email(), z.null()];
  const { schema: schemas } = fc.letrec<{ schema: z.ZodType }>((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom<z.ZodType>(...leaves),
      tie('schema').chain((a) => fc.constantFrom(z.array(a).max(2), a.optional(), a.nullable(), a.default(3))),
      fc
        .tuple(tie('schema'), tie('schema'))
        .chain(([a, b]) => fc.constantFrom(z.object({ a, b }), z.strictObject({ a }), z.object({ a }).catchall(b))),
    ),
  }));
  const { value: values } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 1, '1', 'a', ' ', null, undefined),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value'), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(schemas, fc.array(values, { minLength: 30 }), (schema, samples) => {
      const validate = validatorFor(schema, acceptingJson);
      for (const value of samples) {
        const { data, issues } = validate(value) as Validation;
        const expected = schema.safeParse(value);
        expect([data, issues]).toStrictEqual([expected.data, expected.error?.issues]);
      }
    }),
    { seed: 17, numRuns: 300 },
  );
});
