import { VernalError } from '@vernal/core';

/** A sort or page that cannot be served. It is the client's mistake, so over HTTP it is answered with 400. */
export class InvalidPageRequestError extends VernalError {
  readonly statusCode = 400;

  /** @internal */
  constructor(summary: string, fix: string) {
    super(summary, { code: 'VERNAL_INVALID_PAGE_REQUEST', fix });
  }
}
