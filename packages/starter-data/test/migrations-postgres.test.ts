import { Kysely, sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { isPgBouncerInstalled, throughPgBouncer } from '../../../test/support/pgbouncer.js';
import { SESSIONS } from './migrations/isolation.js';
import { installed } from './migrations/starters.js';
import { CREATE, inFolder, insert, open } from './migrations/support.js';
import { type Files, start } from './support/context.js';
import { entriesOf, type Ledger, openDataSource } from './support/ledger.js';

const ADVISORY_LOCKS = "select objid from pg_locks where locktype = 'advisory'";
const CREDIT = 'create table if not exists public.credits (amount int); insert into public.credits values (100);';

describeDatabases(
  (database) => {
    it('keeps a placeholder inside a dollar-quoted body, whatever its value holds', async () => {
      const { run, names } = await open(database);
      const text = `${CREATE} do $$ begin ${insert('${key}')} end $$; insert into entries values ($a$\${end}$a$);`;
      await run(
        { 'V1__a.sql': text },
        { 'spring.flyway.placeholders.key': "pa$$'$_$", 'spring.flyway.placeholders.end': 'x$a' },
      );
      expect(await names()).toEqual(["pa$$'$_$", 'x$a']);
    });

    it('does not take the invalid index that a failed concurrent build leaves for a finished migration', async () => {
      const { run } = await open(database);
      const indexOn = (column: string) => ({
        'V1__a.sql': 'create table twins (a int); insert into twins values (1), (1);',
        'V2__b.sql': `-- vernal:no-transaction\ncreate unique index concurrently if not exists one on twins (${column});`,
      });
      await expect(run(indexOn('misspelt'))).rejects.toMatchObject({ rolledBack: true });
      await expect(run(indexOn('a'))).rejects.toMatchObject({ rolledBack: false });
      await expect(run(indexOn('a'))).rejects.toMatchObject({ code: 'VERNAL_MIGRATION_UNFINISHED' });
    });

    describe('the history', () => {
      it.each([
        ['creates the schema of the user', 'create schema authorization current_user;'],
        ['alters the search path', 'create schema shop; alter database test_0 set search_path = shop;'],
      ])('is found again after a migration that %s', async (_, text) => {
        const { url, run, query } = await open(database);
        const files = {
          'V1__a.sql': text.replace('test_0', new URL(url).pathname.slice(1)) + CREDIT,
          'V2__b.sql': CREATE,
        };
        const context = await start({ url, files: inFolder(files) });
        await entriesOf(context.getBean<Kysely<Ledger>>(Kysely)).add('a');
        await run(files);
        expect(await query('select * from public.credits')).toHaveLength(1);
        expect(
          await query("select 1 from pg_tables where tablename = 'entries' and schemaname <> 'public'"),
        ).toHaveLength(1);
      });

      it('is found again after someone else has created a schema in front of it', async () => {
        const { run, query } = await open(database);
        await run({ 'V1__a.sql': CREDIT });
        await query('create schema authorization current_user');
        await run({ 'V1__a.sql': CREDIT });
        await expect(run({ 'V1__a.sql': `${CREDIT} -- edited` })).rejects.toThrow('has changed since it was applied');
        expect(await query('select * from public.credits')).toHaveLength(1);
      });

      it('of each currentSchema is its own, and the schema is created', async () => {
        const { url, run, query } = await open(database);
        const files = { 'V1__a.sql': CREATE + insert('a') };
        const within = (path: string, migrations: Files) =>
          start({ url: `${url}?currentSchema=${path}`, files: inFolder(migrations) });
        await run(files);
        await query('create schema tenant');
        await within('tenant,public', files);
        await Promise.all([1, 2].map(() => within('shop', files)));
        await within('other,public', { 'V1__a.sql': `CREATE SCHEMA other;\n${CREATE}${insert('a')}` });
        for (const schema of ['public', 'tenant', 'shop', 'other'])
          expect(await query(`select name from ${schema}.entries`)).toEqual([{ name: 'a' }]);
        await expect(within('third,public', { 'V1__a.sql': 'drop table if exists entries;' })).rejects.toMatchObject({
          tables: ['public.entries'],
        });
      });
    });

    it("does not count an extension's tables", async () => {
      const { run, query, names } = await open(database);
      await query('create table spatial_ref_sys (id int)');
      await query('alter extension plpgsql add table spatial_ref_sys');
      await run({ 'V1__a.sql': CREATE });
      expect(await names()).toEqual([]);
    });

    it("runs a script's deferred triggers with its settings", async () => {
      const { run, names } = await open(database);
      await run(
        {
          'V1__a.sql': `${CREATE} create table events (a int);
          create function note() returns trigger as $$
            begin insert into entries values (current_setting('my.tenant') || '\${x}'); return null; end $$ language plpgsql;
          create constraint trigger note after insert on events initially deferred for each row execute function note();
          set my.tenant = 'acme'; insert into events values (1);`,
        },
        { 'spring.flyway.placeholders.x': "'s" },
      );
      expect(await names()).toEqual(["acme's"]);
    });

    it("migrates as spring.flyway.user, and puts a starter's tables where the application looks", async () => {
      const { url, query } = await open(database);
      await query("create role owner superuser login password 'secret'");
      await start({
        url: `${url}?currentSchema=app`,
        files: {
          ...inFolder({ 'V1__a.sql': 'create table own (a int);' }),
          ...installed('postgresql', { 'V1__a.sql': CREATE }),
        },
        properties: {
          'spring.flyway.url': `postgres://${new URL(url).host}${new URL(url).pathname}`,
          'spring.flyway.user': 'owner',
          'spring.flyway.password': 'secret',
          'spring.flyway.schemas': 'shop',
        },
      });
      const tables =
        "select schemaname || '.' || tablename as name from pg_tables where tableowner = 'owner' order by 1";
      expect((await query(tables)).map(({ name }) => name)).toEqual([
        'app.entries',
        'app.vernal_starter_history',
        'shop.own',
        'shop.vernal_schema_history',
      ]);
    });

    it('takes no lock when there is nothing to apply', async () => {
      const { run, db } = await open(database);
      const files = { 'V1__a.sql': CREATE, 'V2__b.sql': 'select pg_advisory_xact_lock(1);' };
      const impatient = { 'spring.flyway.lock-timeout': '1ms' };
      await run({ 'V1__a.sql': CREATE });
      const blocker = await db.startTransaction().execute();
      await sql`select pg_advisory_xact_lock(1)`.execute(blocker);
      const migrating = run(files);
      await expect
        .poll(async () => (await sql.raw(ADVISORY_LOCKS).execute(db)).rows, { timeout: 20_000 })
        .toHaveLength(3);
      await run({ 'V1__a.sql': CREATE }, impatient);
      await expect(run(files, impatient)).rejects.toMatchObject({ code: 'VERNAL_MIGRATION_LOCK_TIMEOUT' });
      await blocker.rollback().execute();
      await migrating;
    });

    describe.skipIf(!isPgBouncerInstalled)('through PgBouncer in transaction mode', () => {
      const { change, show } = SESSIONS.postgresql;

      it('runs each migration once among several starts, and leaves no lock', async () => {
        const { url, query, names } = await open(database);
        const pooled = await throughPgBouncer(url);
        const files = inFolder({
          'V1__a.sql': CREATE,
          'V2__b.sql': '-- vernal:no-transaction\ncreate index concurrently on entries (name);',
          ...Object.fromEntries([3, 4, 5, 6].map((version) => [`V${version}__c.sql`, insert(String(version))])),
        });
        await Promise.all([1, 2, 3].map(() => start({ url: pooled, files })));
        expect([await names(), await query(ADVISORY_LOCKS)]).toEqual([['3', '4', '5', '6'], []]);
      });

      it.each(['', 'nonsense;'])(
        "leaves the server's one session as it was after a script that ends in %j",
        async (end) => {
          const { url, query } = await open(database);
          const pooled = await throughPgBouncer(url, ['default_pool_size = 1']);
          const db = openDataSource({ url: pooled }).getKysely();
          const state = async () =>
            (await sql.raw(`${show}, pg_backend_pid(), to_regclass('entries')`).execute(db)).rows;
          const before = await state();
          const started = await start({ url: pooled, files: inFolder({ 'V1__a.sql': change + end }) }).catch(() => {});
          expect([started !== undefined, await state(), await query(ADVISORY_LOCKS)]).toEqual([end === '', before, []]);
        },
      );

      it('refuses a setting outside a transaction, unless spring.flyway.url goes around it', async () => {
        const { url, tables, names } = await open(database);
        const pooled = await throughPgBouncer(url);
        const files = inFolder({
          'V1__a.sql': CREATE,
          'V2__b.sql':
            "-- vernal:no-transaction\nset lock_timeout = '9s'; insert into entries values (current_setting('lock_timeout'));",
        });
        await expect(start({ url: pooled, files })).rejects.toMatchObject({ code: 'VERNAL_SQL_SCRIPT_NEEDS_SESSION' });
        expect(await tables()).toEqual([]);
        const { host, pathname } = new URL(url);
        await start({ url: pooled, files, properties: { 'spring.flyway.url': `postgres://${host}${pathname}` } });
        expect(await names()).toEqual(['9s']);
      });
    });
  },
  ['PostgreSQL'],
);
