import { type Class, superclassOf, Token, type Type } from '../types/type.js';
import { NONE, typeRevision } from './bean-definition.js';
import { FactoryBean, productTypeOf } from './factory-bean.js';
import { RegisteredBean } from './registered-bean.js';

/** Beans by every type that they match, in registration order. It catches up with the registry when it is asked. */
export class TypeIndex {
  #byType = new Map<Type, RegisteredBean[]>();
  #indexed = 0;
  #revision = typeRevision;

  /** @param beans The registry's own list, which only grows between calls of {@link invalidate}. */
  constructor(private readonly beans: readonly RegisteredBean[]) {}

  get(type: Type): readonly RegisteredBean[] {
    this.update();
    return type === Object ? this.beans : (this.#byType.get(type) ?? NONE);
  }

  invalidate(): void {
    this.#revision = -1;
  }

  update(): void {
    if (this.#revision !== typeRevision) {
      this.#byType = new Map();
      this.#indexed = 0;
      this.#revision = typeRevision;
    }
    while (this.#indexed < this.beans.length) this.#index(this.beans[this.#indexed++]!);
  }

  #index(bean: RegisteredBean): void {
    const { definition } = bean;
    definition.isIndexed = true;
    if (Object.prototype.isPrototypeOf.call(FactoryBean, definition.type)) {
      const factory = bean.product?.factory ?? new RegisteredBean(`&${bean.name}`, definition);
      bean.product = { factory, type: productTypeOf(definition) };
      this.#add(factory, definition.type);
    } else {
      bean.product = undefined;
    }
    this.#add(bean, bean.type);
    for (const type of definition.provides) this.#add(bean, type);
  }

  #add(bean: RegisteredBean, from: Type): void {
    for (
      let type: Type | undefined = from;
      type;
      type = type instanceof Token ? undefined : superclassOf(type as Class)
    ) {
      const beans = this.#byType.get(type);
      if (!beans) this.#byType.set(type, [bean]);
      else if (beans[beans.length - 1] !== bean) beans.push(bean);
    }
  }
}
