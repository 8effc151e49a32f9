/**
 * A promise that may be dropped. If it rejects and nobody has asked for its outcome, the error goes to `onIgnored`
 * instead of ending the process. So does that of a chain such as `.then(f)` that ends with no `catch`.
 */
export class WatchedPromise<T> extends Promise<T> {
  static override readonly [Symbol.species] = Promise;

  readonly #onIgnored: (error: unknown) => void;
  #isObserved = false;

  constructor(source: Promise<T>, onIgnored: (error: unknown) => void) {
    super((resolve, reject) => void source.then(resolve, reject));
    this.#onIgnored = onIgnored;
    // A promise that is rejected from the start is given until the next turn to be awaited.
    void super.then(undefined, (error: unknown) => setImmediate(() => this.#isObserved || onIgnored(error)));
  }

  // oxlint-disable-next-line unicorn/no-thenable -- `await`, `catch` and `finally` all come through here.
  override then<Fulfilled = T, Rejected = never>(
    onFulfilled?: ((value: T) => Fulfilled | PromiseLike<Fulfilled>) | null,
    onRejected?: ((reason: unknown) => Rejected | PromiseLike<Rejected>) | null,
  ): Promise<Fulfilled | Rejected> {
    this.#isObserved = true;
    return new WatchedPromise(super.then(onFulfilled, onRejected), this.#onIgnored);
  }
}
