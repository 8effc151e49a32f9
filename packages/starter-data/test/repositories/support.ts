import { contextValue } from '@vernal/core';
import type { ScrollPage, ScrollRequest } from '@vernal/starter-data';
import { type KyselyPlugin, sql } from 'kysely';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { openDataSource } from '../support/ledger.js';

export type Tables = Record<string, Record<string, unknown>>;

export const Tenant = contextValue<string>('tenant');

const TYPES = {
  sqlite: { COUNTER: 'integer', INSTANT: 'timestamp', LOOSE: 'varchar(20) collate nocase' },
  postgresql: { COUNTER: 'serial', INSTANT: 'timestamptz', LOOSE: 'citext' },
  mysql: { COUNTER: 'int auto_increment', INSTANT: 'datetime(6)', LOOSE: 'varchar(20)' },
};

/** A new database. `COUNTER`, `INSTANT` and `LOOSE` (text that ignores case) stand for each database's own types. */
export async function openWith(database: TestDatabase, statements: string[], plugins: KyselyPlugin[] = []) {
  const url = await database.createDatabase();
  const db = openDataSource({ url, plugins }).getKysely<Tables>();
  if (database.dialect === 'postgresql' && statements.join().includes('LOOSE'))
    await sql`create extension citext`.execute(db);
  for (const text of statements)
    await sql.raw(text.replace(/COUNTER|INSTANT|LOOSE/g, (name) => TYPES[database.dialect][name])).execute(db);
  return { db, url };
}

/** Every row, a page at a time. */
export async function scrolled<T>(
  source: { scroll(request: ScrollRequest): Promise<ScrollPage<T>> },
  request: Pick<ScrollRequest, 'size' | 'sort'>,
): Promise<T[]> {
  const rows: T[] = [];
  for (let after: string | null | undefined; after !== null && rows.length < 1000;) {
    const page = await source.scroll({ ...request, after });
    rows.push(...page.content);
    after = page.next;
  }
  return rows;
}
