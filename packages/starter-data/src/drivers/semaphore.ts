import { WaitTimeoutError } from './waiting.js';

/** A number of permits, which are granted in the order in which they were asked for. */
export class Semaphore {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(permits: number) {
    this.#free = permits;
  }

  get isExhausted(): boolean {
    return this.#free === 0;
  }

  /** Returns nothing if a permit was free, which spares the common case a promise. */
  acquire(timeout?: number): Promise<void> | undefined {
    if (this.#free > 0) {
      this.#free--;
      return undefined;
    }
    return new Promise((resolve, reject) => {
      const grant = (): void => {
        clearTimeout(timer);
        resolve();
      };
      const giveUp = (waited: number): void => {
        this.#waiting.delete(grant);
        reject(new WaitTimeoutError(waited));
      };
      const timer = timeout === undefined ? undefined : setTimeout(giveUp, timeout, timeout);
      this.#waiting.add(grant);
    });
  }

  release(): void {
    for (const next of this.#waiting) {
      this.#waiting.delete(next);
      return next();
    }
    this.#free++;
  }
}
