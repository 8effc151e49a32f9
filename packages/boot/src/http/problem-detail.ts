import { reasonPhrase, requireStatus } from './http-status.js';

/** The members of a {@link ProblemDetail} beside its status. */
export interface ProblemFields {
  /** A URI that names this kind of problem. `about:blank` by default. */
  readonly type?: string;
  /** The status's own phrase by default. */
  readonly title?: string;
  readonly detail?: string;
  /** The request's path by default. */
  readonly instance?: string;
  /** More members, which are sent beside the standard ones. */
  readonly properties?: Readonly<Record<string, unknown>>;
}

/** An RFC 9457 problem. Return one from a controller or an `@ExceptionHandler`, and it sets the status too. */
export class ProblemDetail {
  readonly status: number;
  type: string;
  title: string;
  detail: string | undefined;
  instance: string | undefined;
  readonly properties: Record<string, unknown>;

  constructor(status: number, { type, title, detail, instance, properties }: ProblemFields = {}) {
    this.status = requireStatus(status);
    this.type = type ?? 'about:blank';
    this.title = title ?? reasonPhrase(status);
    this.detail = detail;
    this.instance = instance;
    this.properties = { ...properties };
  }

  static forStatus(status: number): ProblemDetail {
    return new ProblemDetail(status);
  }

  static forStatusAndDetail(status: number, detail: string): ProblemDetail {
    return new ProblemDetail(status, { detail });
  }

  toJSON(): Record<string, unknown> {
    const { type, title, status, detail, instance } = this;
    const standard = { type, title, status, detail, instance };
    // The standard members come first, and no property replaces one.
    return Object.assign({ ...standard, ...this.properties }, standard);
  }
}
