import { z, type ZodType } from 'zod';
import { runsOwnCode } from './schema-structure.js';

/** The parsed value, or what is wrong with the given one. */
export interface Validation {
  readonly data?: unknown;
  readonly error?: { readonly issues: readonly z.core.$ZodIssue[] } | undefined;
}

/** Parses with a schema. It gives a promise only if a refinement or a transform does. */
export function validatorFor(schema: ZodType): (value: unknown) => Validation | Promise<Validation> {
  if (!runsOwnCode(schema)) return (value) => schema.safeParse(value);
  // This is `safeParseAsync` without its promise. Trying `safeParse` first would run a refinement twice, and abandon
  // the promise of the first run, whose rejection would end the process.
  return (value) => {
    const context = { async: true };
    const conclude = ({ value: data, issues }: z.core.ParsePayload): Validation =>
      issues.length === 0
        ? { data }
        : { error: { issues: issues.map((issue) => z.core.util.finalizeIssue(issue, context, z.config())) } };
    const outcome = schema._zod.run({ value, issues: [] }, context);
    return outcome instanceof Promise ? outcome.then(conclude) : conclude(outcome);
  };
}
