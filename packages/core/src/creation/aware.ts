import type { Container } from '../context/container.js';
import { VernalError } from '../errors/vernal-error.js';
import { type Class, typeName } from '../types/type.js';
import { callbackOf } from './callbacks.js';

/** Hands an object what its Aware methods ask for. Returns whether it had any. */
export function invokeAware(instance: object, container: Container, beanName?: string): boolean {
  const { context } = container;
  const isBean = beanName !== undefined;
  let count = isBean ? offer(instance, 'setBeanName', beanName) : 0;
  count += offer(instance, 'setBeanFactory', context);
  count += offer(instance, 'setEnvironment', container.environment);
  // Asked for only when wanted, since making the default one reads a package.json.
  if (callbackOf(instance, 'setResourceLoader'))
    count += offer(instance, 'setResourceLoader', container.resourceLoader);
  if (isBean)
    count +=
      offer(instance, 'setApplicationEventPublisher', context) + offer(instance, 'setApplicationContext', context);
  return count > 0;
}

export function offer(instance: object, name: string, value: unknown): number {
  const callback = callbackOf(instance, name);
  callback?.call(instance, value);
  return callback ? 1 : 0;
}

/** Makes a selector, registrar, filter or condition. These run before any bean exists, so nothing is injected. */
export function instantiateStrategy<T extends object>(type: Class<T>, container: Container): T {
  if (type.length > 0) {
    throw new VernalError(`${typeName(type)} runs before any bean exists, so its constructor cannot take parameters.`, {
      code: 'VERNAL_INVALID_DEFINITION',
      fix: 'remove them, and add setEnvironment(), setBeanFactory() or setResourceLoader() for what it needs.',
    });
  }
  const strategy = Reflect.construct(type, []) as T;
  invokeAware(strategy, container);
  return strategy;
}
