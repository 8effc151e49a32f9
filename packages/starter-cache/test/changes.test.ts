// No put or eviction is missed.
import { Component } from '@vernal/core';
import { Cacheable, CacheEvict, CachePut, CacheStore, SimpleKey } from '@vernal/starter-cache';
import { DataSourceAutoConfiguration, EnableTransactionManagement, Transactional } from '@vernal/starter-data';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gate, settle } from '../../../test/support/contexts.js';
import { isRedisInstalled } from '../../../test/support/redis-server.js';
import { describeStores, newRedis, startCaching } from './stores.js';

type Work = () => unknown;

@Component()
class Items {
  runs = 0;
  load: Work = () => this.runs;

  @Cacheable('items') async find(..._args: unknown[]) {
    this.runs++;
    return this.load();
  }
  @Cacheable('items', { key: (...args: unknown[]) => args }) async findByList(..._args: unknown[]) {
    return ++this.runs;
  }
  @Cacheable('kept', { ttl: 'forever' }) async kept() {
    return ++this.runs;
  }
  @CacheEvict('items') async remove(..._args: unknown[]) {}
  @CacheEvict('items', { key: (...args: unknown[]) => args }) async removeByList(..._args: unknown[]) {}
  @CacheEvict('items', { key: (id: number) => id }) async change(_id: number, work: Work) {
    return work();
  }
  @CacheEvict('items', { key: (id: number) => id, beforeInvocation: true }) async changeLater(_id: number, work: Work) {
    return work();
  }
  @CachePut('items', { key: (key: unknown) => key, unless: (result: unknown) => result === null })
  async save(_key: unknown, work: Work) {
    return work();
  }
  @CachePut('items', { resultKey: (item: { id: number }) => item.id, unless: (item: unknown) => !item })
  async saveIfPresent() {}
}

describeStores((open) => {
  const startItems = async () => (await open([Items])).context.getBean(Items);

  it('takes an array from a key function for the arguments, and ignores trailing undefined', async () => {
    const items = await startItems();
    for (const args of [[], [1], [1, 'a'], [[1, 2]], [undefined, 1]]) {
      for (const find of ['find', 'findByList'] as const) {
        for (const remove of ['remove', 'removeByList'] as const) {
          const loaded = await items[find](...args, undefined);
          expect(await items[find](...args)).toBe(loaded);
          await items[remove](...args, undefined, undefined);
          expect(await items[find](...args), `${find} after ${remove} of ${JSON.stringify(args)}`).not.toBe(loaded);
        }
      }
    }
    await items.save([1, 'b'], () => 'put');
    expect([await items.find(1, 'b'), await items.findByList(1, 'b')]).toEqual(['put', 'put']);
  });

  it('keeps the results for a list apart from those for its items', async () => {
    const items = await startItems();
    await items.save([1], () => 'list');
    expect([await items.find([1]), await items.find(1), await items.find(1, 2), await items.find([1, 2])]).toEqual([
      'list',
      1,
      2,
      3,
    ]);
  });

  it('misses on a key inside the method that changes it', async () => {
    const items = await startItems();
    expect([await items.find(1), await items.find(2)]).toEqual([1, 2]);
    expect(await items.change(1, async () => [await items.find(1), await items.find(2)])).toEqual([3, 2]);
    await items.find(1);
    expect(await items.save(1, () => items.find(1))).toBe(5);
  });

  it('removes what was loaded between an early eviction and the end of its method', async () => {
    const items = await startItems();
    const [started, done] = [gate(), gate()];
    const changing = items.changeLater(1, () => (started.open(), done.opened));
    await started.opened;
    await items.find(1);
    done.open();
    await changing;
    expect(await items.find(1)).toBe(2);
  });

  it('evicts for a put that unless declines, if it has a key', async () => {
    const items = await startItems();
    await items.find(1);
    await items.save(1, () => null);
    await items.saveIfPresent();
    expect(await items.find(1)).toBe(2);
  });

  it('leaves nothing behind for a load that fails', async () => {
    const { context, caches } = await open([Items], { 'spring.cache.maximum-size': '2' });
    const items = context.getBean(Items);
    await items.find('kept');
    items.load = () => Promise.reject(new Error('no such item'));
    for (const id of [1, 2, 3]) await expect(items.find(id)).rejects.toThrow('no such item');
    expect(await caches.getCache('items').get(new SimpleKey('kept'))).toEqual({ value: 1 });
  });
});

