import { Autowired, Component, Service, TransactionSynchronizer } from '@vernal/core';
import {
  DataSource,
  EnableTransactionManagement,
  Transactional,
  TransactionManager,
  TransactionTemplate,
} from '@vernal/starter-data';
import Sqlite from 'better-sqlite3';
import { Kysely, SqliteDialect } from 'kysely';
import { describe, expect, it } from 'vitest';
import { start } from './support/context.js';
import { failureOf, gate, openLedger } from './support/ledger.js';

const boom = new Error('boom');
const conflict = new Error('conflict');
const fail = () => Promise.reject(boom);

@Component('documents')
class Documents extends TransactionManager<string[]> {
  readonly saved: string[] = [];
  readonly calls: string[] = [];
  readonly commitFailures: Error[] = [];

  put(name: string) {
    return this.withSession((pending) => (pending ?? this.saved).push(name));
  }

  protected async begin() {
    this.calls.push('begin');
    return [];
  }

  protected async commit(pending: string[]) {
    this.calls.push('commit');
    if (this.commitFailures.length > 0) throw this.commitFailures.shift();
    this.saved.push(...pending);
  }

  protected async rollback() {
    this.calls.push('rollback');
  }

  protected override isConflict(error: unknown) {
    return error === conflict;
  }
}

describe('a TransactionManager', () => {
  const open = () => {
    const documents = new Documents();
    return { documents, template: new TransactionTemplate(documents) };
  };

  it.each([
    ['by name, beside a data source', { transactionManager: 'documents' }, false],
    ['by default, with none', {}, true],
  ])('serves @Transactional() %s', async (_, options, bare) => {
    @Service()
    @EnableTransactionManagement()
    class Drafts {
      constructor(@Autowired(Documents) readonly documents: Documents) {}

      @Transactional(options)
      async run(work: () => Promise<unknown>): Promise<void> {
        await work();
      }
    }
    const context = await start({ classes: [Drafts, Documents], bare });
    const [drafts, documents] = [context.getBean(Drafts), context.getBean(Documents)];
    await drafts.run(async () => {
      context.getBean(TransactionSynchronizer).afterCommit(() => void documents.saved.push('after'));
      await drafts.run(() => documents.put('a'));
      await documents.put('b');
    });
    await expect(drafts.run(() => documents.put('undone').then(fail))).rejects.toBe(boom);
    await drafts.run(async () => {});
    expect(documents.saved).toEqual(['a', 'b', 'after']);
    expect(documents.calls).toEqual(['begin', 'commit', 'begin', 'rollback']);
  });

  it('stops start-up if none has the name', async () => {
    @Service()
    class Drafts {
      @Transactional({ transactionManager: 'document' }) async run(): Promise<void> {}
    }
    await expect(start({ classes: [Documents, Drafts] })).rejects.toThrow('use documents');
  });

  it('has every propagation but NESTED', async () => {
    const { documents, template } = open();
    const inner = (propagation) => template.execute(() => documents.put(propagation), { propagation });
    const work = async () => {
      for (const propagation of ['REQUIRED', 'REQUIRES_NEW', 'NOT_SUPPORTED', 'MANDATORY']) await inner(propagation);
      await inner('NESTED');
    };
    await expect(template.execute(work)).rejects.toThrow('has no savepoints');
    expect(documents.saved).toEqual(['REQUIRES_NEW', 'NOT_SUPPORTED']);
  });

  it('rolls back at the timeout, without waiting for the store, and refuses late work', async () => {
    const { documents, template } = open();
    const ended = gate();
    let late;
    const work = () => {
      late = failureOf(ended.opened.then(() => documents.put('late')));
      return documents.withSession(() => new Promise(() => {}));
    };
    await expect(template.execute(work, { timeout: 0.01 })).rejects.toMatchObject({
      code: 'VERNAL_TRANSACTION_TIMEOUT',
    });
    ended.open();
    expect([(await late).code, documents.calls]).toEqual(['VERNAL_TRANSACTION_TIMEOUT', ['begin', 'rollback']]);
  });

  it('retries a commit that conflicts, and no other', async () => {
    const { documents, template } = open();
    documents.commitFailures.push(conflict);
    await template.execute(() => documents.put('a'), { retry: 1 });
    documents.commitFailures.push(boom);
    await expect(template.execute(() => documents.put('b'), { retry: 1 })).rejects.toBe(boom);
    expect(documents.saved).toEqual(['a']);
  });
});

describe('a ConnectionProvider', () => {
  it("lends the driver's connection, with its own values, and refuses a commit", async () => {
    const { dataSource, template, names } = await openLedger('sqlite::memory:');
    const connections = dataSource.getConnectionProvider<Sqlite.Database>('a test');
    const run = (sql: string) => connections.run(sql, (database) => database.prepare(sql).get());
    await expect(template.execute(() => run(`insert into entries values ('a') returning 1`).then(fail))).rejects.toBe(
      boom,
    );
    await expect(template.execute(() => run('commit'))).rejects.toMatchObject({
      code: 'VERNAL_ILLEGAL_TRANSACTION_STATE',
    });
    expect([await run('select 1 as one'), await names()]).toEqual([{ one: 1 }, []]);
  });

  it("cannot be had from a Kysely of the application's own making", () => {
    const db = new Kysely({ dialect: new SqliteDialect({ database: async () => new Sqlite(':memory:') }) });
    expect(() => DataSource.of(db).getConnectionProvider('a test')).toThrow('define a DataSource bean');
  });
});
