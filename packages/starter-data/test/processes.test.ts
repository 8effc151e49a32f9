import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sql } from 'kysely';
import { describe, expect, it, onTestFinished } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { isPgBouncerInstalled, throughPgBouncer } from '../../../test/support/pgbouncer.js';
import { type Files, folderWith, LEDGER_MIGRATION } from './support/context.js';
import { entriesOf, type Ledger, openDataSource } from './support/ledger.js';

const starter = fileURLToPath(new URL('..', import.meta.url));

/** An application with a copy of the starter, which sees only the drivers that the application has. */
function install(files: Files, drivers = ['better-sqlite3', 'pg', 'mysql2']): string {
  const folder = folderWith({
    'package.json': JSON.stringify({ name: 'app', type: 'module', dependencies: { '@vernal/starter-data': '*' } }),
    'src/app.js': readFileSync(join(starter, 'test/fixtures/application.js')),
    ...files,
  });
  for (const name of ['@vernal/core', '@vernal/boot', 'kysely', 'zod', ...drivers]) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join(starter, 'node_modules', name)), link);
  }
  for (const name of ['dist', 'package.json']) {
    cpSync(join(starter, name), join(folder, 'node_modules/@vernal/starter-data', name), { recursive: true });
  }
  return folder;
}

function launch(folder: string, url: string | undefined, task = 'start') {
  const child = spawn(process.execPath, ['src/app.js', task], {
    cwd: folder,
    env: url ? { SPRING_DATASOURCE_URL: url } : {},
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk: Buffer) => (output += chunk.toString()));
  return {
    child,
    output: () => output,
    ended: once(child, 'close').then(([code]) => ({ code: code as number, output })),
  };
}

describeDatabases((database) => {
  const namesIn = (url: string) => entriesOf(openDataSource({ url }).getKysely<Ledger>()).names();

  it('three processes start at once on an empty database, and each migration runs once', async () => {
    const url = await database.createDatabase();
    const later = Array.from({ length: 30 }, (_, n) => [
      `db/migration/V${n + 2}__add.sql`,
      `create table t${n} (a int); insert into entries values ('${n}')`,
    ]);
    const folder = install({ ...LEDGER_MIGRATION, ...Object.fromEntries(later) });
    const results = await Promise.all([1, 2, 3].map(() => launch(folder, url).ended));
    expect(results).toEqual(Array(3).fill({ code: 0, output: expect.stringContaining('ready: kysely') }));
    expect(results.flatMap(({ output }) => output.match(/Applied the migration/g) ?? [])).toHaveLength(31);
    expect(await namesIn(url)).toHaveLength(30);
  });

  it.runIf(database.name === 'PostgreSQL' && isPgBouncerInstalled)(
    'a process that is killed while it migrates through PgBouncer leaves no lock',
    async () => {
      const url = await database.createDatabase();
      const pooled = await throughPgBouncer(url);
      const db = openDataSource({ url }).getKysely();
      const locks = async () => (await sql`select 1 from pg_locks where locktype = 'advisory'`.execute(db)).rows;
      const blocker = await db.startTransaction().execute();
      await sql`select pg_advisory_xact_lock(1)`.execute(blocker);
      const waits = "insert into entries values ('a'); select pg_advisory_xact_lock(1);";
      const folder = install({ ...LEDGER_MIGRATION, 'db/migration/V2__wait.sql': waits });

      const { child, ended } = launch(folder, pooled);
      // The blocker's, the migration lock, and the one that the script waits for.
      await expect.poll(locks, { timeout: 25_000 }).toHaveLength(3);
      child.kill('SIGKILL');
      await ended;
      await blocker.rollback().execute();
      await expect.poll(locks, { timeout: 25_000 }).toEqual([]);
      expect(await launch(folder, pooled).ended).toMatchObject({ code: 0 });
      expect(await namesIn(url)).toEqual(['a']);
    },
  );

  it('every acknowledged write outlives SIGKILL, and no transaction is left half done', async () => {
    const url = await database.createDatabase();
    const { child, output, ended } = launch(install(LEDGER_MIGRATION), url, 'write');
    const acknowledged = () => Array.from(output().matchAll(/^saved (.+)\n/gm), ([, name]) => name);
    child.stdout.on('data', () => acknowledged().length >= 200 && child.kill('SIGKILL'));
    await ended;
    const names = await namesIn(url);
    expect(acknowledged().length).toBeGreaterThanOrEqual(200);
    expect(names).toEqual(expect.arrayContaining(acknowledged()));
    expect(names.filter((name) => name.endsWith('twin'))).toHaveLength(names.length / 2);
  });

  it('idle connections do not keep a finished program alive', async () => {
    expect(await launch(install({}), await database.createDatabase(), 'leave-open').ended).toMatchObject({ code: 0 });
  });
});

describe('under boot', () => {
  const SCANNED = {
    'src/entries.js': `import { CrudRepository, Mapper } from '@vernal/starter-data';
      import { z } from 'zod';
      export class EntryRepository extends CrudRepository({ table: 'entries', schema: z.object({ id: z.number() }) }) {}
      export class EntryMapper {}
      Mapper()(EntryMapper);`,
  };

  it('installing the starter is enough to find repositories and mappers', async () => {
    const { output } = await launch(install(SCANNED), undefined).ended;
    expect(output).toContain('ready: entryMapper entryRepository kysely\n');
    expect(output).not.toContain('"warn"');
  });

  it('a named data source beside the default one starts with no warning', async () => {
    const files = { 'application.properties': 'spring.datasources.entryArchive.url=sqlite::memory:' };
    const { output } = await launch(install(files), 'sqlite::memory:').ended;
    expect(output).toContain('ready: entryArchive kysely\n');
    expect(output).not.toContain('"warn"');
  });

  it('excluding DataSourceAutoConfiguration starts with no database and no driver', async () => {
    const ended = await launch(
      install({ ...LEDGER_MIGRATION, ...SCANNED }, []),
      'postgres://127.0.0.1/unused',
      'exclude',
    ).ended;
    expect(ended).toEqual({ code: 0, output: expect.stringContaining('ready: \n') });
  });

  it.each([
    ['postgres://127.0.0.1/unused', 'npm install pg', []],
    ['mysql://127.0.0.1/unused', 'npm install mysql2', []],
    [undefined, 'npm install better-sqlite3@12", or set spring.datasource.url', ['pg']],
  ])('a missing driver for %s gives the command that installs it', async (url, command, drivers) => {
    expect(await launch(install({}, drivers), url).ended).toEqual({
      code: 1,
      output: expect.stringContaining(command),
    });
  });

  it('with no URL and no driver at all there is no database, which stops only a bean that needs one', async () => {
    const needy = `import { Autowired, Service } from '@vernal/core';
      import { Kysely } from 'kysely';
      export class Notes { constructor(db) { this.db = db; } }
      Autowired(Kysely)(Notes, undefined, 0);
      Service()(Notes);`;
    expect(await launch(install({}, []), undefined).ended).toEqual({
      code: 0,
      output: expect.stringMatching(/There is no data source.*npm install better-sqlite3.*ready: \n/s),
    });
    expect(await launch(install({ 'src/notes.js': needy }, []), undefined).ended).toEqual({
      code: 1,
      output: expect.stringMatching(/Notes needs a Kysely.*npm install better-sqlite3/s),
    });
  });
});
