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
import { stateOf } from '../values/cache-key.js';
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
    const operations = readOperations(advised, this.environment, store.isSynchronous);
    const scope = this.#scopeOf(advised.beanName);
    const customScope = scope === 'singleton' || scope === 'prototype' ? undefined : scope;
    const watch = new ContextWatch(advised.method.toString(), customScope, logger);
    const ownerOf = scope === 'prototype' ? (target: object) => `${owner}/${stateOf(target)}` : () => owner;
    return new CacheInterceptor(operations, ownerOf, manager, watch);
  }

  /** An object with no definition is advised like a prototype's instance: there may be any number of them. */
  #scopeOf(beanName: string): string {
    const { beanFactory } = this;
    return beanFactory.containsBeanDefinition(beanName) ? beanFactory.getBeanDefinition(beanName).scope : 'prototype';
  }
}
