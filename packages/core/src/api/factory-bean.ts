import { type Awaitable, isClass, isType, type Type } from '../support/type.js';
import { type BeanDefinition, RuntimeBeanReference } from './bean-definition.js';

/** A bean that stands for the object it makes. Its name gives that product, and `&name` the factory itself. */
export abstract class FactoryBean<T = unknown> {
  abstract getObject(): Awaitable<T>;

  /**
   * The type of the product. It is asked before any bean exists, of a trial instance that has the definition's plain
   * values and no other beans. A definition that sets `objectType` is not asked.
   */
  abstract getObjectType(): Type<T>;

  /** With `false`, every look-up and injection calls `getObject()` again. */
  isSingleton(): boolean {
    return true;
  }
}

export function productTypeOf(definition: BeanDefinition): Type | undefined {
  const { type, objectType, constructorArguments, propertyValues } = definition;
  if (objectType || !isClass(type)) return objectType;
  const plain = (value: unknown): unknown => (value instanceof RuntimeBeanReference ? undefined : value);
  const trial = (): object => {
    const factory = Reflect.construct(type, constructorArguments.map(plain)) as object;
    for (const [name, value] of propertyValues) if (plain(value) !== undefined) setProperty(factory, name, value);
    return factory;
  };
  return ask(() => Object.create(type.prototype as object) as object) ?? ask(trial) ?? definition.provides[0];
}

export function setProperty(instance: object, name: string, value: unknown): void {
  const setter: unknown = Reflect.get(instance, `set${name.charAt(0).toUpperCase()}${name.slice(1)}`);
  if (typeof setter === 'function') setter.call(instance, value);
  else (instance as Record<string, unknown>)[name] = value;
}

function ask(make: () => object): Type | undefined {
  try {
    const type = (make() as FactoryBean).getObjectType();
    return isType(type) ? type : undefined;
  } catch {
    // A factory that cannot answer without its beans is reported by the graph check.
    return undefined;
  }
}
