import { Binder } from '@vernal/boot';
import {
  type AdvisedMethod,
  AnnotatedMethodCheck,
  type BeanFactory,
  Component,
  Environment,
  type MethodMetadata,
  Role,
  type VernalError,
} from '@vernal/core';
import { assertDeclared } from '../cache/cache-manager.js';
import { RedisEntryStore } from '../stores/redis-entry-store.js';
import { Cacheable, CacheEvict, CachePut } from './annotations.js';
import { invalid, type Operation, readOperations } from './operations.js';

interface Use extends Operation {
  readonly method: MethodMetadata;
}

/** Finds the faults of every cache annotation, with no connection to the store. */
@Component('vernal.cacheCheck')
@Role('infrastructure')
export class CacheCheck extends AnnotatedMethodCheck {
  protected readonly annotations = [Cacheable, CachePut, CacheEvict];
  readonly #declaredNames: readonly string[] | undefined;
  readonly #reads: Use[] = [];
  readonly #puts: Use[] = [];
  readonly #evictions: Use[] = [];

  constructor(private readonly environment: Environment) {
    super();
    this.#declaredNames = new Binder(environment).bindList('spring.cache.cache-names');
  }

  override check(beanFactory: BeanFactory): VernalError[] {
    const faults = super.check(beanFactory);
    for (const change of this.#keyedChanges) {
      if (change.varyBy.length === 0) continue;
      const missed = this.#reads.find((read) => read.cacheName === change.cacheName && !variesAlike(read, change));
      if (!missed) continue;
      const fault = `has another varyBy than ${missed.method.toString()}, so it would leave that method's entries out of date`;
      faults.push(invalid(change.method, fault, 'give both the same, or remove it here to reach every variant.'));
    }
    return faults;
  }

  override getWarnings(): string[] {
    const filled = [...this.#reads, ...this.#puts].map(({ cacheName }) => cacheName).concat(this.#declaredNames ?? []);
    const unfilled = this.#evictions
      .filter(({ cacheName }) => !filled.includes(cacheName))
      .map(
        ({ method, cacheName }) =>
          `${method.toString()} evicts from the cache "${cacheName}", which no method fills. Correct the name, ` +
          'or list the caches in spring.cache.cache-names if your code fills this one.',
      );
    const unmatched = this.#keyedChanges.flatMap((change) => {
      const reads = this.#reads.filter(({ cacheName }) => cacheName === change.cacheName);
      if (reads.length === 0 || reads.some((read) => mayShareKeys(read, change))) return [];
      return (
        `${change.method.toString()} has other parameters than ${reads[0]!.method.toString()}, and each has all its ` +
        `arguments as its key, so it would leave the cache "${change.cacheName}" out of date. Give it a key function.`
      );
    });
    return [...new Set([...unfilled, ...unmatched])];
  }

  get #keyedChanges(): Use[] {
    return [...this.#puts, ...this.#evictions].filter(({ allEntries }) => !allEntries);
  }

  protected checkMethod(found: AdvisedMethod, beanFactory: BeanFactory): void {
    // Whether an application's own store is synchronous shows only once it exists. The advisor asks again then.
    const isRedis = beanFactory.getBeanNamesForType(RedisEntryStore).length > 0;
    const { reads, puts, evictions } = readOperations(found, this.environment, !isRedis);
    const { method } = found;
    for (const { cacheName } of [...reads, ...puts, ...evictions])
      assertDeclared(cacheName, this.#declaredNames, method.toString());
    for (const read of reads) this.#reads.push({ ...read, method });
    for (const put of puts) this.#puts.push({ ...put, method });
    for (const eviction of evictions) this.#evictions.push({ ...eviction, method });
  }
}

/** A lone array stands for several arguments too. */
function mayShareKeys(...uses: [Use, Use]): boolean {
  const [some, others] = uses.map(({ method }) => method.parameters);
  const takesList = [some!, others!].some((parameters) => parameters.length === 1 && parameters[0]!.type === Array);
  return some!.length === others!.length || takesList || !uses.every(({ hasDefaultKey }) => hasDefaultKey);
}

function variesAlike({ varyBy: some }: Operation, { varyBy: others }: Operation): boolean {
  return some.length === others.length && some.every((value, index) => value === others[index]);
}
