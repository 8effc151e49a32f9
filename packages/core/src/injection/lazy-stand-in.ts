import { isClass, type Type } from '../types/type.js';

/** An object that passes everything on to the bean that `find` gives at that moment. */
export function lazyStandIn(type: Type | undefined, find: () => unknown): object {
  const prototype = isClass(type) ? (type.prototype as object) : Object.prototype;
  const shell = type === Array ? [] : (Object.create(prototype) as object);
  const bean = (): object => Object(find()) as object;
  const methods = new Map<string | symbol, Function>();
  return new Proxy(shell, {
    get(_, key) {
      // Awaiting the stand-in, or returning it from an async method, must not create the bean.
      if (key === 'then' && !(key in prototype)) return undefined;
      const target = bean();
      const value: unknown = Reflect.get(target, key);
      if (typeof value !== 'function' || key === 'constructor' || !isInheritedMethod(target, key)) return value;
      // A method runs on the bean itself, or its #private members would be out of reach.
      if (!methods.has(key)) methods.set(key, (...args: unknown[]) => invoke(bean(), key, args));
      return methods.get(key);
    },
    set: (_, key, value) => Reflect.set(bean(), key, value),
    has: (_, key) => Reflect.has(bean(), key),
    deleteProperty: (_, key) => Reflect.deleteProperty(bean(), key),
    ownKeys: () => Reflect.ownKeys(bean()),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(bean(), key);
      // A proxy may call a property fixed only if its shell has it too, as an array has `length`.
      return descriptor && { ...descriptor, configurable: !Object.hasOwn(shell, key) };
    },
  });
}

/** Any other function is a value, such as a class or an HTTP client, and keeps its identity and its properties. */
function isInheritedMethod(bean: object, key: string | symbol): boolean {
  for (let holder = Reflect.getPrototypeOf(bean); holder; holder = Reflect.getPrototypeOf(holder)) {
    const descriptor = Reflect.getOwnPropertyDescriptor(holder, key);
    if (descriptor) return typeof descriptor.value === 'function';
  }
  return false;
}

function invoke(bean: object, key: string | symbol, args: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(bean, key) as Function, bean, args);
}
