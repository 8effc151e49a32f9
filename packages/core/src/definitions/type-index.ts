import { superclassOf, type Type } from '../types/type.js';
import { NONE, typeRevision } from './bean-definition.js';
import { FactoryBean, productTypeOf } from './factory-bean.js';
import { RegisteredBean } from './registered-bean.js';

/** Beans by every type that they match, in registration order. It catches up with the registry when it is asked. */
export class TypeIndex {
  /** Most types have one bean, which gets a list only when somebody wants one. */
  #byType = new Map<Type, RegisteredBean | RegisteredBean[]>();
  #indexed = 0;
  #revision = typeRevision;

  /** @param beans The registry's own list, which only grows between calls of {@link invalidate}. */
  constructor(private readonly beans: readonly RegisteredBean[]) {}

  get(type: Type): readonly RegisteredBean[] {
    this.update();
    const found = this.#byType.get(type);
    if (found === undefined) return type === Object ? this.beans : NONE;
    return Array.isArray(found) ? found : [found];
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
    if (bean.plainClass) return this.#list(bean, bean.plainClass.type);
    const { definition } = bean;
    const { type, provides } = definition;
    definition.isIndexed = true;
    if (Object.prototype.isPrototypeOf.call(FactoryBean, type)) {
      const factory = bean.product?.factory ?? new RegisteredBean(`&${bean.name}`, definition);
      bean.product = { factory, type: productTypeOf(definition) };
      this.#add(factory, type);
      this.#add(bean, bean.type);
    } else {
      bean.product = undefined;
      this.#add(bean, type);
    }
    for (const provided of provides) this.#add(bean, provided);
  }

  /** `Object` gets no entry, since it matches every bean. */
  #add(bean: RegisteredBean, from: Type): void {
    for (
      let type: Type | undefined = from;
      type && type !== Object;
      type = typeof type === 'function' ? superclassOf(type) : undefined
    ) {
      this.#list(bean, type);
    }
  }

  #list(bean: RegisteredBean, type: Type): void {
    const found = this.#byType.get(type);
    if (!Array.isArray(found)) this.#byType.set(type, found && found !== bean ? [found, bean] : bean);
    else if (found.at(-1) !== bean) found.push(bean);
  }
}
