import { contextValue } from '@vernal/core';
import { now } from '../entries/change-log.js';
import type { Snapshot } from '../values/snapshot.js';

/** Ends the waits that cannot be traced, such as those through an `@Async()` call, which leaves its caller's context. */
const LONGEST_WAIT = 30_000;

/** What a load has for the callers that wait for it. With `undefined`, each must run the method itself. */
export type Outcome = { readonly snapshot: Snapshot } | { readonly error: unknown } | undefined;

const enclosing = contextValue<Load>('cache load', { inheritable: false });

/** One miss that is being answered. Other callers wait for it, unless it is waiting for them. */
export class Load {
  readonly startedAt = now();
  readonly #caller = Load.#current();
  #joiners: Set<Load> | undefined;
  #outcome: Promise<Outcome> | undefined;
  #settle: ((outcome: Outcome) => void) | undefined;
  #isFinished = false;

  /** @param stamp That of the entry which was missed. A caller that finds another comes after a change. */
  constructor(readonly stamp: string | undefined) {
    this.#outcome = new Promise((resolve) => (this.#settle = resolve));
  }

  /** Work that a finished load left behind may still be awaited by the load around it. */
  static #current(): Load | undefined {
    let load = enclosing.peek();
    while (load && load.#isFinished) load = load.#caller;
    return load;
  }

  /** Whether this load is waiting for the calling code, as in a recursion. */
  get awaitsCaller(): boolean {
    const current = Load.#current();
    const waiting = new Set(current && [current]);
    for (const load of waiting) {
      if (load === this) return true;
      if (load.#caller) waiting.add(load.#caller);
      for (const joiner of load.#joiners ?? []) waiting.add(joiner);
    }
    return false;
  }

  /** Calls the method so that the calls which it makes, even after an `await`, are known to come from this load. */
  trace(method: () => unknown): unknown {
    return enclosing.run(this, method);
  }

  join(): Promise<Outcome> {
    const joiner = Load.#current();
    if (joiner) (this.#joiners ??= new Set()).add(joiner);
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, LONGEST_WAIT, undefined);
      void this.#outcome!.then(resolve).finally(() => clearTimeout(timer));
    });
  }

  /** Only the first outcome counts. */
  settle(outcome: Outcome): void {
    this.#settle?.(outcome);
  }

  finish(): void {
    this.#isFinished = true;
    // A socket or timer that the method opened keeps this object alive.
    this.#outcome = this.#settle = this.#joiners = undefined;
  }
}
