import { type ContextRead, currentFrame, frames, type Observer } from './frame.js';

/**
 * Tells `listener` what the result of `work` may depend on besides its arguments: each context value that it reads or
 * sets and did not bind itself, even one that has no value, and each bean of a custom scope. That holds until the result
 * has settled, and in `@Async()` tasks too.
 */
export function observeContextReads<R>(listener: (read: ContextRead) => void, work: () => R): R {
  const observer: Observer = { listener };
  const end = (): void => void (observer.listener = undefined);
  const frame = currentFrame();
  const observers = [...frame.observers.filter((other) => other.listener), observer];
  let result: R | undefined;
  try {
    result = frames.run({ ...frame, observers }, work);
    return result instanceof Promise ? (result.finally(end) as R) : result;
  } finally {
    if (typeof (result as Partial<PromiseLike<unknown>> | undefined)?.then !== 'function') end();
  }
}

export function reportScopedBean(beanName: string, scope: string): void {
  for (const { listener } of currentFrame().observers) listener?.({ kind: 'bean', beanName, scope });
}
