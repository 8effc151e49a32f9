import { AsyncLocalStorage } from 'node:async_hooks';

/**
 * Tells on whose behalf a callback runs after its first `await`, which is how a cycle is told from a wait. That slows
 * every promise of the process, so it is switched off whenever no callback is unfinished.
 */
export class AsyncTracker<Owner> {
  readonly #storage = new AsyncLocalStorage<Owner>();
  #unfinished = 0;
  #isSwitchingOff = false;

  get owner(): Owner | undefined {
    return this.#unfinished > 0 ? this.#storage.getStore() : undefined;
  }

  call(owner: Owner, callback: Function, receiver: unknown, args: readonly unknown[]): unknown {
    this.#unfinished++;
    let result: unknown;
    try {
      return (result = this.#storage.run(owner, Reflect.apply, callback, receiver, args));
    } finally {
      if (result instanceof Promise) result.then(this.#finish, this.#finish);
      else this.#finish();
    }
  }

  /** Switching on and off is costly too, so callbacks that follow each other at once share one spell. */
  readonly #finish = (): void => {
    if (--this.#unfinished > 0 || this.#isSwitchingOff) return;
    this.#isSwitchingOff = true;
    queueMicrotask(() => {
      this.#isSwitchingOff = false;
      if (this.#unfinished === 0) this.#storage.disable();
    });
  };
}
