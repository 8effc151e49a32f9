import { z, type ZodSafeParseResult, type ZodType } from 'zod';
import { hasAsyncStep } from './schema-structure.js';

export type Validation = ZodSafeParseResult<unknown>;

/** Parses with a schema. It gives a promise only if the schema has an asynchronous step. */
export function validatorFor(schema: ZodType): (value: unknown) => Validation | Promise<Validation> {
  let isAsync = hasAsyncStep(schema);
  return (value) => {
    if (!isAsync) {
      try {
        return schema.safeParse(value);
      } catch (error) {
        // A plain function that returns a promise shows itself only by running.
        if (!(error instanceof z.core.$ZodAsyncError)) throw error;
        isAsync = true;
      }
    }
    return schema.safeParseAsync(value);
  };
}
