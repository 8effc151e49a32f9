import { VernalError } from '@vernal/core';
import { ResponseStatusError } from '../http/response-status-error.js';

/** A `statusCode` of 4xx is how another starter, which cannot import this one, says that the client is at fault. */
export function refusalFor(error: Error): ResponseStatusError | undefined {
  const { statusCode = 500 } = error as { statusCode?: number };
  if (!(error instanceof VernalError && Number.isInteger(statusCode) && statusCode >= 400 && statusCode < 500))
    return undefined;
  return new ResponseStatusError(statusCode, error.summary, { cause: error });
}
