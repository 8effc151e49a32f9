import { type ProblemDetail, ResponseStatus } from '@vernal/boot/http';
import { VernalError, type VernalErrorOptions } from '@vernal/core';

/** How far a request got. With `unknown` it was sent and no whole answer came, so it may have been carried out. */
export type Outcome = 'not-sent' | 'unknown' | 'answered';

/** An answer's headers, with names in lower case. A repeated header is a list. */
export type ResponseHeaders = Readonly<Record<string, string | string[] | undefined>>;

/** What an error says of its call. It holds no argument, header or query, since any of them may be a secret. */
export interface FailedCall {
  readonly client: string;
  /** Such as `PaymentClient.get() (GET /payments/{id})`. */
  readonly label: string;
  readonly outcome: Outcome;
}

/** A call to another service has failed. A controller that lets it through answers 502, and repeats nothing of it. */
@ResponseStatus(502)
export class RestClientError extends VernalError {
  /** The client's name, or the origin of a call to a whole URL. */
  declare readonly client: string;
  declare readonly outcome: Outcome;

  /** @param problem Follows the call's label, as in `got no answer`. */
  constructor({ client, label, outcome }: FailedCall, problem: string, options: VernalErrorOptions = {}) {
    const warning = outcome === 'unknown' ? ' The request was sent, so the outcome is unknown.' : '';
    super(`${label} ${problem}.${warning}`, { ...options, facts: { client, outcome, ...options.facts } });
  }
}

/** The service could not be reached, or the connection broke before the answer was whole. */
export class ResourceAccessError extends RestClientError {}

/** The service took too long. A controller that lets it through answers 504. */
@ResponseStatus(504)
export class RestClientTimeoutError extends ResourceAccessError {}

/** The answer of a {@link RestClientResponseError}. */
export interface ErrorAnswer {
  readonly status: number;
  readonly headers?: ResponseHeaders;
  readonly body?: string;
  readonly problem?: ProblemDetail | undefined;
}

/** The service answered with a status that is no success. Of the answer, only the status reaches a log. */
export class RestClientResponseError extends RestClientError {
  // Not `statusCode`, which the web starter would take for the status of its own response.
  declare readonly status: number;
  readonly #answer: ErrorAnswer;

  constructor({ client, label }: Omit<FailedCall, 'outcome'>, answer: ErrorAnswer) {
    super({ client, label, outcome: 'answered' }, `was answered with the status ${answer.status}`, {
      code: 'VERNAL_CLIENT_STATUS',
      facts: { status: answer.status },
    });
    this.#answer = answer;
  }

  get headers(): ResponseHeaders {
    return this.#answer.headers ?? {};
  }

  /** The answer's text. It is empty if it was above 64 KB or could not be read. */
  get body(): string {
    return this.#answer.body ?? '';
  }

  /** The answer's problem details, if it was `application/problem+json`. */
  get problem(): ProblemDetail | undefined {
    return this.#answer.problem;
  }
}

/** Whether a status says that the service is in trouble, and not that this request is wrong. */
export function isServiceFailure(status: number): boolean {
  return status >= 500 || status === 429;
}

/** The message never quotes the value. */
export function invalidArgument(problem: string, fix: string, options?: VernalErrorOptions): VernalError {
  return new VernalError(`A request cannot be made: ${problem}.`, {
    ...options,
    code: 'VERNAL_INVALID_CLIENT_ARGUMENT',
    fix,
  });
}

export function invalidSettings(client: string, problem: string, fix: string): VernalError {
  return new VernalError(`The client "${client}" ${problem}.`, {
    code: 'VERNAL_INVALID_CLIENT_SETTINGS',
    facts: { client },
    fix,
  });
}

export function invalidAnswer(call: FailedCall, problem: string, facts?: Record<string, unknown>): RestClientError {
  return new RestClientError(call, `got an answer that ${problem}`, { code: 'VERNAL_CLIENT_INVALID_RESPONSE', facts });
}
