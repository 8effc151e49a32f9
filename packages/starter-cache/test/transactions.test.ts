import {
  Aspect,
  Async,
  Before,
  Component,
  EnableAspectJAutoProxy,
  EnableAsync,
  Pointcut,
  TransactionSynchronizer,
} from '@vernal/core';
import { Cacheable, CacheEvict, CacheManager, CachePut, EnableCaching } from '@vernal/starter-cache';
import { DataSourceAutoConfiguration, EnableTransactionManagement, Transactional } from '@vernal/starter-data';
import { expect, it } from 'vitest';
import { gate, settle, start } from '../../../test/support/contexts.js';
import { isRedisInstalled, startRedis } from '../../../test/support/redis-server.js';

@EnableCaching()
@EnableAsync()
@EnableAspectJAutoProxy()
@EnableTransactionManagement()
@Component()
class Notes {
  stored: unknown = 'first';
  constructor(readonly transactions: TransactionSynchronizer) {}

  @Transactional() async inTransaction<T>(work: () => Promise<T>) {
    return work();
  }
  @Cacheable('notes') async find(_id: number) {
    return this.stored;
  }
  @CachePut('notes', { key: (id: number) => id }) async save(_id: number, text: string) {
    return text;
  }
  @CachePut('notes', { key: (id: number) => id }) async saveSlowly(_id: number, done: Promise<void>) {
    await done;
    return 'slow';
  }
  @CacheEvict('notes') async remove(_id: number) {}
  @Async() async isInTransaction() {
    return this.transactions.isTransactionActive;
  }
  @Transactional() @Cacheable('up') @Async() async stackedUp() {
    return this.transactions.isTransactionActive;
  }
  @Async() @Cacheable('down') @Transactional() async stackedDown() {
    return this.transactions.isTransactionActive;
  }
}

@Aspect()
class Witness {
  readonly seen: boolean[] = [];
  constructor(private readonly transactions: TransactionSynchronizer) {}
  @Before(Pointcut.named('stacked*')) note() {
    this.seen.push(this.transactions.isTransactionActive);
  }
}

async function startNotes(properties: Record<string, string> = {}) {
  const context = await start([Notes, Witness, DataSourceAutoConfiguration], { properties });
  const cache = context.getBean(CacheManager).getCache('notes');
  const cached = () => Promise.all([1, 2, 3].map(async (id) => (await cache.get(id))?.value));
  return { context, cache, cached, notes: context.getBean(Notes) };
}

it.each([
  ['commit', ['first', 'saved', undefined]],
  ['rollback', [undefined, undefined, 'old']],
])('holds loads, puts and evictions back until a %s', async (outcome, expected) => {
  const { notes, cache, cached } = await startNotes();
  await cache.put(3, 'old');
  let during;
  const work = async () => {
    await notes.find(1);
    await notes.save(2, 'saved');
    await notes.remove(3);
    during = await cached();
    if (outcome === 'rollback') throw new Error('undo');
  };
  await notes.inTransaction(work).catch(() => {});
  expect([during, await cached()]).toEqual([[undefined, undefined, 'old'], expected]);
});

it('shares nothing that a transaction has read, and drops it if the key was evicted meanwhile', async () => {
  const { notes, cached } = await startNotes();
  const { opened, open } = gate();
  notes.stored = 'uncommitted';
  const transaction = notes.inTransaction(() => notes.find(1).then(() => opened));
  await settle();
  notes.stored = 'committed';
  expect(await notes.find(1)).toBe('committed');
  await notes.remove(1);
  open();
  await transaction;
  expect((await cached())[0]).toBeUndefined();
});

it('drops what a transaction read after an eviction, since its snapshot may be older', async () => {
  const { notes, cached } = await startNotes();
  const { opened, open } = gate();
  const transaction = notes.inTransaction(() => opened.then(() => notes.find(1)));
  await settle();
  await notes.remove(1);
  open();
  await transaction;
  expect((await cached())[0]).toBeUndefined();
  await notes.inTransaction(() => notes.find(1));
  expect((await cached())[0]).toBe('first');
});

it('does not store the result of a put that outlived its transaction', async () => {
  const { notes, cached } = await startNotes();
  const { opened, open } = gate();
  let saving;
  const work = () => Promise.all([(saving = notes.saveSlowly(1, opened)), Promise.reject(new Error('undo'))]);
  await expect(notes.inTransaction(work)).rejects.toThrow('undo');
  open();
  expect([await saving, (await cached())[0]]).toEqual(['slow', undefined]);
});

it.skipIf(!isRedisInstalled)('gives Redis a value as it was returned, not as the transaction left it', async () => {
  await using redis = await startRedis();
  const { notes, cache, cached } = await startNotes({
    'spring.cache.type': 'redis',
    'spring.data.redis.url': redis.url,
  });
  const [found, put] = [['found'], ['put']];
  notes.stored = found;
  await notes.inTransaction(async () => {
    await notes.find(1);
    await cache.put(2, put);
    for (const value of [found, put]) value.push('changed');
  });
  expect(await cached()).toEqual([['found'], ['put'], undefined]);
});

it("runs an @Async method outside the caller's transaction", async () => {
  const { notes } = await startNotes();
  expect(await notes.inTransaction(() => notes.isInTransaction())).toBe(false);
});

it.each(['stackedUp', 'stackedDown'] as const)('nests async, cache, transaction and aspect in %s()', async (name) => {
  const { notes, context } = await startNotes();
  expect([await notes[name](), await notes[name]()]).toEqual([true, true]);
  expect(context.getBean(Witness).seen).toEqual([true]);
});
