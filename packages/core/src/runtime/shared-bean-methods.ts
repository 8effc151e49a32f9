import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import type { Container } from '../context/container.js';
import { Creation } from './creation.js';
import { expectReady } from './failures.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { lazyStandIn } from './lazy-proxy.js';
import { type Class, classOf } from '../support/type.js';
import { Bean, beanNamesOf } from '../metadata/markers/bean.js';

/** Makes the `@Bean` methods of a configuration instance give the context's beans. Returns whether it is one. */
export function shareBeanMethods(container: Container, configuration: RegisteredBean, instance: object): boolean {
  if (configuration.plainClass) return false;
  const type = configuration.definition.type as Class;
  if (!container.configurations.has(type) || configuration.definition.factoryMethod) return false;
  for (const method of AnnotationMetadata.introspect(type).getAnnotatedMethods(Bean)) {
    if (method.isStatic) continue;
    const [name] = beanNamesOf(method);
    const call = (...args: unknown[]): unknown => lookUp(container, method, name!, args);
    const value = method.isAsync ? async (...args: unknown[]) => call(...args) : call;
    Object.defineProperty(instance, method.methodName, { value, writable: true, configurable: true });
  }
  return true;
}

function lookUp(container: Container, method: MethodMetadata, name: string, args: readonly unknown[]): unknown {
  const named = container.beanFor(name);
  const bean = named.product?.factory ?? named;
  // Only a prototype is made anew, so only there can the caller's arguments count.
  const obtained = container.creator.obtain(bean, args.length > 0 && bean.scope === 'prototype' ? args : undefined);
  const present = (instance: unknown): unknown =>
    named.product && named.scope === 'singleton' ? withSharedProduct(container, named, instance as object) : instance;
  const isAsync = method.isAsync || (bean.wiring?.gavePromise && bean.definition.factoryMethod === method);
  return isAsync ? promised(obtained, present) : present(expectReady(obtained));
}

/** A view of a `FactoryBean` whose `getObject()` gives the context's product and not a second one. */
function withSharedProduct({ creator }: Container, product: RegisteredBean, factory: object): object {
  const getObject = (): unknown => {
    const obtained = creator.obtain(product);
    return product.wiring?.gavePromise ? promised(obtained, (instance) => instance) : expectReady(obtained);
  };
  const standIn = lazyStandIn(classOf(factory), () => factory);
  return Object.create(standIn, { getObject: { value: getObject } }) as object;
}

async function promised(obtained: unknown, present: (instance: unknown) => unknown): Promise<unknown> {
  if (!(obtained instanceof Creation)) return present(obtained);
  await obtained.settled;
  return present(obtained.unwrap());
}
