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
  /** The puts and evictions that are for the caller's variant alone. */
  readonly #narrowChanges: Use[] = [];

  constructor(private readonly environment: Environment) {
    super();
    this.#declaredNames = new Binder(environment).bindList('spring.cache.cache-names');
  }

  override check(beanFactory: BeanFactory): VernalError[] {
    const faults = super.check(beanFactory);
    for (const change of this.#narrowChanges) {
      const missed = this.#reads.find((read) => read.cacheName === change.cacheName && !variesAlike(read, change));
      if (!missed) continue;
      const fault = `has another varyBy than ${missed.method.toString()}, so it would leave that method's entries out of date`;
      faults.push(invalid(change.method, fault, 'give both the same, or remove it here to reach every variant.'));
    }
    return faults;
  }

  protected checkMethod(found: AdvisedMethod, beanFactory: BeanFactory): void {
    // Whether an application's own store is synchronous shows only once it exists. The advisor asks again then.
    const isRedis = beanFactory.getBeanNamesForType(RedisEntryStore).length > 0;
    const { reads, puts, evictions } = readOperations(found, this.environment, !isRedis);
    const { method } = found;
    for (const { cacheName } of [...reads, ...puts, ...evictions])
      assertDeclared(cacheName, this.#declaredNames, method.toString());
    for (const read of reads) this.#reads.push({ ...read, method });
    for (const change of [...puts, ...evictions])
      if (change.varyBy.length > 0 && !change.allEntries) this.#narrowChanges.push({ ...change, method });
  }
}

function variesAlike({ varyBy: some }: Operation, { varyBy: others }: Operation): boolean {
  return some.length === others.length && some.every((value, index) => value === others[index]);
}
