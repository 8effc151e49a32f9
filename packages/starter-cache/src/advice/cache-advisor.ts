import { Binder } from '@vernal/boot';
import {
  AdviceOrder,
  type AdvisedMethod,
  Advisor,
  AnnotatedMethodCheck,
  BeanFactory,
  Component,
  Environment,
  type MethodInterceptor,
  type MethodMetadata,
  Order,
  Pointcut,
  Role,
} from '@vernal/core';
import { assertDeclared } from '../cache/cache-manager.js';
import { RedisCacheStore } from '../stores/redis-cache-store.js';
import { Cacheable, CacheEvict, CachePut } from './annotations.js';
import { CacheInterceptor } from './cache-interceptor.js';
import { CacheSupport } from './cache-support.js';
import { readOperations } from './operations.js';

@Component('vernal.cacheAdvisor')
@Role('infrastructure')
@Order(AdviceOrder.CACHE)
export class CacheAdvisor extends Advisor {
  readonly pointcut = Pointcut.annotatedWith(Cacheable)
    .or(Pointcut.annotatedWith(CachePut))
    .or(Pointcut.annotatedWith(CacheEvict));
  /** The instances of a class share their interceptors, and so their loads. */
  readonly #interceptors = new WeakMap<MethodMetadata, MethodInterceptor>();

  constructor(
    private readonly beanFactory: BeanFactory,
    private readonly environment: Environment,
  ) {
    super();
  }

  getInterceptor(advised: AdvisedMethod): MethodInterceptor {
    let interceptor = this.#interceptors.get(advised.method);
    if (interceptor) return interceptor;
    const { manager } = this.beanFactory.getBean(CacheSupport);
    interceptor = new CacheInterceptor(readOperations(advised, this.environment, manager.isSynchronous), manager);
    this.#interceptors.set(advised.method, interceptor);
    return interceptor;
  }
}

/** Finds the faults of every cache annotation, with no connection to the store. */
@Component('vernal.cacheCheck')
@Role('infrastructure')
export class CacheCheck extends AnnotatedMethodCheck {
  protected readonly annotations = [Cacheable, CachePut, CacheEvict];
  readonly #declaredNames: readonly string[] | undefined;

  constructor(private readonly environment: Environment) {
    super();
    this.#declaredNames = new Binder(environment).bindList('spring.cache.cache-names');
  }

  protected checkMethod(found: AdvisedMethod, beanFactory: BeanFactory): void {
    // Whether an application's own store is synchronous shows only once it exists. The advisor asks again then.
    const isRedis = beanFactory.getBeanNamesForType(RedisCacheStore).length > 0;
    const { reads, puts, evictions } = readOperations(found, this.environment, !isRedis);
    for (const { cacheName } of [...reads, ...puts, ...evictions])
      assertDeclared(cacheName, this.#declaredNames, found.method.toString());
  }
}
