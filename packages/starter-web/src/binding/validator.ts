import { z } from 'zod';
import { runsOwnCode } from './schema-structure.js';

/** A large body that is wrong throughout must not get a far larger answer, nor take long to refuse. */
export const MOST_ISSUES = 1000;

/** The parsed value, or what is wrong with the given one. */
export interface Validation {
  readonly data?: unknown;
  readonly issues?: readonly z.core.$ZodIssue[];
}

/**
 * Parses with a schema, and gives a promise only if a refinement or a transform does. zod's `safeParse` cannot serve:
 * it finds that out by abandoning the promise, whose rejection would then end the process.
 *
 * `adapt` makes the schema that is really run, and must add nothing that waits.
 */
export function validatorFor(
  schema: z.core.$ZodType,
  adapt?: (schema: z.core.$ZodType) => z.core.$ZodType,
): (value: unknown) => Validation | Promise<Validation> {
  // zod's compiled parsers serve only a run that is sure not to wait.
  const mayWait = runsOwnCode(schema);
  const parser = adapt?.(schema) ?? schema;
  return (value) => {
    const outcome = parser._zod.run({ value, issues: [] }, { async: mayWait });
    return outcome instanceof Promise ? outcome.then(conclude) : conclude(outcome);
  };
}

function conclude({ value, issues }: z.core.ParsePayload): Validation {
  if (issues.length === 0) return { data: value };
  return {
    issues: issues.slice(0, MOST_ISSUES).map((issue) => z.core.util.finalizeIssue(issue, undefined, z.config())),
  };
}
