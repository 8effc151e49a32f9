import { ResponseStatusError } from './response-status-error.js';

/** The part of a request that a value comes from. */
export type ValueSource = 'path' | 'query' | 'header' | 'cookie' | 'body' | 'part';

/** One thing that is wrong with a request. */
export interface FieldError {
  readonly in: ValueSource;
  /** Such as `id` or `author.tags[0]`. Empty for the body as a whole. */
  readonly field: string;
  /** zod's code for the issue, or `required` if a whole value is missing. */
  readonly code: string;
  readonly message: string;
}

/** A request whose values a controller's schemas refuse. It becomes a 400 that lists them. */
export class MethodArgumentNotValidError extends ResponseStatusError {
  constructor(readonly errors: readonly FieldError[]) {
    super(400, 'The request has invalid values.', { properties: { errors } });
  }
}
