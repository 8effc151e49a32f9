import { setTimeout as sleep } from 'node:timers/promises';
import { Service, TransactionSynchronizer } from '@vernal/core';
import { currentTransactionStatus, Transactional, TransactionTemplate } from '@vernal/starter-data';
import { Kysely, sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { LEDGER_MIGRATION, start } from './support/context.js';
import { entriesOf, failureOf, gate, type Ledger, openLedger } from './support/ledger.js';

describeDatabases(
  (database) => {
    /** Two transactions that each read the balance before either adds 1 to it. */
    async function race(retry: number, isJoined = false) {
      const { db, template } = await openLedger(await database.createDatabase());
      await db.insertInto('accounts').values({ id: 1, balance: 0 }).execute();
      const account = db.selectFrom('accounts').select('balance');
      const bothHaveRead = gate();
      let runs = 0;
      let reads = 0;
      const deposit = async () => {
        const { balance } = await account.executeTakeFirstOrThrow();
        if (++reads === 2) bothHaveRead.open();
        await bothHaveRead.opened;
        await sql`update accounts set balance = ${balance + 1}`.execute(db);
      };
      const work = () => (runs++, isJoined ? template.execute(deposit, { retry: 5 }).catch(() => {}) : deposit());
      const calls = [1, 2].map(() => template.execute(work, { isolation: 'SERIALIZABLE', retry }));
      const failures = (await Promise.allSettled(calls)).filter(({ status }) => status === 'rejected').length;
      return { failures, wasRepeated: runs > 2, ...(await account.executeTakeFirstOrThrow()) };
    }

    it('runs the loser of a conflict again only if it has a retry', async () => {
      expect(await race(0)).toEqual({ failures: 1, wasRepeated: false, balance: 1 });
      expect(await race(5)).toEqual({ failures: 0, wasRepeated: true, balance: 2 });
    });

    it('goes on after a NESTED call has timed out in the middle of a statement', async () => {
      const { db, template, add, names } = await openLedger(await database.createDatabase());
      const pause = sql.raw(`select ${database.dialect === 'mysql' ? '' : 'pg_'}sleep(20)`);
      await template.execute(async () => {
        await add('before');
        const nested = template.execute(() => add('undone').then(() => pause.execute(db)), {
          propagation: 'NESTED',
          timeout: 0.2,
        });
        await expect(nested).rejects.toMatchObject({ code: 'VERNAL_TRANSACTION_TIMEOUT' });
        await add('after');
      });
      expect(await names()).toEqual(['after', 'before']);
    });

    it('leaves the retry to the method that began the transaction, even if that catches the failure', async () => {
      expect(await race(0, true)).toEqual({ failures: 1, wasRepeated: false, balance: 1 });
      expect(await race(5, true)).toEqual({ failures: 0, wasRepeated: true, balance: 2 });
    });
  },
  ['PostgreSQL', 'MariaDB', 'MySQL'],
);

describe('retry', () => {
  const runsOf = async (error: Error, options = {}) => {
    const { template } = await openLedger('sqlite::memory:');
    let runs = 0;
    expect(await failureOf(template.execute(() => (runs++, Promise.reject(error)), { retry: 2, ...options }))).toBe(
      error,
    );
    return runs;
  };
  const conflict = Object.assign(new RangeError('Conflict'), { code: '40001' });

  it('gives up after that many further runs', async () => {
    const { template } = await openLedger('sqlite::memory:');
    let runs = 0;
    const failure = await failureOf(template.execute(() => (runs++, Promise.reject(conflict)), { retry: 2 }));
    expect(failure).toMatchObject({
      code: 'VERNAL_CONCURRENCY_FAILURE',
      statusCode: 409,
      attempts: 3,
      cause: conflict,
    });
    expect(runs).toBe(3);
  });

  it('repeats no other failure, and no transaction that has committed', async () => {
    expect(await runsOf(new Error('Other'))).toBe(1);
    expect(await runsOf(conflict, { noRollbackFor: RangeError })).toBe(1);
  });

  it.each([-1, 1.5, true])('cannot be %s', async (retry) => {
    const { db } = await openLedger('sqlite::memory:');
    expect(() => new TransactionTemplate(db, { retry } as never)).toThrow('not a whole number');
  });
});

describe("a transaction's signal", () => {
  it('stops what the method waits for at the timeout, also in a NESTED call', async () => {
    let stopped: Promise<unknown> | undefined;
    @Service()
    class Slow {
      @Transactional({ timeout: 0.05 })
      async outer() {
        await this.inner();
      }

      @Transactional({ propagation: 'NESTED' })
      async inner() {
        await (stopped = sleep(600_000, undefined, { signal: currentTransactionStatus().signal }));
      }
    }
    const timeout = { code: 'VERNAL_TRANSACTION_TIMEOUT' };
    await expect((await start({ classes: [Slow] })).getBean(Slow).outer()).rejects.toMatchObject(timeout);
    await expect(stopped).rejects.toMatchObject({ name: 'AbortError', cause: timeout });
  });

  it('stays quiet after a commit, and cannot be had outside a transaction', async () => {
    const { template } = await openLedger('sqlite::memory:');
    const signal = await template.execute((status) => status.signal, { timeout: 0.3 });
    await sleep(350);
    expect(signal.aborted).toBe(false);
    expect(currentTransactionStatus).toThrow('no transaction');
  });
});

describe("Kysely's own db.transaction()", () => {
  it.each<[string, (db: Kysely<Ledger>, work: (trx: Kysely<Ledger>) => Promise<void>) => Promise<void>]>([
    ['the bean', (db, work) => db.transaction().execute(work)],
    ['a derived handle', (db, work) => db.withSchema('main').transaction().setAccessMode('read write').execute(work)],
    ['one connection', (db, work) => db.connection().execute((one) => one.transaction().execute(work))],
  ])('on %s runs actions after its commit, and none after a rollback', async (_, inTransaction) => {
    const context = await start({ url: 'sqlite::memory:', files: LEDGER_MIGRATION });
    const db = context.getBean(Kysely) as Kysely<Ledger>;
    const synchronizer = context.getBean(TransactionSynchronizer);
    const seen: string[] = [];
    const save = (name: string) => async (trx: Kysely<Ledger>) => {
      await entriesOf(trx).add(name);
      synchronizer.afterCommit(() => void seen.push(`${name} is saved`));
      seen.push(`${name} is written`);
      if (name === 'b') throw new Error('Refused');
    };
    await inTransaction(db, save('a'));
    await expect(inTransaction(db, save('b'))).rejects.toThrow('Refused');
    expect(seen).toEqual(['a is written', 'a is saved', 'b is written']);
  });
});
