import { FactoryBean } from '../api/factory-bean.js';
import { append, NONE } from '../support/collections.js';
import { hierarchyOf, type Type } from '../support/type.js';
import { NamedDefinition } from './named-definition.js';
import { productTypeOf } from './product-type.js';

/** Beans by every type that they match, in registration order. */
export class TypeIndex {
  readonly #byType = new Map<Type, NamedDefinition[]>();
  readonly #listedUnder = new Map<NamedDefinition, readonly Type[]>();
  /** A definition is often completed just after it is registered, so it is listed only when the index is next asked. */
  readonly #pending = new Set<NamedDefinition>();

  add(bean: NamedDefinition): void {
    this.#pending.add(bean);
    bean.definition.onTypeChange(() => this.#listedUnder.has(bean) && this.#pending.add(bean));
  }

  remove(bean: NamedDefinition): void {
    this.#pending.delete(bean);
    this.#unlist(bean);
  }

  get(type: Type): readonly NamedDefinition[] {
    this.update();
    return this.#byType.get(type) ?? NONE;
  }

  /** Lists what is new or has changed, which also tells each `FactoryBean` from its product. */
  update(): void {
    if (this.#pending.size === 0) return;
    for (const bean of this.#pending) {
      this.remove(bean);
      const { definition, name, rank } = bean;
      if (Object.prototype.isPrototypeOf.call(FactoryBean, definition.type)) {
        const factory = bean.product?.factory ?? new NamedDefinition(`&${name}`, definition, rank);
        bean.product = { factory, type: productTypeOf(definition) };
        this.#list(factory, [definition.type]);
      } else {
        bean.product = undefined;
      }
      this.#list(bean, [bean.type, ...definition.provides]);
    }
  }

  #list(bean: NamedDefinition, declared: readonly Type[]): void {
    const types = withSuperclasses(declared);
    this.#listedUnder.set(bean, types);
    for (const type of types) {
      const beans = this.#byType.get(type) ?? NONE;
      const position = beans.findLastIndex(({ rank }) => rank <= bean.rank) + 1;
      if (position === beans.length) append(this.#byType, type, bean);
      else this.#byType.set(type, beans.toSpliced(position, 0, bean));
    }
  }

  #unlist(bean: NamedDefinition): void {
    if (bean.product) this.#unlist(bean.product.factory);
    for (const type of this.#listedUnder.get(bean) ?? NONE) {
      // A new list, since a caller may be walking the old one.
      const beans = this.#byType.get(type)!;
      this.#byType.set(type, beans.toSpliced(beans.lastIndexOf(bean), 1));
    }
    this.#listedUnder.delete(bean);
  }
}

/** Each type once. `Object` is left out, since it matches every bean. */
function withSuperclasses(types: readonly Type[]): Type[] {
  const all: Type[] = [];
  for (const declared of types) {
    for (const type of typeof declared === 'function' ? hierarchyOf(declared) : [declared]) {
      if (type !== Object && !all.includes(type)) all.push(type);
    }
  }
  return all;
}
