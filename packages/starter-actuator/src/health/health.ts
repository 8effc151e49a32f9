import { type Awaitable, declareExtensionPoint } from '@vernal/core';

/** The usual statuses. Any other text works too, once it is in `management.endpoint.health.status.order`. */
export const Status = { UP: 'UP', DOWN: 'DOWN', OUT_OF_SERVICE: 'OUT_OF_SERVICE', UNKNOWN: 'UNKNOWN' } as const;
export type Status = keyof typeof Status | (string & {});

type Details = Readonly<Record<string, unknown>>;

/** What an indicator answers: a {@link Health}, or a plain object. */
export interface HealthResult {
  readonly status: Status;
  /** Plain data. It is shown only with `management.endpoint.health.show-details=always`, with secrets masked. */
  readonly details?: Details | undefined;
}

/** A status with details, as in `Health.up().withDetail('queued', 3)`. Each `with…` gives a new one. */
export class Health implements HealthResult {
  private constructor(
    readonly status: Status,
    readonly details: Details = {},
  ) {}

  static status(status: Status): Health {
    return new Health(status);
  }

  static up(): Health {
    return new Health(Status.UP);
  }

  static down(error?: unknown): Health {
    return new Health(Status.DOWN, error === undefined ? {} : { error });
  }

  static outOfService(): Health {
    return new Health(Status.OUT_OF_SERVICE);
  }

  static unknown(): Health {
    return new Health(Status.UNKNOWN);
  }

  withDetail(key: string, value: unknown): Health {
    return this.withDetails({ [key]: value });
  }

  withDetails(details: Details): Health {
    return new Health(this.status, { ...this.details, ...details });
  }

  /** Optional: a `Health` is complete without it. */
  build(): Health {
    return this;
  }
}

/**
 * A bean that reports on one thing that the application needs. The bean `mailHealthIndicator` is shown as `mail`.
 * One that throws, or outlasts `management.endpoint.health.timeout`, is `DOWN`.
 */
export abstract class HealthIndicator {
  /** @param signal Aborts when the time has run out. */
  abstract health(signal: AbortSignal): Awaitable<HealthResult>;
}

declareExtensionPoint(HealthIndicator, { methods: ['health'], ambiguous: true });
