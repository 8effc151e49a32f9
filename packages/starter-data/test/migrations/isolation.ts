import { createRequire } from 'node:module';
import { Bean, Configuration } from '@vernal/core';
import { type Dialect, Kysely, MysqlDialect, PostgresDialect, sql, SqliteDialect } from 'kysely';
import { describe, expect, it } from 'vitest';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { start } from '../support/context.js';
import { CREATE, inFolder, insert, open } from './support.js';

const require = createRequire(import.meta.url);

/** A script that changes all it can of its connection, and a query whose one value shows those things. */
export const SESSIONS = {
  sqlite: {
    change: `pragma ignore_check_constraints = on; pragma recursive_triggers = on; pragma case_sensitive_like = on;
      attach ':memory:' as other; create table other.t (a); create temp table entries (name); pragma query_only = on;`,
    show: `select (select * from pragma_ignore_check_constraints) || (select * from pragma_recursive_triggers)
      || ('a' like 'A') || (select count(*) from pragma_database_list where name = 'other')`,
  },
  postgresql: {
    change: `set check_function_bodies = off; set my.tenant = 'x'; set time zone 'Asia/Tokyo'; prepare p as select 1;
      select pg_advisory_lock(7); create temp table entries (name text); set search_path = ''; set role pg_monitor;`,
    show: `select concat(current_setting('check_function_bodies'), current_setting('my.tenant', true), current_user,
      current_setting('timezone'), (select count(*) from pg_prepared_statements where from_sql),
      (select count(*) from pg_locks where locktype = 'advisory' and objid = 7))`,
  },
  mysql: {
    change: `set foreign_key_checks = 0, @tenant = 'x', time_zone = '+09:00'; lock tables entries write;
      create temporary table entries (name text); use information_schema; set names latin1;`,
    show: "select concat(@@foreign_key_checks, coalesce(@tenant, ''), @@time_zone, @@character_set_client)",
  },
};

function ownDialect({ dialect }: TestDatabase, url: string): Dialect {
  if (dialect === 'sqlite') return new SqliteDialect({ database: new (require('better-sqlite3'))(url.slice(7)) });
  if (dialect === 'mysql')
    return new MysqlDialect({ pool: require('mysql2').createPool({ uri: url, connectionLimit: 1 }) });
  return new PostgresDialect({ pool: new (require('pg').Pool)({ connectionString: url }).on('error', () => {}) });
}

export function isolation(database: TestDatabase): void {
  const { change, show } = SESSIONS[database.dialect];
  const note = (label: string) => `insert into notes values ('${label}', (${show}));`;
  const FIRST = `${CREATE} create table notes (label varchar(20), state varchar(200)); ${note('before')}`;

  describe("a script's changes to its connection", () => {
    const kinds = ['the default', "the application's own", ...(database.name === 'SQLite' ? ['one in memory'] : [])];

    it.each(kinds)('reach no other script, and not the application, on %s data source', async (kind) => {
      const url = kind === 'one in memory' ? 'sqlite::memory:' : await database.createDatabase();
      @Configuration()
      class Own {
        @Bean()
        db(): Kysely<unknown> {
          return new Kysely({ dialect: ownDialect(database, url) });
        }
      }
      const context = await start({
        ...(kind === "the application's own" ? { classes: [Own] } : { url }),
        properties: { 'spring.sql.init.mode': 'always', 'spring.datasource.pool.max-size': '1' },
        files: {
          ...inFolder({ 'V1__a.sql': FIRST, 'V2__b.sql': change, 'V3__c.sql': insert('a') + note('migration') }),
          'schema.sql': change,
          'data.sql': insert('b') + note('script'),
        },
      });
      const db = context.getBean<Kysely<unknown>>(Kysely);
      const rows = async (text: string) => (await sql.raw(text).execute(db)).rows;
      await rows(note('application'));
      expect(await rows('select distinct state from notes')).toHaveLength(1);
      expect(await rows('select label from notes')).toHaveLength(4);
      expect(await rows('select name from entries')).toHaveLength(2);
      expect(await rows('select version from vernal_schema_history where success = 1')).toHaveLength(3);
    });
  });

  describe('a migration with no transaction', () => {
    const ALONE = { sqlite: 'vacuum;', postgresql: 'create index concurrently on entries (name);', mysql: 'do 1;' };
    const outside = (text: string) => ({ 'V1__a.sql': FIRST, 'V2__b.sql': `-- vernal:no-transaction\n${text}` });

    it('runs once among several starts, and keeps its changes to itself', async () => {
      const { run, query, names } = await open(database);
      const files = { ...outside(ALONE[database.dialect] + insert('a') + change), 'V3__c.sql': note('after') };
      await Promise.all([1, 2, 3].map(() => run(files, { 'spring.datasource.pool.max-size': '1' })));
      expect(await names()).toEqual(['a']);
      expect(await query('select count(*) as notes from notes group by state')).toEqual([{ notes: 2 }]);
    });

    it('stops later starts once it has failed part-way', async () => {
      const { run } = await open(database);
      await expect(run(outside(`${insert('a')} nonsense;`))).rejects.toMatchObject({ rolledBack: false });
      await expect(run(outside(insert('a')))).rejects.toMatchObject({ code: 'VERNAL_MIGRATION_UNFINISHED' });
    });

    it('may have transactions of its own, if it ends them', async () => {
      const { run, names } = await open(database);
      await expect(run(outside(`begin; ${insert('a')}`))).rejects.toThrow('begins a transaction that the script never');
      await run(outside(`begin; ${insert('a')} rollback; begin; ${insert('b')} commit;`));
      expect(await names()).toEqual(['b']);
    });
  });
}
