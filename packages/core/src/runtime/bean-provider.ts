import { ObjectProvider } from '../api/object-provider.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { chooseOne } from '../planning/candidates.js';
import type { BeanQuery } from '../planning/injection-point.js';
import type { BeanLookup } from './bean-lookup.js';
import { sortBeans } from './bean-order.js';
import type { Creator } from './creator.js';

/** Finds the beans of a query each time that they are wanted. */
export class BeanProvider<T> extends ObjectProvider<T> {
  readonly #lookup: BeanLookup;
  readonly #creator: Creator;
  readonly #query: BeanQuery;
  readonly #owner: NamedDefinition | undefined;

  /** @param owner The bean that it is injected into, if any. */
  constructor(lookup: BeanLookup, creator: Creator, query: BeanQuery, owner?: NamedDefinition) {
    super();
    this.#lookup = lookup;
    this.#creator = creator;
    this.#query = query;
    this.#owner = owner;
  }

  getObject(): T {
    return this.#creator.get(this.#lookup.choose(this.#query, this.#candidates)) as T;
  }

  async getObjectAsync(): Promise<T> {
    return this.#creator.getAsync(this.#lookup.choose(this.#query, this.#candidates)) as Promise<T>;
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
    const instances = beans.map((bean) => this.#creator.get(bean) as T);
    return sortBeans(beans, instances);
  }

  async getAllAsync(): Promise<T[]> {
    const beans = this.#others;
    return sortBeans(beans, await this.#creator.getAll(beans)) as T[];
  }

  get #candidates(): readonly NamedDefinition[] {
    return this.#lookup.candidatesFor(this.#query, this.#owner);
  }

  get #others(): readonly NamedDefinition[] {
    return this.#candidates.filter((bean) => bean !== this.#owner);
  }
}
