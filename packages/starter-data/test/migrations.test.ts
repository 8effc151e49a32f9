import { Autowired, Component, PostConstruct } from '@vernal/core';
import { DataSource } from '@vernal/starter-data';
import { Kysely, sql } from 'kysely';
import { describe, expect, it } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { existingDatabases } from './migrations/existing-databases.js';
import { isolation } from './migrations/isolation.js';
import { settings } from './migrations/settings.js';
import { starters } from './migrations/starters.js';
import { CREATE, inFolder, insert, open } from './migrations/support.js';
import { contextOf, type Files, RecordingLogger, start } from './support/context.js';
import { entriesOf, failureOf, type Ledger } from './support/ledger.js';

const ROUTINES = {
  sqlite: `create trigger echo after insert on entries when new.name = 'x' begin
      insert into entries values (case when 1 then 'y;' end); insert into entries values ('z');
    end;`,
  postgresql: `create function echo() returns trigger as $$ begin
      if new.name = 'x' then insert into entries values ('y;'); insert into entries values ('z'); end if; return new;
    end; $$ language plpgsql;
    create trigger echo after insert on entries for each row execute function echo();`,
  mysql: `create procedure echo() begin if 1 then insert into entries values ('y;'); end if; end;
    DELIMITER //
    create procedure echo2() begin call echo(); insert into entries values ('z'); end//
    DELIMITER ;
    call echo2();`,
};

