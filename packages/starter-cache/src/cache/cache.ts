import { type Awaitable, type Logger, type TransactionSynchronizer, VernalError } from '@vernal/core';
import { type CacheEntry, type CacheStore, NoCacheStore } from '../stores/cache-store.js';
import { identityOf, keyText } from './cache-key.js';
import { GuardedStore } from './guarded-store.js';
import { andThen } from './maybe-async.js';
import { TIME_TO_LIVE } from './time-to-live.js';

/** @internal */
export interface CacheSettings {
  readonly store: CacheStore;
  readonly defaultTtl: number | undefined;
  readonly transactions: TransactionSynchronizer | undefined;
  readonly logger: Logger;
}

/** @internal */
export interface Loader {
  /** Only loads of one owner are shared, or a method that calls another with the same key would wait for itself. */
  readonly owner: object;
  readonly ttl: number | undefined;
  readonly load: () => unknown;
  readonly isCacheable: (value: unknown) => boolean;
}

/** A named cache, as the annotations use it. Inside a transaction, changes wait for the commit. */
export class Cache {
  readonly name: string;
  readonly #settings: CacheSettings;
  readonly #store: GuardedStore;
  /** The loads under way, by key and owner. A change of the key drops them, and then what they load is not stored. */
  readonly #loads = new Map<string, Map<object, unknown>>();
  #changes = 0;

  /** @internal */
  constructor(name: string, settings: CacheSettings) {
    this.name = name;
    this.#settings = settings;
    this.#store = new GuardedStore(settings.store, name, settings.logger);
  }

  /** The entry, or `undefined` on a miss. */
  async get<T = unknown>(key: unknown): Promise<CacheEntry<T> | undefined> {
    return this.#store.get(this.#textOf(key)) as Awaitable<CacheEntry<T> | undefined>;
  }

  /** @param ttl Milliseconds, or a duration such as `'5m'`. With a synchronous store, this returns no promise. */
  put(key: unknown, value: unknown, ttl?: number | string): Awaitable<void> {
    const text = this.#textOf(key);
    const time = ttl === undefined ? this.#settings.defaultTtl : TIME_TO_LIVE.safeParse(ttl).data;
    if (ttl !== undefined && time === undefined) {
      throw new VernalError(`${JSON.stringify(ttl)} cannot be the ttl of an entry in the cache "${this.name}".`, {
        code: 'VERNAL_INVALID_CACHE_OPERATION',
        facts: { cache: this.name },
        fix: "give milliseconds above zero, or a duration such as '5m'.",
      });
    }
    return this.#change(text, () => this.#store.put(text, value, time));
  }

  evict(key: unknown): Awaitable<void> {
    const text = this.#textOf(key);
    return this.#change(text, () => this.#store.evict(text));
  }

  clear(): Awaitable<void> {
    return this.#change(undefined, () => this.#store.clear());
  }

  /** @internal The cached value, or else what the loader gives, which is then stored. */
  getOrLoad(key: unknown, loader: Loader): unknown {
    const { store, transactions } = this.#settings;
    if (store instanceof NoCacheStore) return loader.load();
    const text = this.#textOf(key);
    const hit = store.isSynchronous ? (this.#store.get(text) as CacheEntry | undefined) : undefined;
    if (hit) return hit.value;
    if (!transactions?.isTransactionActive)
      return this.#loads.get(text)?.get(loader.owner) ?? this.#share(text, loader);

    // A transaction loads alone: others must not see what it reads, and may be waiting for its locks.
    const changes = this.#changes;
    return this.#read(text, loader, (fill) => {
      if (transactions.isTransactionActive)
        transactions.afterCommit(() => (changes === this.#changes ? fill() : undefined));
    });
  }

  /** @internal */
  close(): Promise<void> {
    return this.#store.close();
  }

  #share(text: string, loader: Loader): unknown {
    const loads = this.#loads.get(text) ?? new Map<object, unknown>();
    this.#loads.set(text, loads.set(loader.owner, undefined));
    const isCurrent = (): boolean => this.#loads.get(text) === loads;
    const finish = (): void => {
      loads.delete(loader.owner);
      if (loads.size === 0 && isCurrent()) this.#loads.delete(text);
    };
    let result: unknown;
    try {
      result = this.#read(text, loader, (fill) => (isCurrent() ? fill() : undefined));
    } finally {
      if (!(result instanceof Promise)) finish();
    }
    if (result instanceof Promise) loads.set(loader.owner, (result = result.finally(finish)));
    return result;
  }

  #read(text: string, loader: Loader, offer: (fill: () => Awaitable<void>) => Awaitable<void>): unknown {
    const { store, defaultTtl } = this.#settings;
    const keep = (value: unknown): unknown =>
      loader.isCacheable(value)
        ? andThen(
            offer(() => this.#store.fill(text, value, loader.ttl ?? defaultTtl)),
            () => value,
          )
        : value;
    const found = store.isSynchronous ? undefined : this.#store.get(text);
    return andThen(found, (entry) => (entry ? entry.value : andThen(loader.load(), keep)));
  }

  #change(text: string | undefined, write: () => Awaitable<void>): Awaitable<void> {
    const apply = (): Awaitable<void> => {
      this.#changes++;
      if (text === undefined) this.#loads.clear();
      else this.#loads.delete(text);
      return write();
    };
    const { transactions } = this.#settings;
    return transactions?.isTransactionActive ? transactions.afterCommit(apply) : apply();
  }

  #textOf(key: unknown): string {
    return keyText(key, this.#settings.store.isSynchronous ? identityOf : this.#refuse);
  }

  readonly #refuse = (value: WeakKey): never => {
    const kind = typeof value === 'object' ? `an instance of ${value.constructor?.name}` : `a ${typeof value}`;
    throw new VernalError(`A key of the cache "${this.name}" holds ${kind}, whose contents cannot be read.`, {
      code: 'VERNAL_INVALID_CACHE_KEY',
      facts: { cache: this.name },
      fix: 'give the annotation a key function that returns plain data, such as key: (user: User) => user.id.',
    });
  };
}
