// What must hold on every database, shown with contexts in the test's own process.
import { setTimeout as sleep } from 'node:timers/promises';
import { Service } from '@vernal/core';
import { DataSource, Transactional } from '@vernal/starter-data';
import { DurableEvent, DurableEventListener } from '@vernal/starter-events';
import { awaitEvents, publishedEvents } from '@vernal/starter-events/test';
import { expect, it } from 'vitest';
import { z } from 'zod';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { gate, listener, Noted, range, SLOW, start } from './context.js';

const NO_POLL = { 'spring.events.delivery.poll-interval': '1h', 'spring.events.delivery.lease': '6h' };

export function delivery(database: TestDatabase): void {
  const isServer = database.dialect !== 'sqlite';

  it("stores an event with its caller's transaction, awaited or not, and delivers it without a poll", async () => {
    const app = await start(await database.createDatabase(), [listener(({ n }) => app.write(n))], NO_POLL);
    const undone = new Error('undone');
    const failing = (n: number) => app.publish(n).then(() => Promise.reject(undone));
    await app.publish(1);
    await app.transactions.execute(() => app.publish(2, 'k'));
    await app.transactions.execute(() => void app.publish(3));
    await app.db.transaction().execute(() => app.publish(4));
    await expect(app.transactions.execute(() => failing(-1))).rejects.toBe(undone);
    await expect(app.db.transaction().execute(() => failing(-2))).rejects.toBe(undone);
    await app.transactions.execute(async () => {
      await app.transactions.execute(() => failing(-3), { propagation: 'NESTED' }).catch(() => {});
      await app.publish(5, 'k');
    });
    await expect(app.transactions.execute(() => app.publish(-4), { readOnly: true })).rejects.toMatchObject({
      code: 'VERNAL_EVENT_TRANSACTION',
    });
    await expect.poll(app.effects, SLOW).toEqual([1, 2, 3, 4, 5]);
    expect((await publishedEvents(app.context, Noted)).map(({ n }) => n)).toEqual([1, 2, 3, 4, 5]);
  });

  it('stores events that are published together, in their order, and each with its own transaction', async () => {
    const seen: number[] = [];
    const app = await start(await database.createDatabase(), [listener(({ n, key }) => key && seen.push(n))]);
    const all = (numbers: number[]) => Promise.all(numbers.map((n) => app.publish(n, n % 125 === 9 ? 'k' : undefined)));
    await Promise.all([
      all([260, 261, 262]),
      app.transactions.execute((status) => all([-1, -2, -3]).then(() => status.setRollbackOnly())),
      app.transactions.execute(() => void all(range(260))),
    ]);
    await awaitEvents(app.context, SLOW);
    const stored = (await publishedEvents(app.context, Noted)).map(({ n }) => n).sort((a, b) => a - b);
    expect([stored, seen]).toEqual([range(263), [9, 134, 259]]);
  });

  it('keeps a failed event, which holds up only its own key until it is sent again or discarded', async () => {
    let isBroken = true;
    const attempts: number[] = [];
    const handle = async ({ n }, { attempt }) => {
      await app.write(n);
      if (n === 1) attempts.push(attempt);
      if (isBroken && n % 10 === 1) throw new Error(`no\0 ${n}`);
    };
    const app = await start(await database.createDatabase(), [listener(handle, { attempts: 3 })]);
    for (const [n, key] of [[1, 'a'], [2, 'a'], [11, 'b'], [12, 'b'], [20, 'A'], [30]] as const)
      await app.publish(n, key);
    await expect(awaitEvents(app.context, SLOW)).rejects.toMatchObject({ code: 'VERNAL_EVENTS_NOT_HANDLED' });
    await awaitEvents(app.context, { ...SLOW, allowFailures: true });
    expect(await app.effects()).toEqual([20, 30]);
    expect(await app.events.backlog()).toEqual([
      { listener: 'main', type: 'noted', pending: 2, failed: 2, isActive: true },
    ]);
    const [first] = await app.events.findFailed({ limit: 1 });
    const [second] = await app.events.findFailed({ after: first.cursor });
    expect([first, second]).toMatchObject([
      { key: 'a', attempts: 3, error: 'Error: no\uFFFD 1', payload: '{"n":1,"key":"a"}' },
      { key: 'b' },
    ]);

    isBroken = false;
    expect([await app.events.discard({ id: second.id }), await app.events.retry({ listener: 'main' })]).toEqual([1, 1]);
    await awaitEvents(app.context, SLOW);
    expect([await app.effects(), attempts]).toEqual([
      [1, 2, 12, 20, 30],
      [1, 2, 3, 4],
    ]);
  });

  it("gives a key's events one at a time and in order, across classes and processes", async () => {
    class Other extends DurableEvent('other', Noted.schema, { key: ({ key }) => key }) {}
    const url = await database.createDatabase();
    const seen = new Map<string, number[]>();
    const handle = async ({ n, key }) => {
      seen.set(key, [...(seen.get(key) ?? []), n]);
      await sleep(n % 3);
      seen.get(key)!.push(n);
    };
    const beans = [listener(handle), listener(handle, { classes: [Other] })];
    const apps = [await start(url, beans), await start(url, beans)];
    const keys = ['a', 'b', "'; --", '😀'];
    await Promise.all(
      keys.map(async (key) => {
        for (const n of range(6)) await apps[n % 2].context.publishEvent(new (n % 3 ? Noted : Other)({ n, key }));
      }),
    );
    await awaitEvents(apps[0].context, SLOW);
    expect(keys.map((key) => seen.get(key))).toEqual(keys.map(() => range(6).flatMap((n) => [n, n])));
  });

  it.runIf(isServer)(
    'lets no publisher wait for another, and runs a late commit after the event that overtook it',
    async () => {
      const [commit, finish, published] = [gate(), gate(), gate()];
      const steps: string[] = [];
      const handle = async ({ n }) => {
        steps.push(`start ${n}`);
        if (n === 2) await finish.opened;
        steps.push(`end ${n}`);
      };
      const app = await start(await database.createDatabase(), [listener(handle)]);
      const slow = app.transactions.execute(() =>
        app
          .publish(1, 'k')
          .then(published.open)
          .then(() => commit.opened),
      );
      await published.opened;
      await app.publish(2, 'k');
      await expect.poll(() => steps, SLOW).toEqual(['start 2']);
      commit.open();
      await slow;
      await app.publish(3, 'k');
      await expect.poll(app.states, SLOW).toEqual(['blocked', 'running', 'blocked']);
      finish.open();
      await awaitEvents(app.context, SLOW);
      expect(steps).toEqual(['start 2', 'end 2', 'start 1', 'end 1', 'start 3', 'end 3']);
    },
  );

  it('drops nothing while listeners come, go and are renamed', async () => {
    const url = await database.createDatabase();
    const lease = { 'spring.events.delivery.lease': '300ms' };
    const seen: Record<string, number[]> = { mail: [], audit: [], renamed: [] };
    const named = (name: string) => listener(({ n }) => seen[name].push(n), { name });
    const publisher = await start(url, [], lease);
    const isKeyed = (n: number) => n % 10 === 0;
    await publisher.transactions.execute(async () => {
      for (const n of range(60)) await publisher.publish(n, isKeyed(n) ? 'k' : undefined);
    });
    expect(await publisher.events.backlog()).toMatchObject([{ listener: undefined, type: 'noted', pending: 60 }]);

    const first = await start(url, [named('mail'), named('audit')]);
    await publisher.publish(60, 'k');
    await awaitEvents(first.context, SLOW);
    for (const got of [seen.mail, seen.audit]) {
      expect([got.toSorted((a, b) => a - b), got.filter(isKeyed)]).toEqual([range(61), range(61).filter(isKeyed)]);
    }
    await expect(first.events.unsubscribe({ listener: 'audit' })).rejects.toMatchObject({
      code: 'VERNAL_LISTENER_ACTIVE',
    });
    await first.context.close();

    await publisher.publish(61, 'k');
    await expect.poll(async () => (await publisher.events.backlog())[0].isActive, SLOW).toBe(false);
    const second = await start(url, [named('mail'), named('renamed')], lease);
    await publisher.publish(62, 'k');
    await awaitEvents(second.context, SLOW);
    expect([seen.mail.slice(61), seen.renamed]).toEqual([[61, 62], [62]]);
    await expect.poll(() => second.log.join(), SLOW).toContain('noted events wait for the listener audit');
    expect(await second.events.unsubscribe({ listener: 'audit' })).toBe(2);
    await publisher.publish(63);
    expect((await second.events.backlog()).map((entry) => entry.listener)).toEqual(['mail', 'renamed']);
  });

  it.runIf(!isServer)('frees the key of a discarded event whose class the listener no longer takes', async () => {
    class Old extends DurableEvent('old', Noted.schema, { key: ({ key }) => key }) {}
    const url = await database.createDatabase();
    const old = await start(url, [
      listener(() => Promise.reject(new Error('no')), { classes: [Old, Noted], attempts: 1 }),
    ]);
    await old.context.publishEvent(new Old({ n: 1, key: 'k' }));
    await old.publish(2, 'k');
    await expect.poll(old.states, SLOW).toEqual(['failed', 'blocked']);
    await old.context.close();
    const app = await start(url, [listener(({ n }) => app.write(n))]);
    await app.events.discard({ type: 'old' });
    await expect.poll(app.effects, SLOW).toEqual([2]);
  });

  it('delays an event, and removes a completed one after the retention', async () => {
    class Later extends DurableEvent('later', z.object({}), { delay: '1h' }) {}
    const waits: number[] = [];
    const bean = listener((_event, { publishedAt }) => waits.push(Date.now() - publishedAt.getTime()), {
      classes: [Later],
    });
    const app = await start(await database.createDatabase(), [bean], { 'spring.events.retention': '100ms' });
    await app.context.publishEvent(new Later({}));
    await app.context.publishEvent(new Later({}, { delay: 150 }));
    await expect.poll(app.states, SLOW).toEqual(['waiting']);
    await awaitEvents(app.context, SLOW);
    expect(waits.map((wait) => wait >= 149)).toEqual([true]);
    await awaitEvents(app.context, { ...SLOW, skipDelays: true });
    expect(waits).toHaveLength(2);
  });

  it('leaves an event with a slow listener for longer than a lease, at the strictest isolation too', async () => {
    let calls = 0;
    @Service()
    class Slow {
      @DurableEventListener()
      @Transactional({ isolation: 'SERIALIZABLE' })
      async on(_event: Noted): Promise<void> {
        calls++;
        // On SQLite that would keep the writer from renewing the lease.
        if (isServer) await app.effects();
        await app.transactions.execute(() => (isServer ? app.effects() : sleep(0)).then(() => sleep(2500)), {
          propagation: 'NESTED',
        });
      }
    }
    const [url, lease] = [await database.createDatabase(), { 'spring.events.delivery.lease': '2s' }];
    const [app] = [await start(url, [Slow], lease), await start(url, [Slow], lease)];
    await app.publish(1);
    await expect.poll(app.states, { ...SLOW, interval: 250 }).toEqual(['completed']);
    expect(calls).toBe(1);
  });

  it('works inside a test that is rolled back', async () => {
    const handle = async ({ n }) => (n < 3 ? app.publish(n + 1, 'k') : app.write(n));
    const app = await start(await database.createDatabase(), [listener(handle)]);
    for (const _ of range(2)) {
      const sandbox = DataSource.of(app.db).openSandbox();
      await app.transactions.execute(() => app.publish(1));
      await awaitEvents(app.context, SLOW);
      expect([await app.effects(), (await publishedEvents(app.context, Noted)).length]).toEqual([[3], 3]);
      await sandbox.rollback();
    }
    expect([await app.effects(), await app.states(), app.log]).toEqual([[], [], []]);
  });

  it.runIf(isServer)('leaves half the pool to others, however many listeners hold a connection', async () => {
    const finish = gate();
    let holding = 0;
    const hold = async ({ n }) => {
      await app.write(n);
      holding++;
      await finish.opened;
    };
    const beans = ['a', 'b', 'c'].map((name) => listener(hold, { name }));
    const app = await start(await database.createDatabase(), beans, {
      'spring.datasource.hikari.maximum-pool-size': '4',
    });
    for (const n of range(4)) await app.publish(n);
    await expect.poll(() => holding, SLOW).toBe(2);
    await app.transactions.execute(() => app.write(9));
    await sleep(100);
    expect(holding).toBe(2);
    finish.open();
    await awaitEvents(app.context, SLOW);
    expect(await app.effects()).toHaveLength(13);
  });

  it.runIf(database.name === 'PostgreSQL' || database.name === 'MariaDB')(
    'goes on after the database restarts',
    async () => {
      const restarted = gate();
      let holding = 0;
      const hold = async ({ n }) => {
        await app.write(n);
        holding++;
        await restarted.opened;
      };
      const app = await start(await database.createDatabase(), [listener(hold, { backoff: 10 })]);
      for (const n of range(20)) await app.publish(n, n % 2 ? 'k' : undefined);
      await expect.poll(() => holding, SLOW).toBe(4);
      await database.restart();
      restarted.open();
      await expect.poll(app.effects, SLOW).toEqual(range(20));
    },
  );
}
