import { z } from 'zod';
import { type Budget, withinBudget } from './issue-budget.js';
import { runsOwnCode } from './schema-structure.js';

type Schema = z.core.$ZodType;

/** A large body that is wrong throughout must not get a far larger answer, nor take long to refuse. */
export const MOST_ISSUES = 1000;

/** The parsed value, or what is wrong with the given one. */
export interface Validation {
  readonly data?: unknown;
  readonly issues?: readonly z.core.$ZodIssue[];
}

/**
 * Gives a promise only if a refinement or a transform does. zod's `safeParse` cannot serve: it finds that out by
 * abandoning the promise, whose rejection would then end the process.
 */
export type Validator = (value: unknown) => Validation | Promise<Validation>;

/** Parses what a client sent. `adapt` makes the schema that is really run, and must add nothing that waits. */
export function validatorFor(schema: Schema, adapt = (given: Schema): Schema => given): Validator {
  // zod's compiled parsers serve only a run that is sure not to wait.
  const mayWait = runsOwnCode(schema);
  let parser: Schema | undefined;
  return (value) => {
    const context: z.core.ParseContextInternal & Budget = {
      async: mayWait,
      issuesLeft: MOST_ISSUES,
      container: undefined,
    };
    return run((parser ??= withinBudget(adapt(schema))), value, context);
  };
}

/** Parses, or going backward encodes, a value of the application's own. */
export function trustedValidatorFor(schema: Schema, direction: 'forward' | 'backward' = 'forward'): Validator {
  const mayWait = runsOwnCode(schema);
  return (value) => run(schema, value, { async: mayWait, direction });
}

function run(schema: Schema, value: unknown, context: z.core.ParseContextInternal): ReturnType<Validator> {
  const outcome = schema._zod.run({ value, issues: [] }, context);
  return outcome instanceof Promise ? outcome.then(conclude) : conclude(outcome);
}

function conclude({ value, issues }: z.core.ParsePayload): Validation {
  if (issues.length === 0) return { data: value };
  return {
    issues: issues.slice(0, MOST_ISSUES).map((issue) => z.core.util.finalizeIssue(issue, undefined, z.config())),
  };
}
