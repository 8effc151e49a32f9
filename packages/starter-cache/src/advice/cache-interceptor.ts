import { type Awaitable, MethodInterceptor, type MethodInvocation } from '@vernal/core';
import type { Cache } from '../cache/cache.js';
import type { CacheManager } from '../cache/cache-manager.js';
import { andThen, forEach } from '../cache/maybe-async.js';
import type { Operation, Operations } from './operations.js';

interface Step extends Operation {
  readonly cache: Cache;
}

/** Carries out the cache annotations of one method: early evictions, reads, the method, puts, evictions. */
export class CacheInterceptor extends MethodInterceptor {
  readonly #reads: readonly Step[];
  readonly #puts: readonly Step[];
  readonly #evictions: readonly Step[];
  /** A method may return promises without saying so. Once it has, hits are promises too. */
  #hasReturnedPromise = false;

  constructor({ reads, puts, evictions }: Operations, manager: CacheManager) {
    super();
    const toStep = (operation: Operation): Step => ({ ...operation, cache: manager.getCache(operation.cacheName) });
    this.#reads = reads.map(toStep);
    this.#puts = puts.map(toStep);
    this.#evictions = evictions.map(toStep);
  }

  invoke(call: MethodInvocation): unknown {
    const result = this.#puts.length + this.#evictions.length > 0 ? this.#change(call) : this.#read(call, 0);
    return this.#hasReturnedPromise ? Promise.resolve(result) : result;
  }

  #change(call: MethodInvocation): unknown {
    const { args } = call;
    const puts = this.#puts
      .filter((step) => step.appliesTo(args))
      .map((step) => ({ step, run: step.cache.preparePut() }));
    const evictions = this.#evictions
      .filter((step) => step.appliesTo(args))
      .map(({ cache, allEntries, beforeInvocation, keyOf }) => ({
        beforeInvocation,
        run: allEntries ? () => cache.clear() : cache.prepareEviction(keyOf(args)),
      }));
    const evict = (isEarly: boolean): Awaitable<void> =>
      forEach(evictions, ({ beforeInvocation, run }) => (beforeInvocation === isEarly ? run() : undefined));
    const put = (result: unknown): Awaitable<void> =>
      forEach(puts, ({ step: { accepts, keyOf, ttl }, run }) =>
        accepts(result, args) ? run(keyOf(args, result), result, ttl) : undefined,
      );

    const outcome = andThen(evict(true), () => this.#read(call, 0));
    return andThen(outcome, (result) =>
      andThen(
        andThen(put(result), () => evict(false)),
        () => result,
      ),
    );
  }

  /** Each cache loads from the next, and the last from the method. */
  #read(call: MethodInvocation, index: number): unknown {
    const step = this.#reads[index];
    if (!step) {
      const result = call.proceed();
      this.#hasReturnedPromise ||= result instanceof Promise;
      return result;
    }
    const { args } = call;
    const load = (): unknown => this.#read(call, index + 1);
    if (!step.appliesTo(args)) return load();
    return step.cache.getOrLoad(step.keyOf(args), {
      owner: step,
      isAsync: this.#hasReturnedPromise || call.method.isAsync,
      ttl: step.ttl,
      load,
      isCacheable: (value) => step.accepts(value, args),
    });
  }
}
