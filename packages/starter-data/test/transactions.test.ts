import { UnexpectedRollbackError } from '@vernal/starter-data';
import { sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { entriesOf, failureOf, gate, openLedger } from './support/ledger.js';

const boom = new Error('boom');
const NESTED = { propagation: 'NESTED' } as const;
const REQUIRES_NEW = { propagation: 'REQUIRES_NEW' } as const;

describeDatabases((database) => {
  const isSqlite = database.name === 'SQLite';
  const open = async (pool?: Parameters<typeof openLedger>[1]) => openLedger(await database.createDatabase(), pool);

  describe('a transaction', () => {
    it('commits on return and rolls back on a throw, with a builder that was made before it', async () => {
      const { db, template, add, names } = await open();
      const early = db.insertInto('entries').values({ name: 'early' });
      expect(await template.execute(() => add('kept').then(() => 7))).toBe(7);
      await expect(template.execute(() => early.execute().then(() => Promise.reject(boom)))).rejects.toBe(boom);
      expect(await names()).toEqual(['kept']);
    });

    it('follows the nearest rollback rule', async () => {
      class Notice extends Error {}
      class Alarm extends Notice {}
      const { template, add, names } = await open();
      for (const error of [new Notice('notice'), new Alarm('alarm'), new Error('other')]) {
        const work = () => add(error.message).then(() => Promise.reject(error));
        await expect(template.execute(work, { noRollbackFor: Notice, rollbackFor: [Alarm] })).rejects.toBe(error);
      }
      expect(await names()).toEqual(['notice']);
    });

    it('rolls back quietly when its own callback asks to', async () => {
      const { template, add, names } = await open();
      expect(await template.execute((status) => add('a').then(() => (status.setRollbackOnly(), 'done')))).toBe('done');
      expect(await names()).toEqual([]);
    });

    it('refuses writes when read-only, and leaves the connection writable', async () => {
      const { template, add, names } = await open({ maxSize: 1 });
      await expect(template.execute(() => add('a'), { readOnly: true })).rejects.toThrow(/read.?only/i);
      expect(await template.execute(names, { readOnly: true })).toEqual([]);
      await add('b');
      expect(await names()).toEqual(['b']);
    });

    it('hides its rows from other callers, who need not wait for it', async () => {
      const { template, add, names } = await open();
      const [written, finish] = [gate(), gate()];
      const running = template.execute(() => add('a').then(() => (written.open(), finish.opened)));
      await written.opened;
      expect(await names()).toEqual([]);
      finish.open();
      await running;
      expect(await names()).toEqual(['a']);
    });

    it('keeps the total through 200 concurrent transfers, some of which fail', async () => {
      const { db, template } = await open({ connectionTimeout: 50_000 });
      await db
        .insertInto('accounts')
        .values([0, 1, 2, 3, 4].map((id) => ({ id, balance: 1000 })))
        .execute();
      const change = (id: number, by: number) =>
        db
          .updateTable('accounts')
          .set((eb) => ({ balance: eb('balance', '+', by) }))
          .where('id', '=', id)
          .execute();
      const balances = async () =>
        (await db.selectFrom('accounts').select('balance').orderBy('id').execute()).map((row) => row.balance);
      const expected = [1000, 1000, 1000, 1000, 1000];
      const totalsSeen = new Set<number>();
      const transfer = async (n: number) => {
        const [from, to] = [n % 4, 4];
        const credit = async () => (n % 3 === 0 ? Promise.reject(boom) : change(to, n));
        await template.execute<unknown>(() =>
          n % 2 ? Promise.all([change(from, -n), credit()]) : change(from, -n).then(credit),
        );
        expected[from]! -= n;
        expected[to]! += n;
        totalsSeen.add((await balances()).reduce((a, b) => a + b));
      };
      const results = await Promise.allSettled(Array.from({ length: 200 }, (_, n) => transfer(n)));
      expect(results.flatMap((result) => (result.status === 'rejected' ? result.reason : []))).toEqual(
        Array(67).fill(boom),
      );
      expect(await balances()).toEqual(expected);
      expect([...totalsSeen]).toEqual([5000]);
    });

    it.skipIf(isSqlite)('has the isolation that it asks for', async () => {
      const { template, add, names } = await open();
      const rowsSeenAfterAnotherCommit = (isolation: 'READ_COMMITTED' | 'REPEATABLE_READ') =>
        template.execute(
          async () => {
            const before = await names();
            await template.execute(() => add(isolation), REQUIRES_NEW);
            return (await names()).length - before.length;
          },
          { isolation },
        );
      expect(await rowsSeenAfterAnotherCommit('READ_COMMITTED')).toBe(1);
      expect(await rowsSeenAfterAnotherCommit('REPEATABLE_READ')).toBe(0);
      await expect(
        template.execute(() => template.execute(names, { isolation: 'SERIALIZABLE' })),
      ).rejects.toMatchObject({
        code: 'VERNAL_ILLEGAL_TRANSACTION_STATE',
      });
    });

    it('rejects at its timeout, frees its connection and refuses what comes later', async () => {
      const { template, add, names } = await open({ maxSize: 1 });
      const finish = gate();
      let late!: Promise<unknown>;
      const slow = template.execute(
        () =>
          (late = add('a')
            .then(() => finish.opened)
            .then(() => add('b'))),
        { timeout: 0.2 },
      );
      await expect(slow).rejects.toMatchObject({ code: 'VERNAL_TRANSACTION_TIMEOUT' });
      await add('a');
      finish.open();
      await expect(late).rejects.toMatchObject({ code: 'VERNAL_TRANSACTION_TIMEOUT' });
      expect(await names()).toEqual(['a']);
    });

    it('rolls back when one statement outlasts its timeout, and lets go of its locks', async () => {
      const { db, template, add, names } = await open({ maxSize: 1 });
      const long = {
        SQLite: sql`with recursive n(i) as (select 1 union all select i + 1 from n where i < 5000000) select max(i) from n`,
        PostgreSQL: sql`select pg_sleep(600)`,
        MariaDB: sql`select sleep(600)`,
        MySQL: sql`select sleep(600)`,
      }[database.name];
      const slow = template.execute(() => add('a').then(() => long.execute(db)), { timeout: isSqlite ? 0.02 : 0.3 });
      await expect(slow).rejects.toMatchObject({ code: 'VERNAL_TRANSACTION_TIMEOUT' });
      await add('a');
      expect(await names()).toEqual(['a']);
    });
  });

  describe('work that is not awaited', () => {
    it.each([
      ['a query', false],
      ['another transactional call', true],
    ])('is rejected when %s comes after the end', async (_, isJoined) => {
      const { template, add, names } = await open();
      const later = gate();
      let late!: Promise<unknown>;
      await template.execute(async () => {
        await add('first');
        late = later.opened.then(() => (isJoined ? template.execute(() => add('late')) : add('late')));
      });
      later.open();
      expect(await failureOf(late)).toMatchObject({
        code: 'VERNAL_TRANSACTION_ENDED',
        message: expect.stringContaining('has ended'),
      });
      expect(await names()).toEqual(['first']);
    });

    it.each([{}, NESTED])('stops the commit if a joined call is half-way through its writes', async (options) => {
      const { template, add, names } = await open();
      const [written, later] = [gate(), gate()];
      let inner!: Promise<unknown>;
      const outer = template.execute(() => {
        inner = template.execute(() =>
          template.execute(() => add('debit'), options).then(() => (written.open(), later.opened)),
        );
        return written.opened;
      });
      await expect(outer).rejects.toThrow(/part-way through its writes/);
      later.open();
      await expect(inner).rejects.toMatchObject({ code: 'VERNAL_TRANSACTION_ENDED' });
      expect(await names()).toEqual([]);
    });

    it('undoes a NESTED call that is still open, and commits the rest', async () => {
      const { template, add, names } = await open();
      const [written, later] = [gate(), gate()];
      let inner!: Promise<unknown>;
      await template.execute(async () => {
        await add('outer');
        inner = template.execute(() => add('inner').then(() => (written.open(), later.opened)), NESTED);
        await written.opened;
      });
      later.open();
      await expect(inner).rejects.toMatchObject({ code: 'VERNAL_TRANSACTION_ENDED' });
      expect(await names()).toEqual(['outer']);
    });
  });

  describe('a failure that is caught', () => {
    it('still rolls back if it came from a joined call', async () => {
      const { template, add, names } = await open();
      const error = await failureOf(
        template.execute(async () => {
          await add('outer');
          await template.execute(() => Promise.reject(boom)).catch(() => {});
        }),
      );
      expect(error).toBeInstanceOf(UnexpectedRollbackError);
      expect(error.cause).toBe(boom);
      expect(await names()).toEqual([]);
    });

    it('is reported if the database gave up the transaction, and otherwise spoils nothing', async () => {
      const { template, add, names } = await open();
      const outcome = await template
        .execute(() => add('a').then(() => add('a').catch(() => {})))
        .then(
          () => 'committed',
          (error: { code: string }) => error.code,
        );
      expect([outcome, await names()]).toEqual(
        database.name === 'PostgreSQL' ? ['VERNAL_UNEXPECTED_ROLLBACK', []] : ['committed', ['a']],
      );
    });

    it.runIf(isSqlite)('lets no later write through once SQLite has rolled back by itself', async () => {
      const { db, template, add, names } = await open();
      const work = async () => {
        await add('a');
        await sql`insert or rollback into entries values ('a')`.execute(db).catch(() => {});
        await add('b');
      };
      await expect(template.execute(work)).rejects.toBeInstanceOf(UnexpectedRollbackError);
      expect(await names()).toEqual([]);
    });

    it.skipIf(isSqlite)('lets no later write through from the loser of a deadlock', async () => {
      const { db, template, add, names } = await open();
      await db
        .insertInto('accounts')
        .values([0, 1].map((id) => ({ id, balance: 0 })))
        .execute();
      const touch = (id: number) => db.updateTable('accounts').set({ balance: 1 }).where('id', '=', id).execute();
      const locked = [gate(), gate()];
      const cross = (id: number) =>
        template.execute(async () => {
          await touch(id);
          locked[id]!.open();
          await locked[1 - id]!.opened;
          await touch(1 - id).catch(() => {});
          await add(`after ${id}`);
        });
      const results = await Promise.allSettled([cross(0), cross(1)]);
      const winner = results.findIndex(({ status }) => status === 'fulfilled');
      expect(results[1 - winner]).toMatchObject({ reason: { code: 'VERNAL_UNEXPECTED_ROLLBACK' } });
      expect(await names()).toEqual([`after ${winner}`]);
    });

    it.skipIf(database.dialect === 'mysql')('rejects when a deferred constraint refuses the commit', async () => {
      const { db, template, add, names } = await open({ maxSize: 1 });
      await sql`create table links (name varchar(50) references entries deferrable initially deferred)`.execute(db);
      const work = () => add('a').then(() => sql`insert into links values ('nobody')`.execute(db));
      await expect(template.execute(work)).rejects.toThrow(/foreign key/i);
      await template.execute(() => add('b'));
      expect(await names()).toEqual(['b']);
    });
  });

  describe('propagation', () => {
    it('NESTED undoes only its own work, even beside concurrent siblings', async () => {
      const { template, add, names } = await open();
      await template.execute(async () => {
        await add('taken');
        await Promise.allSettled([
          template.execute(() => add('a').then(() => add('taken')), NESTED),
          add('b'),
          template.execute(() => add('c').then(() => template.execute(() => add('d'), NESTED)), NESTED),
          template.execute(() => add('e').then(() => Promise.reject(boom)), NESTED),
        ]);
      });
      expect(await names()).toEqual(['b', 'c', 'd', 'taken']);
    });

    it('NESTED goes down with the outer transaction', async () => {
      const { template, add, names } = await open();
      await expect(
        template.execute(() => template.execute(() => add('a'), NESTED).then(() => Promise.reject(boom))),
      ).rejects.toBe(boom);
      expect(await names()).toEqual([]);
    });

    it('NESTED gives up in time on a query that waits for it', async () => {
      const { template, add, names } = await open({ connectionTimeout: 1000 });
      const written = gate();
      const work = () => {
        const outside = written.opened.then(names);
        return template.execute(() => add('a').then(() => (written.open(), outside)), NESTED);
      };
      await expect(template.execute(work)).rejects.toMatchObject({ code: 'VERNAL_CONNECTION_TIMEOUT' });
      expect(await names()).toEqual([]);
    });

    it.each(['REQUIRES_NEW', 'NOT_SUPPORTED'] as const)(
      '%s outlives the outer rollback, or explains why it cannot',
      async (propagation) => {
        const { template, add, names } = await open();
        const error = await failureOf(
          template.execute(async () => {
            await add('outer');
            await template.execute(() => add('inner'), { propagation });
            throw boom;
          }),
        );
        await add('later');
        expect([error.code ?? error, await names()]).toEqual(
          isSqlite ? ['VERNAL_CONNECTION_DEADLOCK', ['later']] : [boom, ['inner', 'later']],
        );
      },
    );

    it.skipIf(isSqlite)('REQUIRES_NEW fails one of two callers at once on a pool of two', async () => {
      const { template, add, names } = await open({ maxSize: 2, connectionTimeout: 600_000 });
      const holding = [gate(), gate()];
      const call = (id: number) =>
        template.execute(async () => {
          await add(`outer ${id}`);
          holding[id]!.open();
          await holding[1 - id]!.opened;
          await template.execute(() => add(`inner ${id}`), REQUIRES_NEW);
        });
      const results = await Promise.allSettled([call(0), call(1)]);
      const winner = results.findIndex(({ status }) => status === 'fulfilled');
      expect(results[1 - winner]).toMatchObject({ reason: { code: 'VERNAL_CONNECTION_DEADLOCK' } });
      expect(await names()).toEqual([`inner ${winner}`, `outer ${winner}`]);
    });

    it.each([
      ['SUPPORTS', ['alone'], 'boom', 'boom'],
      ['MANDATORY', [], 'MANDATORY', 'boom'],
      ['NEVER', ['alone'], 'boom', 'NEVER'],
    ] as const)('%s, alone and inside a transaction', async (propagation, saved, alone, inside) => {
      const { template, add, names } = await open();
      const fail = (name: string) =>
        template.execute(() => add(name).then(() => Promise.reject(boom)), { propagation });
      await expect(fail('alone')).rejects.toThrow(alone);
      await expect(template.execute(() => fail('inside'))).rejects.toThrow(inside);
      expect(await names()).toEqual(saved);
    });
  });

  describe("Kysely's own ways", () => {
    it('db.transaction() works alone, and joins a caller without committing it', async () => {
      const { db, template, names } = await open();
      const insert = (name: string) =>
        db.transaction().execute((trx) => trx.insertInto('entries').values({ name }).execute());
      await insert('alone');
      await expect(template.execute(() => insert('joined').then(() => Promise.reject(boom)))).rejects.toBe(boom);
      await expect(template.execute(() => insert('b').then(() => insert('alone').catch(() => {})))).rejects.toThrow(
        /db.transaction\(\)/,
      );
      expect(await names()).toEqual(['alone']);
    });

    it('db.transaction() does not claim a commit once the transaction that it joined has rolled back', async () => {
      const { db, template, names } = await open();
      const [written, later] = [gate(), gate()];
      let inner!: Promise<unknown>;
      const outer = template.execute(async () => {
        inner = db.transaction().execute((trx) =>
          entriesOf(trx)
            .add('a')
            .then(() => (written.open(), later.opened)),
        );
        await written.opened;
        throw boom;
      });
      await expect(outer).rejects.toBe(boom);
      later.open();
      await expect(inner).rejects.toMatchObject({ code: 'VERNAL_TRANSACTION_ENDED' });
      expect(await names()).toEqual([]);
    });

    it('db.transaction() lets no query through its argument run after its end', async () => {
      const { db, names } = await open({ maxSize: 1 });
      let add!: (name: string) => Promise<unknown>;
      const queued = db.transaction().execute((trx) => {
        ({ add } = entriesOf(trx));
        return Promise.all(['a', 'a', 'b', 'c'].map(add));
      });
      await expect(queued).rejects.toThrow(/unique|duplicate/i);
      await expect(add('late')).rejects.toThrow(/rolled back/);
      expect(await names()).toEqual([]);
    });

    it('db.startTransaction() has savepoints', async () => {
      const { db, names } = await open();
      const trx = await db.startTransaction().execute();
      await trx.insertInto('entries').values({ name: 'a' }).execute();
      const marked = await trx.savepoint('mark').execute();
      await expect(marked.insertInto('entries').values({ name: 'a' }).execute()).rejects.toThrow(/unique|duplicate/i);
      await marked.rollbackToSavepoint('mark').execute();
      await trx.commit().execute();
      expect(await names()).toEqual(['a']);
    });

    it('streams rows, stops early, and lets a transaction write as it reads', async () => {
      const { db, template, add, names } = await open({ maxSize: 1 });
      for (const name of ['a', 'b', 'c']) await add(name);
      const rows = () => db.selectFrom('entries').selectAll().where('name', '<>', 'b').orderBy('name').stream(1);
      const seen: string[] = [];
      for await (const { name } of rows()) seen.push(name);
      for await (const { name } of rows()) if (seen.push(name)) break;
      await template.execute(async () => {
        for await (const { name } of rows()) await add(name + name);
      });
      expect(seen).toEqual(['a', 'c', 'a']);
      expect(await names()).toEqual(['a', 'aa', 'b', 'c', 'cc']);
    });

    it.runIf(database.name === 'PostgreSQL')('looks at each of several statements in one query', async () => {
      const { db, template, names } = await open();
      const refusal = { code: 'VERNAL_ILLEGAL_TRANSACTION_STATE' };
      const committing = sql`insert into entries values ('a'); commit`;
      await expect(template.execute(() => committing.execute(db))).rejects.toMatchObject(refusal);
      await expect(sql`select 1; begin`.execute(db)).rejects.toMatchObject(refusal);
      await sql`insert into entries values ('; commit'); do $$ begin perform 1; end $$;`.execute(db);
      expect(await names()).toEqual(['; commit']);
    });

    it.runIf(isSqlite)('refuses a savepoint outside a transaction, which would keep later writes unsaved', async () => {
      const { db } = await open();
      await expect(sql`savepoint mark`.execute(db)).rejects.toMatchObject({ code: 'VERNAL_ILLEGAL_TRANSACTION_STATE' });
    });

    it('refuses a statement that would begin or end a transaction', async () => {
      const { db, template, add, names } = await open();
      const refusal = { code: 'VERNAL_ILLEGAL_TRANSACTION_STATE' };
      await expect(sql`BEGIN`.execute(db)).rejects.toMatchObject(refusal);
      const ending = database.dialect === 'mysql' ? sql`create table other (id int)` : sql`/* now */ commit`;
      await expect(template.execute(() => add('a').then(() => ending.execute(db)))).rejects.toMatchObject(refusal);
      expect(await names()).toEqual([]);
    });
  });

  it('a sandbox undoes everything, while transactions inside it behave as usual', async () => {
    const { dataSource, db, template, add, names } = await open();
    const sandbox = dataSource.openSandbox();
    await Promise.all([
      add('plain'),
      template.execute(() => add('outer').then(() => template.execute(() => add('new'), REQUIRES_NEW))),
    ]);
    await db.transaction().execute((trx) => trx.insertInto('entries').values({ name: 'trx' }).execute());
    await expect(add('plain')).rejects.toThrow(/unique|duplicate/i);
    await expect(template.execute(() => add('undone').then(() => Promise.reject(boom)))).rejects.toBe(boom);
    expect(await names()).toEqual(['new', 'outer', 'plain', 'trx']);
    await sandbox.rollback();
    await add('after');
    expect(await names()).toEqual(['after']);
  });
});
