import {
  type AdvisedMethod,
  AnnotationMetadata,
  type AnnotationType,
  ContextValue,
  type Environment,
  type MethodMetadata,
  VernalError,
} from '@vernal/core';
import { parseTtl } from '../cache/time-to-live.js';
import { SimpleKey } from '../values/cache-key.js';
import { Cacheable, CacheEvict, type CacheEvictOptions, CachePut, type CachePutOptions } from './annotations.js';

type Arguments = readonly unknown[];
type Options = CachePutOptions & CacheEvictOptions;

/** One cache annotation, for one of the caches that it names. */
export interface Operation {
  readonly cacheName: string;
  readonly ttl: number | undefined;
  /** In the order of their names. */
  readonly varyBy: readonly ContextValue<unknown>[];
  readonly byReference: boolean;
  readonly allEntries: boolean;
  readonly beforeInvocation: boolean;
  /** Whether the key is all of the arguments. */
  readonly hasDefaultKey: boolean;
  /** Whether `keyOf` needs the result. */
  readonly hasResultKey: boolean;
  readonly appliesTo: (args: Arguments) => boolean;
  readonly keyOf: (args: Arguments, result?: unknown) => unknown;
  readonly accepts: (result: unknown, args: Arguments) => boolean;
}

export interface Operations {
  readonly reads: readonly Operation[];
  readonly puts: readonly Operation[];
  readonly evictions: readonly Operation[];
}

/** Reads and checks the cache annotations of a method, or those of the method that it overrides. */
export function readOperations(
  { method, targetClass }: AdvisedMethod,
  environment: Environment,
  isStoreSynchronous: boolean,
): Operations {
  const read = (annotation: AnnotationType<Options>): Operation[] =>
    AnnotationMetadata.introspect(targetClass)
      .getAnnotatedMethods(annotation)
      .filter(({ methodName, isStatic }) => methodName === method.methodName && !isStatic)
      .flatMap((declaration) => declaration.getAllAnnotationAttributes(annotation))
      .flatMap((options) => toOperations(options, method, environment));
  const [reads, puts, evictions] = [read(Cacheable), read(CachePut), read(CacheEvict)];

  if (reads.length > 0 && puts.length > 0) {
    throw invalid(
      method,
      'has @Cacheable(), which skips it, and @CachePut(), which always runs it',
      'keep one of them.',
    );
  }
  const body = Reflect.get(targetClass.prototype as object, method.methodName) as object;
  if (reads.length + puts.length > 0 && Object.prototype.toString.call(body).includes('Generator')) {
    throw invalid(method, 'is a generator, whose result can be read only once', 'return an array.');
  }
  if (!isStoreSynchronous && !method.isAsync) {
    throw invalid(method, 'is not async, so it cannot wait for the cache store', 'declare it with the async keyword.');
  }
  return { reads, puts, evictions };
}

function toOperations(options: Options, method: MethodMetadata, environment: Environment): Operation[] {
  const {
    key,
    resultKey,
    condition,
    unless,
    byReference = false,
    allEntries = false,
    beforeInvocation = false,
  } = options;
  const names: unknown[] = [options.cacheNames].flat();
  if (names.length === 0 || names.some((name) => typeof name !== 'string' || name === '')) {
    throw invalid(method, 'does not name its cache', "write the name first, as in @Cacheable('notes').");
  }
  for (const [name, given] of Object.entries({ key, resultKey, condition, unless })) {
    if (given === undefined) continue;
    if (typeof given !== 'function' || Object.prototype.toString.call(given) !== '[object Function]') {
      throw invalid(
        method,
        `is given a ${name} that is not a synchronous function`,
        `write ${name}: (id: number) => …`,
      );
    }
  }
  if ([key, resultKey, allEntries].filter(Boolean).length > 1) {
    throw invalid(method, `is given both key and ${resultKey ? 'resultKey' : 'allEntries'}`, 'keep one of them.');
  }
  const ttl = ttlOf(options, method, environment);
  const varyBy = varyByOf(options, method);
  return (names as string[]).map((cacheName) => ({
    cacheName,
    ttl,
    varyBy,
    byReference,
    allEntries,
    beforeInvocation,
    hasDefaultKey: !key && !resultKey,
    hasResultKey: resultKey !== undefined,
    appliesTo: (args) => !condition || condition(...(args as never[])),
    keyOf: (args, result) => {
      if (resultKey) return resultKey(result as never, ...(args as never[]));
      return key ? key(...(args as never[])) : new SimpleKey(...args);
    },
    accepts: (result, args) => !unless?.(result as never, ...(args as never[])),
  }));
}

function varyByOf({ varyBy = [] }: Options, method: MethodMetadata): ContextValue<unknown>[] {
  const given: unknown = varyBy;
  if (!Array.isArray(given) || !given.every((value) => value instanceof ContextValue)) {
    throw invalid(
      method,
      'is given a varyBy that is not a list of context values',
      'write varyBy: [Tenant], and declare Tenant with contextValue() before this class.',
    );
  }
  return [...new Set(varyBy)].sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}

function ttlOf({ ttl }: Options, method: MethodMetadata, environment: Environment): number | undefined {
  if (ttl === undefined) return undefined;
  const text = environment.resolvePlaceholders(String(ttl));
  const time = parseTtl(text);
  if (time !== undefined) return time;
  const fix = text.includes('${')
    ? 'set that property.'
    : "give milliseconds, a duration such as '30s' or '5m', or 'forever'.";
  throw invalid(method, `has the ttl ${JSON.stringify(String(ttl))}, which is not a duration above zero`, fix);
}

export function invalid(method: MethodMetadata, fault: string, fix: string): VernalError {
  return new VernalError(`${method.toString()} ${fault}.`, {
    code: 'VERNAL_INVALID_CACHE_OPERATION',
    details: { At: method.location },
    facts: { method: method.toString() },
    fix,
  });
}
