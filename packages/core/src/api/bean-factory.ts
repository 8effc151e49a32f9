import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { AnnotationType } from '../metadata/annotation.js';
import type { BeanPostProcessor } from './bean-post-processor.js';
import { BeanProvider } from '../runtime/bean-provider.js';
import type { BeanScope } from './bean-scope.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';
import { BeanDefinition, FROM_CODE } from './bean-definition.js';
import { FactoryBean } from './factory-bean.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import type { ObjectProvider } from './object-provider.js';
import { classOf, isAssignable, isClass, type Type } from '../support/type.js';
import { type BeanDescription, describeBeans } from './bean-description.js';
import { type Container, lookedUpType } from '../context/container.js';

/** Looks beans up, and holds their definitions. Every context is one. */
export abstract class BeanFactory implements BeanDefinitionRegistry {
  readonly #container: Container;
  readonly #instances: Container['instances'];

  /** @internal */
  constructor(container: Container) {
    this.#container = container;
    this.#instances = container.instances;
  }

  /** @internal */
  static containerOf(beanFactory: BeanFactory): Container {
    return beanFactory.#container;
  }

  /** The bean of a class, token or name. With a name and a type, the bean must have both. */
  getBean<T = unknown>(key: Type<T> | string): T;
  getBean<T>(name: string, type: Type<T>): T;
  getBean(key: Type | string, type?: Type): unknown {
    if (type) return this.#container.creator.get(this.#namedBean(key as string, type));
    return this.#instances.get(key) ?? this.#container.shortcuts.get(key)?.() ?? this.#lookUp(key);
  }

