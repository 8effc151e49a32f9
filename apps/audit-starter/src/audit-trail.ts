import type { Logger } from '@vernal/core';

/** Something that was done, or attempted. */
export interface AuditEvent {
  /** Such as `DELETE /notes/7`. */
  readonly action: string;
  readonly succeeded: boolean;
  readonly details?: Readonly<Record<string, string | number>>;
}

/** Where audit events go. Inject it to record your own, or define one to store them elsewhere. */
export abstract class AuditTrail {
  abstract record(event: AuditEvent): void | Promise<void>;
}

/** Writes each event as a log line. */
export class LoggingAuditTrail extends AuditTrail {
  constructor(private readonly logger: Logger) {
    super();
  }

  record({ action, succeeded, details }: AuditEvent): void {
    this.logger.info(`${action} ${succeeded ? 'succeeded' : 'failed'}`, details);
  }
}
