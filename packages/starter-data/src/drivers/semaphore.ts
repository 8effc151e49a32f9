import { WaitTimeoutError } from './waiting.js';

/** A number of permits, which are granted in the order in which they were asked for. */
export class Semaphore {
  #free: number;
  /** Made at the first wait, since each transaction has a semaphore and few of them ever wait. */
  #waiting: Set<() => void> | undefined;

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
    const waiting = (this.#waiting ??= new Set());
    return new Promise((resolve, reject) => {
      const grant = (): void => {
        clearTimeout(timer);
        resolve();
      };
      const giveUp = (waited: number): void => {
        waiting.delete(grant);
        reject(new WaitTimeoutError(waited));
      };
      const timer = timeout === undefined ? undefined : setTimeout(giveUp, timeout, timeout);
      waiting.add(grant);
    });
  }

  release(): void {
    const next = this.#waiting?.values().next().value;
    if (next) {
      this.#waiting!.delete(next);
      next();
    } else this.#free++;
  }
}
