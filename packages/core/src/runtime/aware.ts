import type { Container } from '../context/container.js';
import { VernalError } from '../support/vernal-error.js';
import { type Class, read, typeName } from '../support/type.js';
import { callbackOf } from '../api/callbacks.js';

const STRATEGY_SETTERS = ['setBeanFactory', 'setEnvironment', 'setResourceLoader'];
const BEAN_SETTERS = ['setBeanName', ...STRATEGY_SETTERS, 'setApplicationEventPublisher', 'setApplicationContext'];

/** Hands an object what its Aware methods ask for. Returns whether it had any. */
export function invokeAware(instance: object, container: Container, beanName?: string): boolean {
  const setters = beanName === undefined ? STRATEGY_SETTERS : BEAN_SETTERS;
  let isAware = false;
  for (let index = 0; index < setters.length; index++) {
    const setter = read(instance, setters[index]!);
    if (typeof setter !== 'function') continue;
    setter.call(instance, argumentOf(setters[index]!, container, beanName));
    isAware = true;
  }
  return isAware;
}

/** Worked out only when wanted, since making the default resource loader reads a package.json. */
function argumentOf(setter: string, container: Container, beanName: string | undefined): unknown {
  if (setter === 'setBeanName') return beanName;
  if (setter === 'setEnvironment') return container.environment;
  return setter === 'setResourceLoader' ? container.resourceLoader : container.context;
}

/** Calls a method if the object has it, and returns whether it had. */
export function offer(instance: object, name: string, value: unknown): boolean {
  const callback = callbackOf(instance, name);
  callback?.call(instance, value);
  return callback !== undefined;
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
