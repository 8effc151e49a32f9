import type { Awaitable, Type } from '../support/type.js';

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
