import { VernalError } from '@vernal/core';
import { ProblemDetail } from '@vernal/boot/http';
import type { ProblemFields } from '@vernal/boot/http/support';
import { type HttpHeaders, toSafeHeaders } from './headers.js';

/** What a {@link ResponseStatusError} says beside its status and reason. */
export interface ResponseStatusErrorOptions extends Omit<ProblemFields, 'detail'> {
  readonly headers?: HttpHeaders;
  /** For the log. It is never sent. */
  readonly cause?: unknown;
}

/**
 * Ends a request with a status and problem details. The reason is sent to the client.
 * ```ts
 * throw new ResponseStatusError(404, 'No such note');
 * ```
 */
export class ResponseStatusError extends VernalError {
  readonly status: number;
  readonly headers: HttpHeaders;
  readonly body: ProblemDetail;

  constructor(
    status: number,
    readonly reason?: string,
    { headers = {}, cause, ...fields }: ResponseStatusErrorOptions = {},
  ) {
    const body = new ProblemDetail(status, { ...fields, detail: reason });
    super(reason ?? body.title, { code: 'VERNAL_RESPONSE_STATUS', ...(cause !== undefined && { cause }) });
    this.status = status;
    this.headers = toSafeHeaders(headers);
    this.body = body;
  }
}

/** No route has the request's path. Catch it in a `@ControllerAdvice` to change the 404. */
export class NoHandlerFoundError extends ResponseStatusError {
  constructor() {
    super(404, 'Nothing is mapped to this path.');
  }
}
