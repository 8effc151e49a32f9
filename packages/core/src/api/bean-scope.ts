/** Keeps the beans of a custom `@Scope`, such as one set for each request. Register it with `registerScope`. */
export abstract class BeanScope {
  /**
   * Returns what is stored under `name` now, after storing the result of `create()` if nothing is.
   * Treat that value as opaque: for a bean that is made asynchronously, it is not the bean itself.
   */
  abstract get(name: string, create: () => unknown): unknown;

  /** Forgets what is stored under `name`, because its creation failed. */
  abstract remove(name: string): void;

  /** Keeps a callback that closes the bean, to be run when the scope ends, last registered first. It never rejects. */
  abstract registerDestructionCallback(name: string, callback: () => Promise<void>): void;
}
