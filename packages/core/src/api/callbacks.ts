import type { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { defineAnnotation } from '../metadata/define-annotation.js';
import type { ApplicationContext } from './application-context.js';
import type { BeanFactory } from './bean-factory.js';
import type { Environment } from '../environment/environment.js';
import type { ApplicationEventPublisher } from './events.js';
import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import { type Awaitable, read } from '../support/type.js';

/** Runs after injection and before the bean is used. It may be async. */
export const PostConstruct = defineAnnotation('PostConstruct', { targets: ['method'] });

/** Runs when the context closes, before the beans that this one uses are closed. It may be async. */
export const PreDestroy = defineAnnotation('PreDestroy', { targets: ['method'] });

/** Runs after the `@PostConstruct()` methods. */
export interface InitializingBean {
  afterPropertiesSet(): Awaitable<void>;
}

/** Runs once every eager singleton exists. */
export interface SmartInitializingSingleton {
  afterSingletonsInstantiated(): Awaitable<void>;
}

/** Runs at closing, for a bean that is neither `Disposable` nor `AsyncDisposable`. */
export interface DisposableBean {
  destroy(): Awaitable<void>;
}

/** A bean that is told its name. */
export interface BeanNameAware {
  setBeanName(name: string): void;
}

/** A bean, selector, registrar, filter or condition that is given the bean factory. */
export interface BeanFactoryAware {
  setBeanFactory(beanFactory: BeanFactory): void;
}

/** A bean, selector, registrar, filter or condition that is given the environment. */
export interface EnvironmentAware {
  setEnvironment(environment: Environment): void;
}

/** A bean, selector, registrar, filter or condition that is given the resource loader. */
export interface ResourceLoaderAware {
  setResourceLoader(resourceLoader: ResourceLoader): void;
}

/** A bean that is given the event publisher. */
export interface ApplicationEventPublisherAware {
  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void;
}

/** A bean that is given its context. */
export interface ApplicationContextAware {
  setApplicationContext(context: ApplicationContext): void;
}

/** An imported class that is told which class imported it last, so that it can read an `@Enable…` annotation. */
export interface ImportAware {
  setImportMetadata(importingClass: AnnotationMetadata): void;
}

/** Whether an object may have one of the methods above that start-up calls. Spelt out, since a loop is slower. */
export function hasStartCallback(instance: object): boolean {
  const found =
    read(instance, 'setBeanName') ??
    read(instance, 'setBeanFactory') ??
    read(instance, 'setEnvironment') ??
    read(instance, 'setResourceLoader') ??
    read(instance, 'setApplicationEventPublisher') ??
    read(instance, 'setApplicationContext') ??
    read(instance, 'setImportMetadata') ??
    read(instance, 'afterPropertiesSet') ??
    read(instance, 'afterSingletonsInstantiated');
  return found !== undefined;
}

export function callbackOf(instance: object, name: string | symbol): Function | undefined {
  const callback = read(instance, name);
  return typeof callback === 'function' ? callback : undefined;
}

export function isObject(value: unknown): value is object {
  return (typeof value === 'object' && value !== null) || typeof value === 'function';
}
