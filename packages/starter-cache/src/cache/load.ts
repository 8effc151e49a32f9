import { AsyncLocalStorage } from 'node:async_hooks';

/** Ends the waits that cannot be traced, such as those through an `@Async()` call, which leaves its caller's context. */
const LONGEST_WAIT = 30_000;

/** On Node 20 a storage slows every promise, so this one is on only while an async method runs for a miss. */
const enclosing = new AsyncLocalStorage<Load>();
let tracedLoads = 0;

/** One miss that is being answered. Other callers wait for it, unless it is waiting for them. */
export class Load {
  /** Set as soon as the load has given a promise. */
  result: Promise<unknown> | undefined;
  readonly #caller = Load.#current();
  #joiners: Set<Load> | undefined;
  #isTraced = false;
  #isFinished = false;

  /** Work that a finished load left behind may still be awaited by the load around it. */
  static #current(): Load | undefined {
    let load = enclosing.getStore();
    while (load && load.#isFinished) load = load.#caller;
    return load;
  }

  /** Calls the method so that the calls which it makes, even after an `await`, are known to come from this load. */
  trace(method: () => unknown): unknown {
    this.#isTraced = true;
    tracedLoads++;
    return enclosing.run(this, method);
  }

  /** Gives a `copy` of the result, or else what `loadAlone` gives, if the wait might never end. */
  join(copy: (value: unknown) => unknown, loadAlone: () => unknown): unknown {
    const { result } = this;
    const joiner = Load.#current();
    if (!result || (joiner && this.#waitsFor(joiner))) return loadAlone();
    if (joiner) (this.#joiners ??= new Set()).add(joiner);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => resolve(Promise.resolve().then(loadAlone)), LONGEST_WAIT);
      const copied = result.then(copy).finally(() => clearTimeout(timer));
      copied.then(resolve, reject);
    });
  }

  finish(): void {
    this.#isFinished = true;
    // A socket or timer that the method opened keeps this object alive.
    this.result = this.#joiners = undefined;
    if (this.#isTraced && --tracedLoads === 0) enclosing.disable();
  }

  #waitsFor(other: Load): boolean {
    const waiting = new Set([other]);
    for (const load of waiting) {
      if (load === this) return true;
      if (load.#caller) waiting.add(load.#caller);
      for (const joiner of load.#joiners ?? []) waiting.add(joiner);
    }
    return false;
  }
}
