/** Resolves when `work` has settled, or the time is up. */
export async function waitAtMost(work: Promise<unknown>, milliseconds: number): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))]);
  clearTimeout(timer);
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
