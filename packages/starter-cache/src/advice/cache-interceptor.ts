import { MethodInterceptor, type MethodInvocation } from '@vernal/core';
import type { Cache } from '../cache/cache.js';
import type { CacheManager } from '../cache/cache-manager.js';
import { Changes } from '../cache/changes.js';
import { all, run, type Steps, wait } from '../support/steps.js';
import type { CacheKey } from '../values/cache-key.js';
import { takeSnapshot } from '../values/snapshot.js';
import type { ContextWatch, Variant } from './context-watch.js';
import type { Operation, Operations } from './operations.js';

interface Step extends Operation {
  readonly cache: Cache;
  readonly ttl: number;
}

interface Eviction {
  readonly step: Step;
  /** With none, the whole cache is cleared. */
  readonly key: CacheKey | undefined;
}

interface Put {
  readonly step: Step;
  readonly variant: Variant;
  readonly store: ReturnType<Cache['preparePut']>;
  isPrivate: boolean;
}

/** Carries out the cache annotations of one method of one bean: early evictions, reads, the method, puts, evictions. */
export class CacheInterceptor extends MethodInterceptor {
  readonly #reads: readonly Step[];
  readonly #puts: readonly Step[];
  readonly #evictions: readonly Step[];
  /** A method may return promises without saying so. Once it has, hits are promises too. */
  #hasReturnedPromise = false;

  /** @param ownerOf Names the bean and the method, to tell their results from all others in a cache. */
  constructor(
    { reads, puts, evictions }: Operations,
    private readonly ownerOf: (target: object) => string,
    private readonly manager: CacheManager,
    private readonly watch: ContextWatch,
  ) {
    super();
    const toStep = (operation: Operation): Step => ({
      ...operation,
      cache: manager.getCache(operation.cacheName),
      ttl: operation.ttl ?? manager.settings.defaultTtl,
    });
    this.#reads = reads.map(toStep);
    this.#puts = puts.map(toStep);
    this.#evictions = evictions.map(toStep);
  }

  invoke(call: MethodInvocation): unknown {
    if (!this.manager.settings.isEnabled) return call.proceed();
    const isChanging = this.#puts.length + this.#evictions.length > 0;
    const result = run(isChanging ? this.#change(call) : this.#read(call, () => this.#proceed(call)));
    return this.#hasReturnedPromise ? Promise.resolve(result) : result;
  }

  *#change(call: MethodInvocation): Steps<unknown> {
    const { args } = call;
    const evictions = this.#evictions
      .filter((step) => step.appliesTo(args))
      .map((step): Eviction => ({ step, key: step.allEntries ? undefined : keyOf(step, variantOf(step), args) }));
    const early = evictions.filter(({ step }) => step.beforeInvocation);
    yield* evict(early);

    const puts = this.#puts
      .filter((step) => step.appliesTo(args))
      .map((step): Put => ({ step, variant: variantOf(step), store: step.cache.preparePut(), isPrivate: false }));
    // The key of a put is known only once the method has returned.
    const intents = [
      ...evictions.map(({ step, key }) => step.cache.intentFor(key)),
      ...puts.map(({ step }) => step.cache.intentFor(undefined)),
    ];
    const method = puts.reduce(
      (work, put) => () => this.watch.observe(put.variant, () => (put.isPrivate = true), work),
      () => Changes.during(intents, () => this.#proceed(call)),
    );

    // An early eviction is repeated afterwards, since another caller may have loaded the old value again meanwhile.
    let result: unknown;
    try {
      result = yield* this.#read(call, method);
    } catch (error) {
      const mayBeSaved = this.manager.settings.transactions?.mayBeSaved(error);
      yield* evict(mayBeSaved ? [...evictions, ...puts.map((put) => evictionFor(put, args))] : early);
      throw error;
    }
    for (const put of puts) yield* this.#put(put, args, result);
    const refilled = new Set([...puts.map(({ step }) => step), ...this.#reads].map(({ cache }) => cache));
    yield* evict(evictions.filter(({ step }) => !(step.beforeInvocation && refilled.has(step.cache))));
    return result;
  }

  /** A result that is not stored must still take the place of the old entry. */
  *#put({ step, variant, store, isPrivate }: Put, args: readonly unknown[], result: unknown): Steps {
    const isWanted = step.accepts(result, args);
    // A result that `unless` has declined, such as undefined, may have no key in it.
    if (!isWanted && step.hasResultKey) return;
    const key = keyOf(step, variant, args, result);
    if (!isWanted || isPrivate || this.watch.isBeanPrivate()) yield* step.cache.change({ key });
    else yield* store(key, takeSnapshot(result, step.byReference), step.ttl);
  }

  /** Each cache loads from the next, and the last from the method. */
  #read(call: MethodInvocation, method: () => unknown, index = 0): Steps<unknown> {
    const { target, args } = call;
    const step = this.#reads[index];
    if (!step) return wait(method());
    if (!step.appliesTo(args)) return this.#read(call, method, index + 1);
    if (this.watch.isBeanPrivate()) return wait(method());
    const variant = variantOf(step);
    const load = (): unknown => run(this.#read(call, method, index + 1));
    return step.cache.getOrLoad(keyOf(step, variant, args), {
      owner: index === 0 ? this.ownerOf(target) : `${this.ownerOf(target)}#${index}`,
      // A put cannot know the context that this method's results depend on.
      acceptsPuts: !this.watch.hasSeenPrivateResult,
      ttl: step.ttl,
      byReference: step.byReference,
      load: (onPrivate) => (onPrivate ? this.watch.observe(variant, onPrivate, load) : load()),
      isCacheable: (value) => step.accepts(value, args),
    });
  }

  #proceed(call: MethodInvocation): unknown {
    const result = call.proceed();
    this.#hasReturnedPromise ||= result instanceof Promise;
    // What is declared as a promise may be a library's own kind.
    return call.method.isAsync ? Promise.resolve(result) : result;
  }
}

function evict(evictions: readonly Eviction[]): Steps<void[]> {
  return all(evictions.map(({ step, key }) => step.cache.change({ key })));
}

/** For a put whose method has given no result. */
function evictionFor({ step, variant }: Put, args: readonly unknown[]): Eviction {
  return { step, key: step.hasResultKey ? undefined : keyOf(step, variant, args) };
}

function variantOf({ varyBy }: Step): Variant {
  return new Map(varyBy.map((value) => [value, value.get()]));
}

function keyOf(step: Step, variant: Variant, args: readonly unknown[], result?: unknown): CacheKey {
  const context = Array.from(variant, ([{ name }, value]) => [name, value] as const);
  return step.cache.keyOf(step.keyOf(args, result), context);
}
