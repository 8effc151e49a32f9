import { FactoryBean } from '../api/factory-bean.js';
import { NONE } from '../support/collections.js';
import { hierarchyOf, superclassOf, type Type } from '../support/type.js';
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
      this.#pending.delete(bean);
      if (this.#listedUnder.has(bean)) this.#unlist(bean);
      const { definition, name, rank } = bean;
      if (Object.prototype.isPrototypeOf.call(FactoryBean, definition.type)) {
        const factory = bean.product?.factory ?? new NamedDefinition(`&${name}`, definition, rank);
        bean.product = { factory, type: productTypeOf(definition) };
        this.#list(factory, [definition.type]);
      } else {
        bean.product = undefined;
      }
      this.#list(bean, [bean.type].concat(definition.provides));
    }
  }

  #list(bean: NamedDefinition, declared: readonly Type[]): void {
    const types = withSuperclasses(declared);
    this.#listedUnder.set(bean, types);
    for (const type of types) {
      const beans = this.#byType.get(type);
      if (!beans) this.#byType.set(type, [bean]);
      else if ((beans.at(-1)?.rank ?? 0) <= bean.rank) beans.push(bean);
      else this.#byType.set(type, beans.toSpliced(beans.findLastIndex(({ rank }) => rank <= bean.rank) + 1, 0, bean));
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
function withSuperclasses(types: readonly Type[]): readonly Type[] {
  if (types.length === 1 && isRootClass(types[0]!)) return types;
  const all = types.flatMap((declared): Type[] =>
    typeof declared === 'function' ? hierarchyOf(declared) : [declared],
  );
  return all.filter((type, index) => type !== Object && all.indexOf(type) === index);
}

function isRootClass(type: Type): boolean {
  return typeof type === 'function' && type !== Object && !superclassOf(type);
}
