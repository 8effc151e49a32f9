import { Async, Bean, type Class, Component, Configuration, EnableAsync, Scope } from '@vernal/core';
import {
  Cacheable,
  CacheAutoConfiguration,
  type CacheEntry,
  CacheEvict,
  CacheManager,
  CachePut,
  CacheStore,
  EnableCaching,
  SimpleKey,
} from '@vernal/starter-cache';
import { ApplicationContextRunner } from '@vernal/test';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { failureOf, gate, RecordingLogger, settle, start } from '../../../test/support/contexts.js';
import { isRedisInstalled, startRedis } from '../../../test/support/redis-server.js';

@EnableCaching()
class App {}

@Component()
class Notes {
  runs = 0;
  load: () => unknown = () => this.runs;

  @Cacheable('notes') async find(..._args: unknown[]) {
    this.runs++;
    return this.load();
  }
  @Cacheable('notes') async findThroughOther(id: number) {
    return this.find(id);
  }
  @Cacheable({
    cacheNames: 'notes',
    key: (id: number) => id,
    condition: (id: number) => id > 0,
    unless: (result: unknown) => result === null,
  })
  async choosy(_id: number, _noise?: string) {
    this.runs++;
    return this.load();
  }
  @Cacheable('brief', { ttl: '${brief.ttl:50ms}' }) async brief() {
    return ++this.runs;
  }
  @Cacheable('notes*') async other() {
    return ++this.runs;
  }
  @CachePut('notes', { resultKey: (note: { id: number }) => note.id }) async create(id: number) {
    return { id };
  }
  @CacheEvict('notes') async remove(_id: number) {
    return this.load();
  }
  @CacheEvict('notes') async removeEach(ids: number[]) {
    ids.length = 0;
  }
  @CacheEvict('notes', { beforeInvocation: true }) async removeFirst(_id: number) {
    return this.load();
  }
  @CacheEvict('notes', { key: (a: number) => new SimpleKey(a, 'b') })
  @CacheEvict(['brief', 'notes*'], { allEntries: true })
  async removeMany(_a: number) {}
}

const fail = (): never => {
  throw new Error('broken');
};

