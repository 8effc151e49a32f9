import { createRequire } from 'node:module';
import { Kysely, type SqliteDatabase, SqliteDialect } from 'kysely';
import { measure, type Schema } from './workload.js';

const Database = createRequire(import.meta.url)('better-sqlite3') as new (file: string) => SqliteDatabase;
const db = new Kysely<Schema>({ dialect: new SqliteDialect({ database: new Database(':memory:') }) });

await measure(
  db,
  (id) => db.selectFrom('notes').selectAll().where('id', '=', id).executeTakeFirst(),
  (title) => db.transaction().execute((trx) => trx.insertInto('notes').values({ title, stars: 3 }).execute()),
);
await db.destroy();
