import type { Awaitable } from '@vernal/core';

/**
 * Work that is written like an async function, with `yield* wait(…)` for `await`, and that gives a promise only if it
 * meets one. That keeps a synchronous method over a synchronous store synchronous.
 */
export type Steps<T = void> = Generator<Promise<unknown>, T, unknown>;

export function* wait<T>(value: Awaitable<T>): Steps<T> {
  return value instanceof Promise ? ((yield value) as T) : value;
}

/** Runs them side by side. */
export function* all<T>(works: readonly Steps<T>[]): Steps<T[]> {
  const results = works.map(run);
  return results.some((result) => result instanceof Promise) ? yield* wait(Promise.all(results)) : (results as T[]);
}

export function run<T>(steps: Steps<T>): Awaitable<T> {
  const step = steps.next();
  return step.done ? step.value : finish(steps, step);
}

async function finish<T>(steps: Steps<T>, first: IteratorResult<Promise<unknown>, T>): Promise<T> {
  let step = first;
  while (!step.done) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  }
  return step.value;
}
