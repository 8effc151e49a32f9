import { AnnotationMetadata } from '../annotations/annotation-metadata.js';
import type { Container } from '../context/container.js';
import { Creation } from '../creation/creation.js';
import { expectReady } from '../creation/failures.js';
import type { RegisteredBean } from '../definitions/registered-bean.js';
import type { Class } from '../types/type.js';
import { Bean, beanNamesOf } from './bean.js';

/** Makes the `@Bean` methods of a configuration instance give the context's beans. Returns whether it is one. */
export function shareBeanMethods(container: Container, configuration: RegisteredBean, instance: object): boolean {
  if (configuration.plainClass) return false;
  const type = configuration.definition.type as Class;
  if (!container.configurations.has(type) || configuration.definition.factoryMethod) return false;
  for (const method of AnnotationMetadata.introspect(type).getAnnotatedMethods(Bean)) {
    if (method.isStatic) continue;
    const [name] = beanNamesOf(method);
    const find = (): RegisteredBean => {
      const bean = container.beanFor(name!);
      return bean.product?.factory ?? bean;
    };
    // Only a prototype is made anew, so only there can the caller's arguments count.
    const argsFor = (bean: RegisteredBean, args: unknown[]): unknown[] | undefined =>
      args.length > 0 && bean.definition.scope === 'prototype' ? args : undefined;
    const { creator } = container;
    const callPlain = (...args: unknown[]): unknown => {
      const bean = find();
      const result = creator.obtain(bean, argsFor(bean, args));
      if (!bean.wiring?.gavePromise || bean.definition.factoryMethod !== method) return expectReady(result);
      return result instanceof Creation ? result.settled.then(() => result.unwrap()) : Promise.resolve(result);
    };
    const value = method.isAsync
      ? async (...args: unknown[]) => creator.getAsync(find(), argsFor(find(), args))
      : callPlain;
    Object.defineProperty(instance, method.methodName, { value, writable: true, configurable: true });
  }
  return true;
}
