import { orderOf, orderOfClass, sortByOrder } from '../metadata/markers/order.js';
import type { Container } from '../context/container.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { chooseOne, findCandidates } from '../planning/candidates.js';
import type { BeanQuery } from '../planning/injection-point.js';
import { ObjectProvider } from '../api/object-provider.js';
import { isClass } from '../support/type.js';

export class BeanProvider<T> extends ObjectProvider<T> {
  readonly #container: Container;
  readonly #query: BeanQuery;
  readonly #owner: RegisteredBean | undefined;
  #known: readonly RegisteredBean[] | undefined;

  constructor(container: Container, query: BeanQuery, owner?: RegisteredBean) {
    super();
    this.#container = container;
    this.#query = query;
    this.#owner = owner;
  }

  getObject(): T {
    return this.#container.creator.get(this.#container.choose(this.#query, this.#candidates)) as T;
  }

  async getObjectAsync(): Promise<T> {
    return this.#container.creator.getAsync(this.#container.choose(this.#query, this.#candidates)) as Promise<T>;
  }

  getIfAvailable(): T | undefined {
    return this.#candidates.length > 0 ? this.getObject() : undefined;
  }

  async getIfAvailableAsync(): Promise<T | undefined> {
    return this.#candidates.length > 0 ? this.getObjectAsync() : undefined;
  }

  getIfUnique(): T | undefined {
    return chooseOne(this.#candidates, this.#query) ? this.getObject() : undefined;
  }

  getAll(): T[] {
    const beans = this.#others;
    return sortBeans(
      beans,
      beans.map((bean) => this.#container.creator.get(bean)),
    ) as T[];
  }

  async getAllAsync(): Promise<T[]> {
    const beans = this.#others;
    return sortBeans(beans, await this.#container.creator.getAll(beans)) as T[];
  }

  get #candidates(): readonly RegisteredBean[] {
    const { store } = this.#container;
    if (!this.#known || !store.isFrozen) this.#known = findCandidates(store, this.#query, this.#owner, false);
    return this.#known;
  }

  get #others(): readonly RegisteredBean[] {
    return this.#candidates.filter((bean) => bean !== this.#owner);
  }
}

/** Without an instance, as for a lazy listener, the annotations decide. */
export function orderOfBean({ definition, type }: RegisteredBean, instance: unknown): number {
  return definition.order ?? (instance === undefined && isClass(type) ? orderOfClass(type) : orderOf(instance));
}

/** The instances of `beans`, sorted by order. */
export function sortBeans<T>(beans: readonly RegisteredBean[], instances: readonly T[]): T[] {
  return sortByOrder([...beans.keys()], (index) => orderOfBean(beans[index]!, instances[index])).map(
    (index) => instances[index]!,
  );
}
