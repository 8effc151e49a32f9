import {
  AdviceOrder,
  type AdvisedMethod,
  Advisor,
  BeanFactory,
  type Class,
  Component,
  Environment,
  type MethodInterceptor,
  Order,
  Pointcut,
  Role,
} from '@vernal/core';
import { Cacheable, CacheEvict, CachePut } from './annotations.js';
import { CacheInterceptor } from './cache-interceptor.js';
import { CacheSupport } from './cache-support.js';
import { ContextWatch } from './context-watch.js';
import { readOperations } from './operations.js';

@Component('vernal.cacheAdvisor')
@Role('infrastructure')
@Order(AdviceOrder.CACHE)
export class CacheAdvisor extends Advisor {
  readonly pointcut = Pointcut.annotatedWith(Cacheable)
    .or(Pointcut.annotatedWith(CachePut))
    .or(Pointcut.annotatedWith(CacheEvict));
  /** The instances of one bean share their interceptors, so that a method is read, and warned of, once. */
  readonly #interceptors = new WeakMap<Class, Map<string, MethodInterceptor>>();

  constructor(
    private readonly beanFactory: BeanFactory,
    private readonly environment: Environment,
  ) {
    super();
  }

  getInterceptor(advised: AdvisedMethod): MethodInterceptor {
    const { beanName, targetClass, method } = advised;
    const owner = `${beanName}/${targetClass.name}.${String(method.methodName)}`;
    const known = this.#interceptors.get(targetClass) ?? new Map<string, MethodInterceptor>();
    const interceptor = known.get(owner) ?? this.#createInterceptor(advised, owner);
    this.#interceptors.set(targetClass, known.set(owner, interceptor));
    return interceptor;
  }

  #createInterceptor(advised: AdvisedMethod, owner: string): MethodInterceptor {
    const { manager } = this.beanFactory.getBean(CacheSupport);
    const { store, logger } = manager.settings;
    const watch = new ContextWatch(advised.method.toString(), this.#customScopeOf(advised.beanName), logger);
    return new CacheInterceptor(readOperations(advised, this.environment, store.isSynchronous), owner, manager, watch);
  }

  #customScopeOf(beanName: string): string | undefined {
    if (!this.beanFactory.containsBeanDefinition(beanName)) return undefined;
    const { scope } = this.beanFactory.getBeanDefinition(beanName);
    return scope === 'singleton' || scope === 'prototype' ? undefined : scope;
  }
}