describeDatabases((database) => {
  // They share this file because a server takes seconds to start.
  for (const suite of [existingDatabases, isolation, settings, starters]) suite(database);

  it('runs each migration once, by version, and records it in the documented format', async () => {
    const { run, history, names } = await open(database);
    const files = {
      'V1__create_entries.sql': CREATE,
      'V10__rename.sql': "update entries set name = 'b';",
      'later/V2_1__add.sql': insert('a'),
      'README.md': '',
    };
    await run(files);
    await run({ ...files, 'V11__more.sql': `BEGIN;\n${insert('c')}\nCOMMIT;` });
    expect(await names()).toEqual(['b', 'c']);
    expect((await history()).map(({ version }) => version)).toEqual(['1', '2.1', '10', '11']);
    expect((await history())[0]).toEqual({
      installed_rank: 1,
      format_version: 1,
      version: '1',
      description: 'create entries',
      script: 'V1__create_entries.sql',
      checksum: '6f8668a576ebc57adb97a937b3c372584c36db8ae0efbae88f1799e5bfb85b78',
      installed_on: expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/),
      execution_time: expect.any(Number),
      success: 1,
    });
  });

  it('takes comments, semicolons in strings, triggers and routines', async () => {
    const { run, names } = await open(database);
    await run({
      'V1__all.sql': `-- it's; first\n${CREATE}/* and; */ ${ROUTINES[database.dialect]}\n${insert('x')} ${insert('?; $1 --')}\n-- done`,
    });
    expect((await names()).sort()).toEqual(['?; $1 --', 'x', 'y;', 'z']);
  });

  it('stops for an edited migration, and not for other line endings or encodings', async () => {
    const { run } = await open(database);
    await run({ 'V1__a.sql': CREATE });
    await run({ 'V1__a.sql': `\uFEFF${CREATE.replaceAll('\n', '\r\n')}\r\n` });
    await run({ 'V1__a.sql': Buffer.from(`\uFEFF${CREATE}`, 'utf16le') });
    await expect(run({ 'V1__a.sql': CREATE.replace('50', '60') })).rejects.toThrow(
      /V1__a.sql has changed since it was applied/,
    );
  });

  it('names the file and statement that failed, rolls back, and runs the corrected file', async () => {
    const { run, names } = await open(database);
    const error = await failureOf(
      run({ 'V1__a.sql': CREATE, 'V2__b.sql': `${insert('a')}\n\ninsert into nowhere\n  values (1);` }),
    );
    expect(error).toMatchObject({ code: 'VERNAL_MIGRATION_FAILED', line: 3, rolledBack: true });
    expect(error.message).toMatch(
      /^The migration V2__b.sql failed and was rolled back.\n.*V2__b.sql:3\n.*insert into nowhere values \(1\)\n.*nowhere/,
    );
    expect(await names()).toEqual([]);
    await expect(run({ 'V1__a.sql': CREATE, 'V2__b.sql': 'alter table nowhere add x int' })).rejects.toMatchObject({
      rolledBack: true,
    });
    await run({ 'V1__a.sql': CREATE, 'V2__b.sql': insert('a') });
    expect(await names()).toEqual(['a']);
  });

  it('rolls back a schema change, or else refuses to start until it has been corrected by hand', async () => {
    const { db, run, names } = await open(database);
    const error = await failureOf(run({ 'V1__a.sql': `${CREATE} nonsense;` }));
    const again = await run({ 'V1__a.sql': CREATE }).catch((refusal: { code: string }) => refusal.code);
    expect([error.rolledBack, again]).toEqual(
      database.dialect === 'mysql' ? [false, 'VERNAL_MIGRATION_UNFINISHED'] : [true, undefined],
    );
    if (again) {
      for (const text of ['drop table entries', String(error.fix).split('run: ')[1]!]) await sql.raw(text).execute(db);
      await run({ 'V1__a.sql': CREATE });
    }
    expect(await names()).toEqual([]);
  });

  it('refuses a gap in the history, and lets an older release start', async () => {
    const { run, names, logger } = await open(database);
    const [first, second, third] = [
      { 'V1__a.sql': CREATE },
      { 'V2__b.sql': insert('b') },
      { 'V3__c.sql': insert('c') },
    ];
    await run({ ...first, ...third });
    await expect(run({ ...first, ...second, ...third })).rejects.toMatchObject({
      code: 'VERNAL_MIGRATION_OUT_OF_ORDER',
    });
    await run({ ...first, ...second, ...third }, { 'spring.flyway.out-of-order': 'true' });
    await expect(run({ ...first, ...third })).rejects.toMatchObject({ code: 'VERNAL_MIGRATION_MISSING' });
    await run({ ...first, ...second });
    expect(logger.lines).toContain('warn: The database has migrations that this application lacks: V3__c.sql');
    expect(await names()).toEqual(['b', 'c']);
  });

  it('runs a repeatable migration last, and again when it changes', async () => {
    const { run, names } = await open(database);
    for (const name of ['a', 'a', 'b']) await run({ 'R__seed.sql': insert(name), 'V1__a.sql': CREATE });
    expect(await names()).toEqual(['a', 'b']);
  });

  it('refuses a history in a later format', async () => {
    const { db, run } = await open(database);
    await run({ 'V1__a.sql': CREATE });
    await sql`update vernal_schema_history set format_version = 2`.execute(db);
    await expect(run({ 'V1__a.sql': CREATE })).rejects.toMatchObject({
      code: 'VERNAL_MIGRATION_HISTORY_FORMAT',
      format: 2,
    });
  });

  it('picks the folder of its vendor, and runs spring.sql.init scripts after the migrations when told to', async () => {
    const { url, names, logger } = await open(database);
    const files = {
      [`sql/${database.dialect}/V1__a.sql`]: CREATE,
      'data.sql': insert('a'),
      'data-demo.sql': insert('b'),
      'data-other.sql': insert('c'),
    };
    const properties = { 'spring.flyway.locations': 'classpath:sql/{vendor}', 'spring.sql.init.platform': 'demo' };
    await start({ url, files, properties, logger });
    expect([await names(), logger.lines.at(-1)]).toEqual([
      [],
      expect.stringContaining('spring.sql.init.mode is not "always"'),
    ]);
    await start({ url, files, properties: { ...properties, 'spring.sql.init.mode': 'always' } });
    expect(await names()).toEqual(['a', 'b']);
  });

  it.runIf(database.name === 'PostgreSQL')(
    'runs a script outside a transaction on request, and keeps its settings from the pool',
    async () => {
      const files = inFolder({
        'V1__a.sql': CREATE,
        'V2__b.sql': "-- vernal:no-transaction\ncreate index concurrently on entries (name); set search_path = '';",
      });
      const url = await database.createDatabase();
      const contexts = await Promise.all(
        [1, 2].map(() => start({ url, files, properties: { 'spring.datasource.pool.max-size': '1' } })),
      );
      expect(
        await Promise.all(contexts.map((context) => entriesOf(context.getBean<Kysely<Ledger>>(Kysely)).names())),
      ).toEqual([[], []]);
    },
  );

  it.runIf(database.name === 'PostgreSQL')('runs a migration after a dump that empties the search path', async () => {
    const { run, names } = await open(database);
    await run({
      'V1__dump.sql':
        "select pg_catalog.set_config('search_path', '', false); create table public.entries (name text);",
      'V2__add.sql': insert('a'),
    });
    expect(await names()).toEqual(['a']);
  });

  it.skipIf(database.name === 'SQLite')('waits a limited time for another migrator', async () => {
    const { url, db, run, logger } = await open(database);
    await run({ 'V1__a.sql': CREATE });
    const files = { 'V1__a.sql': CREATE, 'V2__b.sql': insert('a') };
    const blocker = await db.startTransaction().execute();
    await entriesOf(blocker).add('a');
    const runs = [1, 2].map(() =>
      start({ url, logger, files: inFolder(files), properties: { 'spring.flyway.lock-timeout': '200ms' } }),
    );
    await expect(Promise.race(runs)).rejects.toMatchObject({ code: 'VERNAL_MIGRATION_LOCK_TIMEOUT' });
    await blocker.rollback().execute();
    await Promise.any(runs);
    await run(files);
  });

  it.runIf(database.name === 'SQLite')(
    'rebuilds a table with foreign keys off, without losing or orphaning children',
    async () => {
      const { db, run } = await open(database);
      const first = {
        'V1__a.sql': `${CREATE} create table links (name references entries on delete cascade); ${insert('a')} insert into links values ('a');`,
      };
      const rebuild = (filter: string) => ({
        ...first,
        'V2__b.sql': `PRAGMA foreign_keys=OFF; create table next (name text primary key); insert into next select * from entries ${filter};
        drop table entries; alter table next rename to entries; PRAGMA foreign_keys=ON;`,
      });
      await expect(run(rebuild('where 0'))).rejects.toThrow('A row of links refers to no row of entries.');
      await run(rebuild(''));
      expect((await sql`select * from links`.execute(db)).rows).toEqual([{ name: 'a' }]);
    },
  );
});

