import { executionAsyncResource } from 'node:async_hooks';

const kept: object[] = [];

/**
 * `process.nextTick` builds an object whose shape V8 forgets if a full collection finds none alive, as one during
 * start-up does. Every later tick then takes a slow path, which costs a server a fifth of its requests. So one is kept.
 */
export function keepTicksFast(): void {
  if (kept.length === 0) process.nextTick(() => kept.push(executionAsyncResource()));
}
