import type { Awaitable } from '@vernal/core';

/** Goes on at once with a value, and later with a promise, so that synchronous methods stay synchronous. */
export function andThen<T, Next>(value: Awaitable<T>, next: (value: T) => Awaitable<Next>): Awaitable<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** One after the other. */
export function forEach<T>(items: readonly T[], action: (item: T) => Awaitable<void>): Awaitable<void> {
  return items.reduce<Awaitable<void>>((done, item) => andThen(done, () => action(item)), undefined);
}
