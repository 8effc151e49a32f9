import { sql } from 'kysely';
import type { TestDatabase } from '../../../../test/support/databases.js';
import { type Files, RecordingLogger, start } from '../support/context.js';
import { entriesOf, type Ledger, openDataSource } from '../support/ledger.js';

export const CREATE = 'create table entries (\n  name varchar(50) primary key\n);\n';

export const insert = (name: string): string => `insert into entries values ('${name}');`;

export const inFolder = (files: Files, folder = 'db/migration'): Files =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

/** A new database, a way to start an application on it, and ways to look at it from outside. */
export async function open(database: TestDatabase) {
  const url = await database.createDatabase();
  const db = openDataSource({ url }).getKysely<Ledger>();
  const logger = new RecordingLogger();
  const query = async (text: string) => (await sql.raw<Record<string, unknown>>(text).execute(db)).rows;
  return {
    url,
    db,
    logger,
    query,
    ...entriesOf(db),
    run: async (migrations: Files, properties?: Record<string, string>, others?: Files) =>
      (await start({ url, files: { ...inFolder(migrations), ...others }, properties, logger })).close(),
    history: () => query('select * from vernal_schema_history order by installed_rank'),
    tables: async () => (await db.introspection.getTables()).map(({ name }) => name).sort(),
  };
}
