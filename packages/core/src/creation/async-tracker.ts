import { AsyncLocalStorage } from 'node:async_hooks';
import { mayGivePromise } from '../source/signature.js';

/**
 * Tells on whose behalf a callback runs after its first `await`, which is how a loop is told from a wait. That slows
 * every promise of the process, so it is on only while a callback that may be async is unfinished.
 */
export class AsyncTracker<Owner> {
  readonly #storage = new AsyncLocalStorage<Owner>();
  /** The callbacks that gave no promise the last time. */
  readonly #synchronous = new WeakSet<Function>();
  #unfinished = 0;

  get owner(): Owner | undefined {
    return this.#unfinished > 0 ? this.#storage.getStore() : undefined;
  }

  call(owner: Owner, callback: Function, receiver: unknown, args: readonly unknown[]): unknown {
    const call = (): unknown => Reflect.apply(callback, receiver, args);
    const wasSynchronous = this.#synchronous.has(callback);
    const result = wasSynchronous || !mayGivePromise(callback) ? call() : this.#track(owner, call);
    if (result instanceof Promise) this.#synchronous.delete(callback);
    else if (!wasSynchronous) this.#synchronous.add(callback);
    return result;
  }

  #track(owner: Owner, call: () => unknown): unknown {
    const finish = (): void => {
      if (--this.#unfinished === 0) this.#storage.disable();
    };
    this.#unfinished++;
    let result: unknown;
    try {
      return (result = this.#storage.run(owner, call));
    } finally {
      if (result instanceof Promise) result.then(finish, finish);
      else finish();
    }
  }
}
