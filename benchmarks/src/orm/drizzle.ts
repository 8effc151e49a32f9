import { createDrizzle, type SqliteDrizzle } from '@vernal/starter-drizzle';
import { eq, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/better-sqlite3';
import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { CREATE_TABLE, isAlone, measure, note, startVernal } from './workload.js';

const table = sqliteTable('notes', { id: integer().primaryKey(), title: text().notNull(), stars: integer().notNull() });

if (isAlone) {
  const db = drizzle(':memory:');
  db.run(sql.raw(CREATE_TABLE));
  await measure(
    () => db.transaction((tx) => tx.insert(table).values(note()).run()),
    async (id) => db.select().from(table).where(eq(table.id, id)).get(),
  );
} else {
  const vernal = await startVernal();
  const db = await createDrizzle<SqliteDrizzle>(vernal.db);
  await db.run(sql.raw(CREATE_TABLE));
  await measure(
    () => vernal.notes.add(() => db.insert(table).values(note()).run()),
    (id) => db.select().from(table).where(eq(table.id, id)).get(),
  );
}
