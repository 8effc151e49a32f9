import type { Logger } from '@vernal/core';
import { summarize } from '../endpoints/masking.js';
import { Health, type HealthIndicator, type HealthResult, Status } from './health.js';

/** Asks an indicator under a time limit. It never rejects, and logs each change of status once. */
export class GuardedIndicator {
  #pending: Promise<HealthResult> | undefined;
  #lastStatus: Status = Status.UP;

  constructor(
    /** Such as `mail` or `db/archive`. */
    readonly path: string,
    private readonly indicator: HealthIndicator,
    private readonly timeout: number,
    private readonly logger: Logger | undefined,
  ) {}

  /** Requests that overlap share one check, so a flood of them cannot use up a connection pool. */
  check(): Promise<HealthResult> {
    return (this.#pending ??= this.#ask().then((result) => {
      this.#pending = undefined;
      this.#logChange(result);
      return result;
    }));
  }

  async #ask(): Promise<HealthResult> {
    const deadline = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const expired = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        const error = new DOMException(`No answer within ${this.timeout} ms`, 'TimeoutError');
        reject(error);
        deadline.abort(error);
      }, this.timeout);
    });
    try {
      const result = (await Promise.race([this.indicator.health(deadline.signal), expired])) as
        | HealthResult
        | undefined;
      if (typeof result?.status === 'string') return result;
      throw new TypeError('health() must return a status, as Health.up() does');
    } catch (error) {
      return Health.down(summarize(error));
    } finally {
      clearTimeout(timer);
    }
  }

  #logChange({ status, details }: HealthResult): void {
    if (status === this.#lastStatus) return;
    this.#lastStatus = status;
    const reason = details?.['error'] === undefined ? '' : ` (${summarize(details['error'])})`;
    this.logger?.log(status === Status.UP ? 'info' : 'warn', `The health of ${this.path} is ${status}${reason}`);
  }
}
