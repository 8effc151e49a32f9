import { createRequire } from 'node:module';
import { Kysely, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely';
import { measure, type Note, type Schema } from './workload.js';

const Database = createRequire(import.meta.url)('better-sqlite3') as new (file: string) => SqliteDatabase;

/** Kysely's own driver prepares each statement again. This one keeps the short ones, as Vernal's does. */
function keepingStatements(database: SqliteDatabase): SqliteDatabase {
  const kept = new Map<string, SqliteStatement>();
  return {
    close: () => database.close(),
    prepare(sql) {
      const statement = kept.get(sql) ?? database.prepare(sql);
      if (sql.length <= 20_000) kept.set(sql, statement);
      return statement;
    },
  };
}

const database = keepingStatements(new Database(':memory:'));
const db = new Kysely<Schema>({ dialect: new SqliteDialect({ database }) });
const insertAll = (notes: readonly Note[]): Promise<unknown> => db.insertInto('notes').values(notes).execute();

await measure(db, {
  lookUp: (id) => db.selectFrom('notes').selectAll().where('id', '=', id).executeTakeFirst(),
  insert: (title) => db.transaction().execute((trx) => trx.insertInto('notes').values({ title, stars: 3 }).execute()),
  insertAll,
  saveAll: insertAll,
});
await db.destroy();