describe.for(['simple', 'redis'])('with the %s store', (type) => {
  beforeEach(({ skip }) => skip(type === 'redis' && !isRedisInstalled));

  async function startNotes(more: Record<string, string> = {}) {
    const redis = type === 'redis' ? await startRedis() : undefined;
    onTestFinished(() => redis?.[Symbol.asyncDispose]() as Promise<void>);
    const context = await start([App, Notes], {
      properties: { 'spring.cache.type': type, ...(redis && { 'spring.data.redis.url': redis.url }), ...more },
    });
    return { notes: context.getBean(Notes), caches: context.getBean(CacheManager) };
  }

  it('runs the method once for each key', async () => {
    const { notes } = await startNotes();
    const keys = [1, '1', ['a,b'], ['a', 'b'], { a: 1 }, { a: 2 }, `${'x'.repeat(300)}1`, `${'x'.repeat(300)}2`];
    for (const _round of [1, 2])
      for (const [index, key] of keys.entries()) expect(await notes.find(structuredClone(key))).toBe(index + 1);
  });

  it('gives the same value back', async () => {
    const { notes } = await startNotes();
    const values = [
      undefined,
      null,
      false,
      0,
      '',
      NaN,
      new Date(5),
      2n ** 70n,
      Buffer.from('é'),
      { a: [new Map([[1, new Set([2n])]])] },
    ];
    for (const [key, value] of values.entries()) {
      notes.load = () => value;
      await notes.find(key);
      expect(await notes.find(key)).toStrictEqual(value);
    }
    expect(notes.runs).toBe(values.length);
  });

  it('shares one run among concurrent misses, and never keeps a rejection', async () => {
    const { notes } = await startNotes();
    notes.load = fail;
    expect(await Promise.allSettled([notes.find(1), notes.find(1)])).toMatchObject(
      Array(2).fill({ reason: { message: 'broken' } }),
    );
    notes.load = () => 'found';
    expect(await Promise.all(Array.from({ length: 50 }, () => notes.find(1)))).toEqual(Array(50).fill('found'));
    expect(notes.runs).toBe(2);
  });

  it('does not wait for itself when one cached method calls another with the same key', async () => {
    expect(await (await startNotes()).notes.findThroughOther(1)).toBe(1);
  });

  it.each([
    ['at once', (call: () => Promise<unknown>) => call()],
    ['after an await', (call: () => Promise<unknown>) => settle().then(call)],
  ])('does not wait for itself when it calls itself with the same key %s', async (_, when) => {
    const { notes } = await startNotes();
    notes.load = () => (notes.runs < 3 ? when(() => notes.find(1)).then((inner) => [inner]) : 'found');
    expect([await notes.find(1), await notes.find(1), notes.runs]).toEqual([[['found']], [['found']], 3]);
  });

  it('does not wait for itself through another cached method', async () => {
    const { notes } = await startNotes();
    notes.load = () => (notes.runs === 1 ? settle().then(() => notes.findThroughOther(1)) : 'found');
    expect(await notes.find(1)).toBe('found');
  });

  it('ends two loads that need each other', async () => {
    const { notes } = await startNotes();
    const { opened, open } = gate();
    notes.load = () => {
      const other = [2, 1][notes.runs - 1];
      return other ? opened.then(() => notes.find(other)) : 'found';
    };
    const both = Promise.all([notes.find(1), notes.find(2)]);
    await expect.poll(() => notes.runs).toBe(2);
    open();
    expect([await both, notes.runs]).toEqual([['found', 'found'], 3]);
  });

  it('shares a load between calls that one other load makes', async () => {
    const { notes } = await startNotes();
    notes.load = () => (notes.runs === 1 ? settle().then(() => Promise.all([notes.find(2), notes.find(2)])) : 'found');
    expect([await notes.find(1), notes.runs]).toEqual([['found', 'found'], 2]);
  });

  it('does not store or share a load that an eviction overtook', async () => {
    const { notes, caches } = await startNotes();
    const { opened, open } = gate();
    notes.load = () => opened.then(() => 'old');
    const slow = notes.find(1);
    await expect.poll(() => notes.runs).toBe(1);
    await caches.getCache('notes').evict(1);
    notes.load = () => 'new';
    expect(await notes.find(1)).toBe('new');
    open();
    expect([await slow, await notes.find(1)]).toEqual(['old', 'new']);
  });

  it('follows key, condition and unless', async () => {
    const { notes } = await startNotes();
    expect([await notes.choosy(1, 'a'), await notes.choosy(1, 'b')]).toEqual([1, 1]);
    expect([await notes.choosy(-1), await notes.choosy(-1)]).toEqual([2, 3]);
    notes.load = () => null;
    await notes.choosy(2);
    await notes.choosy(2);
    expect(notes.runs).toBe(5);
  });

  it('puts, and evicts only after success unless asked to go first', async () => {
    const { notes, caches } = await startNotes();
    await notes.create(1);
    notes.load = fail;
    await expect(notes.remove(1)).rejects.toThrow('broken');
    expect(await notes.find(1)).toEqual({ id: 1 });
    await expect(notes.removeFirst(1)).rejects.toThrow('broken');
    expect(await caches.getCache('notes').get(1)).toBeUndefined();
  });

  it('evicts the key that it was called with, even if the method changes its argument', async () => {
    const { notes } = await startNotes();
    await notes.find([1, 2]);
    await notes.removeEach([1, 2]);
    expect(await notes.find([1, 2])).toBe(2);
  });

  it('carries out several evictions, and leaves other keys and caches alone', async () => {
    const { notes } = await startNotes();
    const read = async () => [await notes.find(1, 'b'), await notes.find(1), await notes.other()];
    expect(await read()).toEqual([1, 2, 3]);
    await notes.removeMany(1);
    expect(await read()).toEqual([4, 2, 5]);
  });

  it('lets entries expire by their own ttl or the default', async () => {
    const { notes, caches } = await startNotes({ 'spring.cache.time-to-live': '20ms' });
    await caches.getCache('notes').put('kept', 'value', '40d');
    const [brief, found] = [await notes.brief(), await notes.find(1)];
    await expect.poll(() => notes.brief(), { timeout: 20_000 }).not.toBe(brief);
    await expect.poll(() => notes.find(1), { timeout: 20_000 }).not.toBe(found);
    expect(await caches.getCache('notes').get('kept')).toEqual({ value: 'value' });
  });
});

