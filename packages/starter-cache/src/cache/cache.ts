import { type Awaitable, type Logger, type TransactionSynchronizer, VernalError } from '@vernal/core';
import { type CacheEntry, type CacheStore, NoCacheStore } from '../stores/cache-store.js';
import { copyValue } from '../stores/entry-format.js';
import { RedisCacheStore } from '../stores/redis-cache-store.js';
import { identityOf, keyText } from './cache-key.js';
import { GuardedStore } from './guarded-store.js';
import { Load } from './load.js';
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
  /** Only loads of one owner are shared: another method of the same cache may fail, or decline to store, differently. */
  readonly owner: object;
  readonly isAsync: boolean;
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
  readonly #loads = new Map<string, Map<object, Load>>();
  #changedAt = -Infinity;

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
    const kept = this.#settings.transactions?.isTransactionActive ? this.#copyOf(value) : value;
    return this.#change(text, () => this.#store.put(text, kept, time));
  }

  evict(key: unknown): Awaitable<void> {
    return this.prepareEviction(key)();
  }

  clear(): Awaitable<void> {
    return this.#change(undefined, () => this.#store.clear());
  }

  /** @internal Reads the key now, since a method may change its arguments before the eviction. */
  prepareEviction(key: unknown): () => Awaitable<void> {
    const text = this.#textOf(key);
    return () => this.#change(text, () => this.#store.evict(text));
  }

  /** @internal For a method about to run. If it outlives its transaction, its result may have been rolled back. */
  preparePut(): Cache['put'] {
    const { transactions } = this.#settings;
    const wasActive = transactions?.isTransactionActive;
    return (key, value, ttl) =>
      wasActive && !transactions.isTransactionActive ? this.evict(key) : this.put(key, value, ttl);
  }

  /** @internal The cached value, or else what the loader gives, which is then stored. */
  getOrLoad(key: unknown, loader: Loader): unknown {
    const { store, transactions } = this.#settings;
    if (store instanceof NoCacheStore) return loader.load();
    const text = this.#textOf(key);
    const hit = store.isSynchronous ? (this.#store.get(text) as CacheEntry | undefined) : undefined;
    if (hit) return hit.value;
    const start = transactions?.transactionStart;
    if (!transactions || start === undefined) return this.#share(text, loader);

    // A transaction loads alone: others must not see what it reads, and may be waiting for its locks.
    return this.#read(text, loader, (value) => {
      if (!transactions.isTransactionActive) return;
      const kept = this.#copyOf(value);
      // It may have read from a snapshot as old as itself.
      transactions.afterCommit(() => (this.#changedAt < start ? this.#fill(text, kept, loader) : undefined));
    });
  }

  /** @internal */
  close(): Promise<void> {
    return this.#store.close();
  }

  #share(text: string, loader: Loader): unknown {
    const loads = this.#loads.get(text) ?? new Map<object, Load>();
    const isCurrent = (): boolean => this.#loads.get(text) === loads;
    const read = (how: Loader): unknown =>
      this.#read(text, how, (value) => (isCurrent() ? this.#fill(text, value, loader) : undefined));
    const underWay = loads.get(loader.owner);
    if (underWay) {
      return underWay.join(
        (value) => this.#copyOf(value),
        () => read(loader),
      );
    }

    const load = new Load();
    this.#loads.set(text, loads.set(loader.owner, load));
    const finish = (): void => {
      load.finish();
      loads.delete(loader.owner);
      if (loads.size === 0 && isCurrent()) this.#loads.delete(text);
    };
    let result: unknown;
    try {
      result = read(loader.isAsync ? { ...loader, load: () => load.trace(loader.load) } : loader);
    } finally {
      if (!(result instanceof Promise)) finish();
    }
    if (!(result instanceof Promise)) return result;
    load.result = result.finally(finish);
    // One step later, so that the others have their copies before this caller can change the value.
    return load.result.then((value) => value);
  }

  #read(text: string, loader: Loader, offer: (value: unknown) => Awaitable<void>): unknown {
    const keep = (value: unknown): unknown => (loader.isCacheable(value) ? andThen(offer(value), () => value) : value);
    const found = this.#settings.store.isSynchronous ? undefined : this.#store.get(text);
    return andThen(found, (entry) => (entry ? entry.value : andThen(loader.load(), keep)));
  }

  #fill(text: string, value: unknown, { ttl }: Loader): Awaitable<void> {
    return this.#store.fill(text, value, ttl ?? this.#settings.defaultTtl);
  }

  /** With Redis a caller may change what it was given, so a value that is held back or shared is copied. */
  #copyOf(value: unknown): unknown {
    return this.#settings.store instanceof RedisCacheStore ? copyValue(value) : value;
  }

  #change(text: string | undefined, write: () => Awaitable<void>): Awaitable<void> {
    const apply = (): Awaitable<void> => {
      this.#changedAt = performance.now();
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
