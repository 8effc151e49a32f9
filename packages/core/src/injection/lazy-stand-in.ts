import { isClass, type Type } from '../types/type.js';

/** An object that passes everything on to the bean that `find` gives at that moment. */
export function lazyStandIn(type: Type | undefined, find: () => unknown): object {
  const prototype = isClass(type) ? (type.prototype as object) : Object.prototype;
  const bean = (): object => Object(find()) as object;
  return new Proxy(Object.create(prototype) as object, {
    get(_, key) {
      // Awaiting the stand-in, or returning it from an async method, must not create the bean.
      if (key === 'then' && !(key in prototype)) return undefined;
      const target = bean();
      const value: unknown = Reflect.get(target, key);
      // Bound to the bean, or its #private members would be out of reach.
      return typeof value === 'function' && key !== 'constructor' ? value.bind(target) : value;
    },
    set: (_, key, value) => Reflect.set(bean(), key, value),
    has: (_, key) => Reflect.has(bean(), key),
    deleteProperty: (_, key) => Reflect.deleteProperty(bean(), key),
    ownKeys: () => Reflect.ownKeys(bean()),
    getOwnPropertyDescriptor(_, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(bean(), key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}
