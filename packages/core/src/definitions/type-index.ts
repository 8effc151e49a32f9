import { superclassOf, type Type } from '../support/type.js';
import { NONE, typeRevision } from '../api/bean-definition.js';
import { FactoryBean, productTypeOf } from '../api/factory-bean.js';
import { RegisteredBean } from './named-definition.js';

/** Beans by every type that they match, in registration order. It catches up with the registry when it is asked. */
export class TypeIndex {
  /** Most types have one bean, which gets a list only when somebody wants one. */
  readonly #byType = new Map<Type, RegisteredBean | RegisteredBean[]>();
  #indexed = 0;
  #revision = typeRevision;

  /** @param beans The registry's own list. It need tell the index only of the beans that leave it. */
  constructor(private readonly beans: readonly RegisteredBean[]) {}

  get(type: Type): readonly RegisteredBean[] {
    this.update();
    const found = this.#byType.get(type);
    if (found === undefined) return type === Object ? this.beans : NONE;
    return asList(found);
  }

  /** The bean of each type, if every one has exactly one. */
  onlyOfEach(types: readonly unknown[]): RegisteredBean[] | undefined {
    if (this.#indexed < this.beans.length || this.#revision !== typeRevision) this.update();
    // A copy has exactly the right size, and its items are replaced in place.
    const beans = types.slice();
    for (let index = 0; index < beans.length; index++) {
      const found = this.#byType.get(beans[index] as Type);
      if (found === undefined || Array.isArray(found)) return undefined;
      beans[index] = found;
    }
    return beans as RegisteredBean[];
  }

  /** Lists the newest bean, a plain class, while its memory is warm. Beans of other kinds may not be complete yet. */
  addPlain(bean: RegisteredBean, type: Type): void {
    if (this.#indexed !== this.beans.length - 1) return;
    this.#indexed++;
    this.#list(bean, type);
  }

  /** Forgets the bean that stood at `position` of the registry's list. */
  remove(bean: RegisteredBean, position: number): void {
    if (position < this.#indexed) this.#indexed--;
    this.unlist(bean);
  }

  unlist(bean: RegisteredBean): void {
    if (bean.product) this.unlist(bean.product.factory);
    for (const type of withSuperclasses(bean.plainClass ? [bean.plainClass.type] : bean.listedAs)) {
      // A new list, since a caller may be walking the old one.
      const rest = asList(this.#byType.get(type) ?? []).filter((other) => other !== bean);
      if (rest.length === 0) this.#byType.delete(type);
      else this.#byType.set(type, rest.length === 1 ? rest[0]! : rest);
    }
  }

  update(): void {
    if (this.#revision !== typeRevision) this.#indexRetyped();
    while (this.#indexed < this.beans.length) this.#index(this.beans[this.#indexed++]!);
  }

  #indexRetyped(): void {
    const since = this.#revision;
    this.#revision = typeRevision;
    for (let position = 0; position < this.#indexed; position++) {
      const bean = this.beans[position]!;
      if (bean.plainClass || bean.definition.retypedAt <= since) continue;
      this.unlist(bean);
      this.#index(bean);
    }
  }

  #index(bean: RegisteredBean): void {
    if (bean.plainClass) return this.#list(bean, bean.plainClass.type);
    const { definition } = bean;
    const { type, provides } = definition;
    definition.isIndexed = true;
    if (Object.prototype.isPrototypeOf.call(FactoryBean, type)) {
      const factory = bean.product?.factory ?? new RegisteredBean(`&${bean.name}`, definition);
      factory.rank = bean.rank;
      bean.product = { factory, type: productTypeOf(definition) };
      this.#listAs(factory, [type]);
    } else {
      bean.product = undefined;
    }
    this.#listAs(bean, [bean.type, ...provides]);
  }

  #listAs(bean: RegisteredBean, types: readonly Type[]): void {
    bean.listedAs = types;
    for (const type of withSuperclasses(types)) this.#list(bean, type);
  }

  #list(bean: RegisteredBean, type: Type): void {
    const found = this.#byType.get(type);
    if (found === undefined) return void this.#byType.set(type, bean);
    const list = asList(found);
    const later = list.findLastIndex(({ rank }) => rank <= bean.rank) + 1;
    if (later < list.length) return void this.#byType.set(type, list.toSpliced(later, 0, bean));
    list.push(bean);
    this.#byType.set(type, list);
  }
}

function asList(found: RegisteredBean | RegisteredBean[]): RegisteredBean[] {
  return Array.isArray(found) ? found : [found];
}

/** Each type once. `Object` gets no entry, since it matches every bean. */
function withSuperclasses(types: readonly Type[]): Type[] {
  const all: Type[] = [];
  for (const first of types) {
    let type: Type | undefined = first;
    while (type && type !== Object && !all.includes(type)) {
      all.push(type);
      type = typeof type === 'function' ? superclassOf(type) : undefined;
    }
  }
  return all;
}
