/** A lock that is granted in the order in which it was asked for. */
export class Mutex {
  #isLocked = false;
  readonly #waiting = new Set<() => void>();

  get isLocked(): boolean {
    return this.#isLocked;
  }

  /** Returns nothing if the lock was free, which spares the common case a promise. */
  lock(): Promise<void> | undefined {
    if (this.#isLocked) return new Promise((resolve) => this.#waiting.add(resolve));
    this.#isLocked = true;
    return undefined;
  }

  unlock(): void {
    for (const next of this.#waiting) {
      this.#waiting.delete(next);
      return next();
    }
    this.#isLocked = false;
  }
}
