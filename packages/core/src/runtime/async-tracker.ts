import { AsyncLocalStorage } from 'node:async_hooks';
import { mayGivePromise } from '../metadata/source/signature.js';

/**
 * Tells on whose behalf a callback runs after its first `await`, which is how a loop is told from a wait. That slows
 * every promise of the process, so it is on only while a callback that may be async is unfinished.
 */
export class AsyncTracker<Owner> {
  readonly #storage = new AsyncLocalStorage<Owner>();
  readonly #mayBeAsync = new WeakMap<Function, boolean>();
  #unfinished = 0;

  get owner(): Owner | undefined {
    return this.#unfinished > 0 ? this.#storage.getStore() : undefined;
  }

  call(owner: Owner, callback: Function, receiver: unknown, args: readonly unknown[]): unknown {
    const call = (): unknown => Reflect.apply(callback, receiver, args);
    let mayBeAsync = this.#mayBeAsync.get(callback);
    if (mayBeAsync === undefined) this.#mayBeAsync.set(callback, (mayBeAsync = mayGivePromise(callback)));
    return mayBeAsync ? this.#track(owner, call) : call();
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
