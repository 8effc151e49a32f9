import { type BeanDefinition, RuntimeBeanReference } from '../api/bean-definition.js';
import type { FactoryBean } from '../api/factory-bean.js';
import { setProperty } from '../support/set-property.js';
import { isClass, isType, type Type } from '../support/type.js';

/** The type of what a `FactoryBean` makes, found without creating any bean. */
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

function ask(make: () => object): Type | undefined {
  try {
    const type = (make() as FactoryBean).getObjectType();
    return isType(type) ? type : undefined;
  } catch {
    // A factory that cannot answer without its beans is reported by the graph check.
    return undefined;
  }
}
