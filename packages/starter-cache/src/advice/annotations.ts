import { type Annotation, type ContextValue, defineAnnotation } from '@vernal/core';
import { CacheSupport } from './cache-support.js';

/** What the three cache annotations share. The functions are given the method's arguments; declare their types. */
export interface CacheOperationOptions {
  /** One cache or several. It may be the annotation's first argument instead. */
  readonly cacheNames?: string | readonly string[] | undefined;
  /** By default, the key is made of all the arguments. */
  readonly key?: ((...args: never[]) => unknown) | undefined;
  /** With `false`, this call goes on as if the annotation were not there. */
  readonly condition?: ((...args: never[]) => boolean) | undefined;
  /**
   * The context values that the result depends on, such as the tenant. Each of their values has its own entries.
   * A put or an eviction without it removes the key's entries for all of them.
   */
  readonly varyBy?: readonly ContextValue<unknown>[] | undefined;
}

/** The attributes of `@Cacheable`. */
export interface CacheableOptions extends CacheOperationOptions {
  /** With `true`, the result is not stored. */
  readonly unless?: ((result: never, ...args: never[]) => boolean) | undefined;
  /** How long the entry lives: milliseconds, a duration such as `'5m'` or `'${notes.ttl:5m}'`, or `'forever'`. */
  readonly ttl?: number | string | undefined;
  /** In memory, gives every caller the same object instead of a copy. It is for a value that no caller changes. */
  readonly byReference?: boolean | undefined;
}

/** The attributes of `@CachePut`. */
export interface CachePutOptions extends CacheableOptions {
  /** Takes the place of `key` where the key is in the result, as a generated id is. */
  readonly resultKey?: ((result: never, ...args: never[]) => unknown) | undefined;
}

/** The attributes of `@CacheEvict`. */
export interface CacheEvictOptions extends CacheOperationOptions {
  /** Clears the whole cache. */
  readonly allEntries?: boolean | undefined;
  /** Evicts before the method runs, and so also if it fails. */
  readonly beforeInvocation?: boolean | undefined;
}

type CacheArguments<Options> =
  | [cacheNames: string | readonly string[], options?: Omit<Options, 'cacheNames'>]
  | [options: Options & { readonly cacheNames: string | readonly string[] }];

function cacheAnnotation<Options extends CacheOperationOptions>(
  name: string,
): Annotation<Options, CacheArguments<Options>> {
  return defineAnnotation(name, {
    targets: ['method'],
    attributes: (...[first, options]: CacheArguments<Options>) =>
      (typeof first === 'object' && !Array.isArray(first) ? first : { ...options, cacheNames: first }) as Options,
    requires: () => ({ type: CacheSupport, fix: 'add @EnableCaching() to a configuration class.' }),
  });
}

/**
 * Answers from the cache, and runs the method only on a miss. Concurrent misses share one run.
 * ```ts
 * @Cacheable('notes', { ttl: '5m' }) async find(id: number): Promise<Note> { … }
 * ```
 */
export const Cacheable = cacheAnnotation<CacheableOptions>('Cacheable');

/** Always runs the method, and stores its result. */
export const CachePut = cacheAnnotation<CachePutOptions>('CachePut');

/** Removes an entry, or all of them, once the method has succeeded. */
export const CacheEvict = cacheAnnotation<CacheEvictOptions>('CacheEvict');
