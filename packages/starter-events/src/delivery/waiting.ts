/** Resolves when `work` has settled, or the time is up, or the signal has aborted. */
export function waitAtMost(
  work: Promise<unknown> | undefined,
  milliseconds: number,
  signal?: AbortSignal,
): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, signal?.aborted ? 0 : milliseconds);
    signal?.addEventListener('abort', end);
    work?.then(end, end);
  });
}

/** Wakes a loop. A ring that comes while the loop is busy is kept for its next wait. */
export class Bell {
  #hasRung = false;
  #resolve: (() => void) | undefined;

  readonly ring = (): void => {
    this.#hasRung = true;
    this.#resolve?.();
  };

  async wait(): Promise<void> {
    if (!this.#hasRung) await new Promise<void>((resolve) => (this.#resolve = resolve));
    this.#hasRung = false;
    this.#resolve = undefined;
  }
}