describe('start-up', () => {
  it.each([Kysely, DataSource])('migrates before a bean is given the database', async (type) => {
    @Component()
    class Seeder {
      constructor(@Autowired(type) private readonly given: Kysely<Ledger> | DataSource) {}

      @PostConstruct()
      async seed(): Promise<void> {
        await entriesOf(this.given instanceof DataSource ? this.given.getKysely<Ledger>() : this.given).add('a');
      }
    }
    const context = await start({ classes: [Seeder], files: inFolder({ 'V1__a.sql': CREATE }) });
    expect(await entriesOf(context.getBean<Kysely<Ledger>>(Kysely)).names()).toEqual(['a']);
  });

  it.each<[string, Files, Record<string, string>?]>([
    ['is not named as a migration', inFolder({ 'V1_create.sql': '' })],
    ['have the same version', inFolder({ 'V1__a.sql': '', 'V01.0__b.sql': '' })],
    ['spring.flyway.locations names db/migrations', {}, { 'spring.flyway.locations': 'db/migrations' }],
    ['spring.sql.init.data-locations names seed.sql', {}, { 'spring.sql.init.data-locations': 'seed.sql' }],
  ])('is checked with no database: %s', async (message, files, properties) => {
    await expect(contextOf({ files, properties }).check()).rejects.toThrow(message);
  });

  it.each(['db/migrations', 'src/db/migration'])('warns of migrations in %s, where they do not run', async (folder) => {
    const logger = new RecordingLogger();
    await start({ files: { [`${folder}/V1__a.sql`]: CREATE }, logger });
    expect(logger.lines.filter((line) => line.startsWith('warn'))).toEqual([
      expect.stringContaining(`The migrations in ${folder} do not run. Move them to db/migration`),
    ]);
  });

  it.each<[string, Files, Record<string, string>?]>([
    ['is named', {}, { 'spring.flyway.locations': 'classpath:migrations' }],
    ['is left to another tool', {}, { 'spring.flyway.enabled': 'false' }],
    ['is beside the usual one', inFolder({ 'V1__a.sql': CREATE })],
  ])('does not warn of a folder that %s', async (_, files, properties) => {
    const logger = new RecordingLogger();
    await contextOf({ files: { 'migrations/V1__a.sql': CREATE, ...files }, properties, logger }).check();
    expect(logger.lines).toEqual([]);
  });

  it('runs scripts on a database in memory, in the order given, and can pass over a failure', async () => {
    const files = { 'schema.sql': CREATE, 'seed/1.sql': insert('a'), 'seed/2.sql': `${insert('a')}\n${insert('b')}` };
    const properties = { 'spring.sql.init.data-locations': 'classpath*:seed/*.sql,optional:none.sql' };
    await expect(start({ files, properties })).rejects.toMatchObject({
      code: 'VERNAL_SQL_SCRIPT_FAILED',
      file: expect.stringMatching(/2.sql$/),
      line: 1,
    });
    const context = await start({ files, properties: { ...properties, 'spring.sql.init.continue-on-error': 'true' } });
    expect(await entriesOf(context.getBean<Kysely<Ledger>>(Kysely)).names()).toEqual(['a', 'b']);
  });

  it.skipIf(process.platform === 'win32')('takes a * for a wildcard only where a location has it', async () => {
    const files = {
      'a*[1]/schema.sql': CREATE,
      'a*[1]/seed.sql': insert('own'),
      'a*[1]/more/1.sql': insert('own too'),
      'ab1/seed.sql': insert('neighbour'),
    };
    const properties = { 'spring.sql.init.data-locations': 'classpath:se*.sql,more/*.sql' };
    const context = await start({ files, root: 'a*[1]', properties });
    expect(await entriesOf(context.getBean<Kysely<Ledger>>(Kysely)).names()).toEqual(['own', 'own too']);
  });

  it('runs nothing when both are switched off', async () => {
    const files = { 'schema.sql': 'nonsense', ...inFolder({ 'V1__a.sql': 'nonsense' }) };
    const context = await start({
      files,
      properties: { 'spring.sql.init.mode': 'never', 'spring.flyway.enabled': 'false' },
    });
    expect(await context.getBean<Kysely<Ledger>>(Kysely).introspection.getTables()).toEqual([]);
  });
});
