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

/** Lets listeners ask for a database's only connection one at a time, so that a request never waits behind several. */
export class Turns {
  #last: Promise<void> = Promise.resolve();

  /** Resolves, once every earlier turn has ended, to the function that ends this one. */
  take(): Promise<() => void> {
    const earlier = this.#last;
    let end!: () => void;
    this.#last = new Promise((resolve) => (end = resolve));
    return earlier.then(() => end);
  }
}
