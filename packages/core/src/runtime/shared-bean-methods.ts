import type { BeanDefinition } from '../api/bean-definition.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { beanNamesOf } from '../metadata/markers/bean.js';
import { Configuration } from '../metadata/markers/configuration.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { classOf, isClass } from '../support/type.js';
import type { BeanLookup } from './bean-lookup.js';
import { whenReady } from './creation.js';
import type { Creator } from './creator.js';
import { expectReady } from './failures.js';
import { lazyProxy } from './lazy-proxy.js';

/** Makes the `@Bean` methods of a `@Configuration()` instance give the context's beans when they are called. */
export class SharedBeanMethods {
  /** The beans whose method or `getObject()` returned a promise, which a plain function shows only by doing so. */
  readonly #madeAsync = new Set<NamedDefinition>();

  constructor(
    private readonly lookup: BeanLookup,
    private readonly creator: Creator,
  ) {}

  share(configuration: NamedDefinition, instance: object, methods: readonly MethodMetadata[]): void {
    if (methods.length === 0 || !proxiesBeanMethods(configuration.definition)) return;
    for (const method of methods) {
      const [name] = beanNamesOf(method);
      const call = (...args: unknown[]): unknown => this.#lookUp(method, name!, args);
      const value = method.isAsync ? async (...args: unknown[]) => call(...args) : call;
      Object.defineProperty(instance, method.methodName, { value, writable: true, configurable: true });
    }
  }

  noteAsync(bean: NamedDefinition): void {
    this.#madeAsync.add(bean);
  }

  #lookUp(method: MethodMetadata, name: string, args: readonly unknown[]): unknown {
    const named = this.lookup.beanFor(name);
    const bean = named.product?.factory ?? named;
    // Only a prototype is made anew, so only there can the caller's arguments count.
    const obtained = this.creator.obtain(bean, args.length > 0 && bean.scope === 'prototype' ? args : undefined);
    const present = (instance: unknown): unknown =>
      named.product && named.scope === 'singleton' ? this.#withSharedProduct(named, instance as object) : instance;
    const isAsync = method.isAsync || (this.#madeAsync.has(bean) && bean.definition.factoryMethod === method);
    return isAsync ? whenReady(obtained, present) : present(expectReady(obtained));
  }

  /** A view of a `FactoryBean` whose `getObject()` gives the context's product and not a second one. */
  #withSharedProduct(product: NamedDefinition, factory: object): object {
    const getObject = (): unknown => {
      const obtained = this.creator.obtain(product);
      return this.#madeAsync.has(product) ? whenReady(obtained, (instance) => instance) : expectReady(obtained);
    };
    const view = lazyProxy(classOf(factory), () => factory);
    return Object.create(view, { getObject: { value: getObject } }) as object;
  }
}

function proxiesBeanMethods({ type, factoryMethod }: BeanDefinition): boolean {
  if (factoryMethod || !isClass(type)) return false;
  const attributes = AnnotationMetadata.introspect(type).getAnnotationAttributes(Configuration);
  return attributes !== undefined && attributes.proxyBeanMethods !== false;
}