describe('in memory', () => {
  @Component()
  class Squares {
    runs = 0;
    @Cacheable('squares') of(n: number): number {
      this.runs++;
      return n * n;
    }
    @Cacheable('promised') promised(n: number) {
      return Promise.resolve(n);
    }
    @CacheEvict('squares') forget(_n: number): string {
      return 'forgotten';
    }
  }

  it('keeps synchronous methods synchronous, and promises promises', async () => {
    const squares = (await start([App, Squares])).getBean(Squares);
    expect([squares.of(3), squares.of(3), squares.forget(3), squares.of(3), squares.runs]).toEqual([
      9,
      9,
      'forgotten',
      9,
      2,
    ]);
    await squares.promised(1);
    await expect(squares.promised(1)).resolves.toBe(1);
  });

  it('stops waiting for a load that waits for it through an @Async() call', async () => {
    @EnableAsync()
    class Detached {
      @Async() @Cacheable('found', { key: () => 1 }) async find(isOuter: boolean): Promise<string> {
        return isOuter ? this.find(false) : 'found';
      }
    }
    const detached = (await start([App, Detached])).getBean(Detached);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const found = detached.find(true);
    await settle();
    await vi.runAllTimersAsync();
    expect(await found).toBe('found');
  });

  it('drops the least recently used entry', async () => {
    const squares = (await start([App, Squares], { properties: { 'spring.cache.maximum-size': '2' } })).getBean(
      Squares,
    );
    expect([1, 2, 1, 3, 1, 2].map((n) => (squares.of(n), squares.runs))).toEqual([1, 2, 2, 3, 3, 4]);
  });

  it('shares a load among the instances of a prototype', async () => {
    @Scope('prototype')
    class Many {
      runs = 0;
      @Cacheable('notes') async find(_id: number) {
        return ++this.runs;
      }
    }
    const context = await start([App, Many]);
    const both = [context.getBean(Many), context.getBean(Many)];
    await Promise.all(both.map((notes) => notes.find(1)));
    expect(both.map(({ runs }) => runs)).toEqual([1, 0]);
  });

  it('caches nothing with the type none', async () => {
    const squares = (await start([App, Squares], { properties: { 'spring.cache.type': 'none' } })).getBean(Squares);
    expect([squares.of(2), squares.of(2), squares.runs]).toEqual([4, 4, 2]);
  });
});

describe('configuration', () => {
  class BrokenStore extends CacheStore {
    get = vi.fn(async (): Promise<CacheEntry> => fail());
    put = fail;
    evict = fail;
    clear = fail;
  }
  @Configuration()
  class OwnStore {
    @Bean() store(): BrokenStore {
      return new BrokenStore();
    }
  }

  it.each<[string, Class[]]>([
    ['alone', []],
    ['beside @EnableCaching', [App]],
  ])('is automatic %s, and steps aside for a store bean', async (_, classes) => {
    const runner = new ApplicationContextRunner()
      .withAutoConfigurations(CacheAutoConfiguration)
      .withUserConfigurations(...classes, Notes);
    await runner.run(async (context) =>
      expect([await context.getBean(Notes).find(), await context.getBean(Notes).find()]).toEqual([1, 1]),
    );
    await runner
      .withUserConfigurations(OwnStore)
      .run((context) => expect(context.getBeanNamesForType(CacheStore)).toEqual(['store']));
  });

  it('goes to the method, with one warning, when the store fails', async () => {
    const logger = new RecordingLogger();
    const context = await start([App, Notes, OwnStore], { logger });
    expect([await context.getBean(Notes).find(), await context.getBean(Notes).find()]).toEqual([1, 2]);
    expect(context.getBean(BrokenStore).get).toHaveBeenCalledWith('notes', '');
    expect(logger.messages('warn')).toHaveLength(1);
  });

  it('stops when caching is not enabled', async () => {
    expect((await failureOf([Notes])).message).toContain('add @EnableCaching()');
  });

  it('names every faulty method at once', async () => {
    @Component()
    class Faulty {
      @Cacheable('') unnamed() {}
      @Cacheable('a', { ttl: 'soon' }) vague() {}
      @Cacheable('a', { ttl: 0 }) zero() {}
      @Cacheable('a', { key: '#id' as never }) expression() {}
      @Cacheable('a', { condition: (async () => false) as never }) waiting() {}
      @Cacheable('a') @CachePut('a') both() {}
      @Cacheable('a') *generator() {}
      @CacheEvict('a', { key: () => 1, allEntries: true }) undecided() {}
    }
    const names = ['unnamed', 'vague', 'zero', 'expression', 'waiting', 'both', 'generator', 'undecided'];
    expect(await failureOf([App, Faulty])).toMatchObject({
      errors: names.map((name) => ({ code: 'VERNAL_INVALID_CACHE_OPERATION', method: `Faulty.${name}()` })),
    });
  });

  it('refuses a cache that is not declared, and a synchronous method over an asynchronous store', async () => {
    @Component()
    class Plain {
      @Cacheable('notse') find() {}
    }
    expect(await failureOf([App, Plain], { properties: { 'spring.cache.cache-names': 'notes,tags' } })).toMatchObject({
      code: 'VERNAL_NO_SUCH_CACHE',
      fix: 'did you mean "notes"?',
    });
    expect((await failureOf([App, Plain, OwnStore])).message).toContain('Plain.find() is not async');
  });
});
