import type { BeanRole } from '../metadata/markers/modifiers.js';
import type { Awaitable, Type } from '../support/type.js';
import { type BeanDefinition, RootBeanDefinition, RuntimeBeanReference } from './bean-definition.js';

/** Writes a {@link BeanDefinition} step by step, for a registrar or a post-processor. */
export class BeanDefinitionBuilder {
  private constructor(private readonly definition: BeanDefinition) {}

  /** A definition of `type`, made by its constructor or else by `supplier`, which gets the constructor arguments. */
  static genericBeanDefinition<T>(type: Type<T>, supplier?: (...args: never[]) => Awaitable<T>): BeanDefinitionBuilder {
    return new BeanDefinitionBuilder(new RootBeanDefinition(type, supplier));
  }

  /** The same as {@link genericBeanDefinition}, since definitions have no parents. */
  static rootBeanDefinition<T>(type: Type<T>, supplier?: (...args: never[]) => Awaitable<T>): BeanDefinitionBuilder {
    return BeanDefinitionBuilder.genericBeanDefinition(type, supplier);
  }

  addConstructorArgValue(value: unknown): this {
    return this.#set('constructorArguments', [...this.definition.constructorArguments, value]);
  }

  addConstructorArgReference(bean: string | Type): this {
    return this.addConstructorArgValue(new RuntimeBeanReference(bean));
  }

  addPropertyValue(name: string, value: unknown): this {
    this.definition.propertyValues.set(name, value);
    return this;
  }

  addPropertyReference(name: string, bean: string | Type): this {
    return this.addPropertyValue(name, new RuntimeBeanReference(bean));
  }

  addDependsOn(beanName: string): this {
    return this.#set('dependsOn', [...this.definition.dependsOn, beanName]);
  }

  setScope(scope: string): this {
    return this.#set('scope', scope);
  }

  setLazyInit(lazy: boolean): this {
    return this.#set('lazyInit', lazy);
  }

  setPrimary(primary: boolean): this {
    return this.#set('primary', primary);
  }

  setRole(role: BeanRole): this {
    return this.#set('role', role);
  }

  setInitMethodName(name: string): this {
    return this.#set('initMethodName', name);
  }

  setDestroyMethodName(name: string): this {
    return this.#set('destroyMethodName', name);
  }

  getBeanDefinition(): BeanDefinition {
    return this.definition;
  }

  #set<Key extends keyof BeanDefinition>(key: Key, value: BeanDefinition[Key]): this {
    this.definition[key] = value;
    return this;
  }
}
