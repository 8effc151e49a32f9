/**
 * Finds beans when they are wanted instead of at injection: a new prototype each time, or a bean that may be absent.
 * ```ts
 * constructor(@Autowired({ type: Report, as: 'provider' }) reports: ObjectProvider<Report>) {}
 * ```
 */
export abstract class ObjectProvider<T> implements Iterable<T> {
  /** The one matching bean, or the primary one. Throws if there is none. */
  abstract getObject(): T;
  abstract getObjectAsync(): Promise<T>;
  /** Like `getObject`, but `undefined` if no bean matches. */
  abstract getIfAvailable(): T | undefined;
  abstract getIfAvailableAsync(): Promise<T | undefined>;
  /** Like `getObject`, but `undefined` if no bean matches or the choice is ambiguous. */
  abstract getIfUnique(): T | undefined;
  /** Every matching bean, sorted by order. */
  abstract getAll(): T[];
  abstract getAllAsync(): Promise<T[]>;

  [Symbol.iterator](): Iterator<T> {
    return this.getAll().values();
  }
}