  /** Like `getBean`, but it can wait for a lazy or prototype bean that is made asynchronously. */
  getBeanAsync<T = unknown>(key: Type<T> | string): Promise<T>;
  getBeanAsync<T>(name: string, type: Type<T>): Promise<T>;
  async getBeanAsync(key: Type | string, type?: Type): Promise<unknown> {
    const container = this.#container;
    if (type) return container.creator.getAsync(this.#namedBean(key as string, type));
    return this.#builtIn(key) ?? container.creator.getAsync(container.beanFor(key));
  }

  /** Every bean of a type by name, in registration order. */
  getBeansOfType<T>(type: Type<T>): Map<string, T> {
    const { creator } = this.#container;
    return new Map(this.#container.beansOfType(type).map((bean) => [bean.name, creator.get(bean) as T]));
  }

  getBeanProvider<T>(type: Type<T>): ObjectProvider<T> {
    return new BeanProvider(this.#container, { type: lookedUpType(type) });
  }

  /** Creates nothing. */
  getBeanNamesForType(type: Type): string[] {
    return this.#container.beansOfType(type).map((bean) => bean.name);
  }

  /** The beans whose class, superclass or `@Bean` method has the annotation. Creates nothing. */
  getBeanNamesForAnnotation(annotation: AnnotationType): string[] {
    const isAnnotated = ({ type, definition }: RegisteredBean): boolean =>
      definition.factoryMethod?.isAnnotated(annotation) ||
      (isClass(type) && AnnotationMetadata.introspect(type).findAnnotationAttributes(annotation) !== undefined);
    return this.#container.store
      .ofType(Object)
      .filter(isAnnotated)
      .map((bean) => bean.name);
  }

  /** Whether a name, an alias or `&name` is known. */
  containsBean(name: string): boolean {
    return this.#container.store.named(name).length > 0;
  }

  /** A bean's declared type, or its own class once a singleton has turned out to be of a subclass. Creates nothing. */
  getType(name: string): Type {
    const { type, instance } = this.#container.beanFor(name);
    const actual = classOf(instance);
    return actual && isAssignable(actual, type) ? actual : type;
  }

  /** Every bean with its origin and dependencies, for tools. It also works after a failed start. */
  describeBeans(): BeanDescription[] {
    return describeBeans(this.#container.store);
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    if (typeof name !== 'string' || name === '' || name.startsWith('&') || !(definition instanceof BeanDefinition)) {
      throw new VernalError(
        'registerBeanDefinition() needs a name that does not start with "&", and a BeanDefinition.',
        {
          code: 'VERNAL_INVALID_DEFINITION',
          fix: 'pass a name and BeanDefinitionBuilder.genericBeanDefinition(Type).getBeanDefinition().',
        },
      );
    }
    const { store } = this.#container;
    if (definition.origin === FROM_CODE) definition.origin = store.currentOrigin;
    store.register(name, definition);
  }

  removeBeanDefinition(name: string): void {
    this.#container.store.remove(this.#container.beanFor(name));
  }

  getBeanDefinition(name: string): BeanDefinition {
    return this.#container.beanFor(name).definition;
  }

  containsBeanDefinition(name: string): boolean {
    return this.#container.store.containsBeanDefinition(name);
  }

  getBeanDefinitionNames(): string[] {
    return this.#container.store.beans.map((bean) => bean.name);
  }

  registerAlias(name: string, alias: string): void {
    this.#container.store.registerAlias(name, alias);
  }

  getAliases(name: string): string[] {
    return this.#container.store.aliasesOf(name);
  }

  /** Adds a finished object, which gets no injection, callbacks or advice, and is not closed with the context. */
  registerSingleton<T extends NonNullable<unknown>>(
    name: string,
    instance: T,
    type: Type<T> = classOf(instance) as Type<T>,
  ): void {
    if (instance === undefined || instance === null) {
      throw new VernalError(`registerSingleton() was given no object for "${name}".`, {
        code: 'VERNAL_INVALID_DEFINITION',
        fix: 'pass the object, or register nothing and make its injection points optional.',
      });
    }
    const definition = new BeanDefinition(type ?? Object);
    if (instance instanceof FactoryBean) definition.objectType = instance.getObjectType();
    this.registerBeanDefinition(name, definition);
    const { store } = this.#container;
    (instance instanceof FactoryBean ? (store.find(`&${name}`) ?? store.find(name)) : store.find(name))!.instance =
      instance;
  }

  /**
   * Puts a finished object in the place of a bean, which is then never built. The name, types, qualifiers and position
   * stay. Call it from a `BeanFactoryPostProcessor`.
   */
  replaceBean(name: string, instance: NonNullable<unknown>): void {
    const bean = this.#container.beanFor(name);
    if (this.#container.store.isFrozen || bean.finishedAt !== undefined) {
      throw new VernalError(`It is too late to replace "${name}".`, {
        code: 'VERNAL_CONTEXT_STATE',
        facts: { beanName: name },
        fix: 'replace it from a BeanFactoryPostProcessor, and keep earlier post-processors from depending on it.',
      });
    }
    Object.assign(bean.definition, { type: bean.type, scope: 'singleton', instanceSupplier: () => instance });
    bean.instance = instance;
  }

  /** Makes `@Scope(name)` available. Call it before `refresh()`, or from a `BeanFactoryPostProcessor`. */
  registerScope(name: string, scope: BeanScope): void {
    if (name === 'singleton' || name === 'prototype') {
      throw new VernalError(`The scope "${name}" cannot be replaced.`, {
        code: 'VERNAL_INVALID_DEFINITION',
        fix: 'choose another name.',
      });
    }
    this.#container.scopes.set(name, scope);
  }

  /** Adds a post-processor ahead of those that are beans. */
  addBeanPostProcessor(processor: BeanPostProcessor): void {
    this.#container.postProcessors.push(processor);
    // A prototype's shortcut would pass it by.
    if (this.#container.isExtended) this.#container.dropShortcuts();
  }

  #lookUp(key: Type | string): unknown {
    const container = this.#container;
    const builtIn = this.#builtIn(key);
    if (builtIn) return builtIn;
    const bean = container.beanFor(key);
    const instance = container.creator.get(bean);
    if (container.isExtended && container.canCreate) {
      if (bean.instance !== undefined) this.#instances.set(key, instance);
      else if (bean.shortcut) container.shortcuts.set(key, bean.shortcut);
    }
    return instance;
  }

  #builtIn(key: Type | string): unknown {
    const provide = typeof key === 'string' ? undefined : this.#container.builtIns.get(key);
    return provide && this.#container.store.ofType(key as Type).length === 0 ? provide(undefined) : undefined;
  }

  #namedBean(name: string, type: Type): RegisteredBean {
    const ofType = this.#container.beansOfType(type);
    return this.#container.choose(
      { type, qualifier: name },
      this.#container.store.named(name).filter((bean) => ofType.includes(bean)),
    );
  }
}