it('stores what is loaded right after an eviction, even while the clock stands still', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const items = (await startCaching([Items])).context.getBean(Items);
  await items.remove(1);
  expect([await items.find(1), await items.find(1)]).toEqual([1, 1]);
});

it("works through an application's own store that keeps JSON, and gives it ten minutes unless told otherwise", async () => {
  @Component()
  class JsonStore extends CacheStore {
    readonly texts = new Map([['items/7', '{"value":"from before"}']]);
    readonly ttls = new Map<string, number | undefined>();
    get = (cache: string, key: string) => settle().then(() => JSON.parse(this.texts.get(`${cache}/${key}`) ?? 'null'));
    put = async (cache: string, key: string, value: unknown, ttl: number | undefined) => {
      this.texts.set(`${cache}/${key}`, JSON.stringify({ value }));
      this.ttls.set(cache, ttl);
    };
    evict = async (cache: string, key: string) => void this.texts.delete(`${cache}/${key}`);
    clear = async () => this.texts.clear();
  }
  const { context } = await startCaching([Items, JsonStore]);
  const items = context.getBean(Items);
  expect(await Promise.all([items.find(1), items.find(1), items.find(7)])).toEqual([1, 1, 'from before']);
  await items.remove(1);
  expect([await items.find(1), await items.find(1), await items.kept()]).toEqual([2, 2, 3]);
  expect(Object.fromEntries(context.getBean(JsonStore).ttls)).toEqual({ items: 600_000, kept: undefined });
});

describe.skipIf(!isRedisInstalled)('between two applications on one Redis', () => {
  @EnableTransactionManagement()
  @Component()
  class Unit {
    @Transactional() async run(work: Work) {
      return work();
    }
  }

  async function startTwo(names = ['shop', 'shop']) {
    const { properties } = await newRedis();
    const [here, there] = await Promise.all(
      names.map((name) =>
        startCaching([Items, Unit, DataSourceAutoConfiguration], { ...properties, 'spring.application.name': name }),
      ),
    );
    const clear = () => there!.caches.getCache('items').clear();
    return {
      here: here!.context.getBean(Items),
      there: there!.context.getBean(Items),
      unit: here!.context.getBean(Unit),
      clear,
    };
  }

  it('shares entries only under one name', async () => {
    for (const [other, expected] of [
      ['shop', 'here'],
      ['blog', 1],
    ] as const) {
      const { here, there } = await startTwo(['shop', other]);
      here.load = () => 'here';
      await here.find(1);
      expect(await there.find(1)).toBe(expected);
    }
  });

  describe.each(['evicts', 'clears', 'puts'])('when the other %s', (how) => {
    async function startRace() {
      const { here, there, unit, clear } = await startTwo();
      here.load = there.load = () => 'new';
      const change = { evicts: () => there.remove(1), clears: clear, puts: () => there.save(1, () => 'new') }[how]!;
      return { here, there, unit, change, ...gate() };
    }

    it('neither stores nor shares the load that it overtook', async () => {
      const { here, there, change, opened, open } = await startRace();
      here.load = () => (here.runs === 1 ? opened.then(() => 'old') : 'new');
      const slow = here.find(1);
      await expect.poll(() => here.runs).toBe(1);
      await change();
      expect(await here.find(1)).toBe('new');
      open();
      expect([await slow, await here.find(1), await there.find(1)]).toEqual(['old', 'new', 'new']);
    });

    it('does not store the put that it overtook', async () => {
      const { here, there, change, opened, open } = await startRace();
      const slow = here.save(1, () => opened.then(() => 'old'));
      await change();
      open();
      expect([await slow, await there.find(1)]).toEqual(['old', 'new']);
    });

    it('does not store what an older transaction reads from its snapshot', async () => {
      const { here, there, unit, change, opened, open } = await startRace();
      here.load = () => 'old';
      const transaction = unit.run(() => opened.then(() => here.find(1)));
      await change();
      open();
      await transaction;
      expect(await there.find(1)).toBe('new');
    });
  });
});
