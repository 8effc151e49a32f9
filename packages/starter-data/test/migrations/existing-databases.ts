import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { programOf } from '../../../../test/support/database-servers.js';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { CREATE, insert, open } from './support.js';

const REBUILD = `drop table if exists entries;\n${CREATE}`;
const BASELINE = { 'spring.flyway.baseline-on-migrate': 'true' };
/** A database that release 0.1.0 migrated, as each server's own tool dumped it. */
const RELEASED = join(import.meta.dirname, '../fixtures/history-1');

async function dump({ name }: TestDatabase, url: string): Promise<string> {
  const { hostname, port, username, password, pathname } = new URL(url);
  const login = ['--no-defaults', '-h', hostname, '-P', port, '-u', username, `-p${password}`];
  const [program, args] =
    name === 'PostgreSQL'
      ? [programOf(name, 'pg_dump'), ['--schema-only', url]]
      : name === 'MariaDB'
        ? [programOf(name, 'mariadb-dump'), [...login, pathname.slice(1)]]
        : [programOf('MySQL', 'mysqldump'), [...login, pathname.slice(1)]];
  return (await promisify(execFile)(program, args)).stdout;
}

export function existingDatabases(database: TestDatabase): void {
  async function withRows() {
    const opened = await open(database);
    await opened.query(CREATE);
    await opened.add('kept');
    return opened;
  }

  describe('a database that has tables', () => {
    it('is refused untouched while it has no history', async () => {
      const { run, names, tables } = await withRows();
      await expect(run({ 'V1__dump.sql': REBUILD })).rejects.toMatchObject({
        code: 'VERNAL_MIGRATION_DATABASE_NOT_EMPTY',
        tables: [expect.stringMatching(/\.entries$/)],
      });
      expect([await names(), await tables()]).toEqual([['kept'], ['entries']]);
    });

    it('is refused when its history is empty', async () => {
      const { run, query, add, names } = await open(database);
      await run({ 'V1__dump.sql': REBUILD });
      await add('kept');
      await query('delete from vernal_schema_history');
      await expect(run({ 'V1__dump.sql': REBUILD })).rejects.toThrow('has tables and no migration history');
      expect(await names()).toEqual(['kept']);
    });

    it('runs only what is above its baseline, for good', async () => {
      const { run, names, history } = await withRows();
      const files = { 'V2__dump.sql': REBUILD, 'V2.1__add.sql': insert('new') };
      await run(files, { ...BASELINE, 'spring.flyway.baseline-version': '2' });
      await run({ ...files, 'V1__late.sql': REBUILD, 'V2__dump.sql': "'" }, { 'spring.flyway.out-of-order': 'true' });
      expect(await names()).toEqual(['kept', 'new']);
      expect(await history()).toMatchObject([{ version: '2', format_version: 1, checksum: '' }, { version: '2.1' }]);
    });

    it("does not count Vernal's own, and an empty database gets no baseline", async () => {
      const { run, query, names } = await open(database);
      await query('create table vernal_job_lock (name varchar(100))');
      await run({ 'V1__a.sql': CREATE + insert('a') }, BASELINE);
      expect(await names()).toEqual(['a']);
    });

    it('opens with the history of release 0.1.0', async () => {
      const { run, names, history } = await open(database);
      const folder = join(RELEASED, 'db/migration');
      const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
      const schema = readFileSync(join(RELEASED, `${database.dialect}.sql`));
      await run({}, { 'spring.sql.init.mode': 'always' }, { 'schema.sql': schema });
      const before = await history();
      await run({ ...files, 'V2__add.sql': insert('new') }, { 'spring.flyway.placeholders.owner': 'ann' });
      expect(await names()).toEqual(['${owner}', 'café', 'new']);
      expect(await history()).toEqual([...before, expect.objectContaining({ installed_rank: 4, version: '2' })]);
    });
  });

  it.skipIf(database.name === 'SQLite')("takes the server's own dump as a first migration", async () => {
    const source = await withRows();
    await source.query('create table links (name varchar(50), foreign key (name) references entries (name))');
    await source.query('create view listed as select name from entries');
    const trigger =
      database.dialect === 'mysql'
        ? ['create trigger shout before insert on entries for each row begin set new.name = upper(new.name); end']
        : [
            'create function shout() returns trigger as $$ begin new.name = upper(new.name); return new; end $$ language plpgsql',
            'create trigger shout before insert on entries for each row execute function shout()',
          ];
    for (const statement of trigger) await source.query(statement);
    const files = { 'V1__dump.sql': await dump(database, source.url), 'V2__add.sql': insert('new') };
    await expect(source.run(files)).rejects.toMatchObject({ code: 'VERNAL_MIGRATION_DATABASE_NOT_EMPTY' });
    expect(await source.names()).toEqual(['kept']);

    const copy = await open(database);
    await copy.run(files);
    expect(await copy.query('select name from listed')).toContainEqual({ name: 'NEW' });
    const withHistory = { 'V1__dump.sql': await dump(database, copy.url) };
    await expect((await open(database)).run(withHistory)).rejects.toThrow('would replace the history of migrations');
  });

  describe("Flyway's history", () => {
    type Row = [type: string, version: string | null, description: string, checksum?: number, success?: boolean];
    // What Flyway's formula gives for REBUILD and for insert('seed').
    const [REBUILD_CRC, SEED_CRC] = [1538931109, -2075286557];

    async function migratedByFlyway(rows: Row[], table = 'flyway_schema_history') {
      const opened = await withRows();
      await opened.query(`create table ${table} (
        installed_rank int not null primary key, version varchar(50), description varchar(200) not null,
        type varchar(20) not null, script varchar(1000) not null, checksum int, installed_by varchar(100) not null,
        installed_on timestamp not null default current_timestamp, execution_time int not null, success boolean not null)`);
      let rank = 0;
      const record = ([type, version, description, checksum, success = true]: Row) =>
        opened.query(`insert into ${table} values (${rank++}, ${version && `'${version}'`}, '${description}', '${type}',
          '${description}.sql', ${checksum ?? null}, 'app', current_timestamp, 5, ${success})`);
      for (const row of rows) await record(row);
      return { ...opened, record };
    }

    it('is adopted, and left as it is', async () => {
      const { run, names, query, record } = await migratedByFlyway([
        ['SCHEMA', null, '<< Flyway Schema Creation >>'],
        ['BASELINE', '1', '<< Flyway Baseline >>'],
        ['SQL', '01.10', 'dump', REBUILD_CRC],
        ['JDBC', '2', 'in Java'],
        ['SQL', '3', 'deleted', 1],
        ['DELETE', '3', 'deleted', 1],
        ['SQL', '4', 'undone', 1],
        ['UNDO_SQL', '4', 'undone', 1],
        ['SQL', null, 'same seed', SEED_CRC],
        ['SQL', null, 'changed', SEED_CRC],
      ]);
      const before = await query('select * from flyway_schema_history');
      const files = {
        'V1__old.sql': REBUILD,
        'V1_10__dump.sql': `\uFEFF${REBUILD.replaceAll('\n', '\r\n')}`,
        'V3__anew.sql': insert('three'),
        'V4__undone.sql': insert('four'),
        'R__same_seed.sql': insert('seed'),
        'R__changed.sql': insert('changed'),
      };
      await run(files);
      expect(await query('select * from flyway_schema_history')).toEqual(before);
      await record(['SQL', '5', 'later', REBUILD_CRC]);
      await run({ ...files, 'V5__later.sql': REBUILD });
      await query('drop table flyway_schema_history');
      await run({ ...files, 'V5__later.sql': REBUILD });
      expect(await names()).toEqual(['changed', 'four', 'kept', 'three']);
    });

    it.each<[string, Row]>([
      ['VERNAL_MIGRATION_CHANGED', ['SQL', '1', 'dump', 7]],
      ['VERNAL_MIGRATION_UNFINISHED', ['SQL', '1', 'dump', REBUILD_CRC, false]],
    ])('stops with %s where Flyway would stop', async (code, row) => {
      const { run, names } = await migratedByFlyway([row]);
      await expect(run({ 'V1__dump.sql': REBUILD })).rejects.toMatchObject({ code });
      expect(await names()).toEqual(['kept']);
    });

    it('is found under the name in spring.flyway.table', async () => {
      const { run, names, query } = await migratedByFlyway([['SQL', '1', 'dump', REBUILD_CRC]], 'schema_version');
      const files = { 'V1__dump.sql': REBUILD, 'V2__add.sql': insert('new') };
      await run(files, { 'spring.flyway.table': 'schema_version' });
      await query('drop table schema_version');
      await run(files, { 'spring.flyway.table': 'schema_version' });
      expect(await names()).toEqual(['kept', 'new']);
    });
  });
}
