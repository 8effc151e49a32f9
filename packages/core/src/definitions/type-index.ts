import { superclassOf, type Type } from '../types/type.js';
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
    if (this.#indexed < this.beans.length || this.#revision !== typeRevision) this.update();
    return this.#byType.get(type) ?? (type === Object ? this.beans : NONE);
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
    const { beans } = this;
    while (this.#indexed < beans.length) index(this.#byType, beans[this.#indexed++]!);
  }
}

type BeansByType = Map<Type, RegisteredBean[]>;

function index(byType: BeansByType, bean: RegisteredBean): void {
  const { definition } = bean;
  const { type, provides } = definition;
  definition.isIndexed = true;
  if (definition.plainClass && !byType.has(type)) {
    byType.set(type, [bean]);
  } else if (Object.prototype.isPrototypeOf.call(FactoryBean, type)) {
    const factory = bean.product?.factory ?? new RegisteredBean(`&${bean.name}`, definition);
    bean.product = { factory, type: productTypeOf(definition) };
    add(byType, factory, type);
    add(byType, bean, bean.type);
  } else {
    bean.product = undefined;
    add(byType, bean, type);
  }
  for (let place = 0; place < provides.length; place++) add(byType, bean, provides[place]!);
}

/** `Object` gets no list, since it matches every bean. */
function add(byType: BeansByType, bean: RegisteredBean, from: Type): void {
  for (
    let type: Type | undefined = from;
    type && type !== Object;
    type = typeof type === 'function' ? superclassOf(type) : undefined
  ) {
    const beans = byType.get(type);
    if (!beans) byType.set(type, [bean]);
    else if (beans[beans.length - 1] !== bean) beans.push(bean);
  }
}
