import type { Generated, Kysely } from 'kysely';
import { isQuick } from '../harness/measure.js';

export interface Schema {
  notes: { id: Generated<number>; title: string; stars: number };
}

/** Microseconds for one call. */
export interface Sample {
  readonly lookUp: number;
  readonly insert: number;
}

const ROWS = 1000;
const CALLS = isQuick ? 100 : 30_000;

/** Times the two calls on a table of notes, and prints the sample. */
export async function measure(
  db: Kysely<Schema>,
  lookUp: (id: number) => Promise<{ id: number } | undefined>,
  insert: (title: string) => Promise<unknown>,
): Promise<void> {
  await db.schema
    .createTable('notes')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('title', 'text', (column) => column.notNull())
    .addColumn('stars', 'integer', (column) => column.notNull())
    .execute();
  // Inserts come first, so that look-ups pay for the async context that transactions switch on.
  for (let row = 0; row < ROWS; row++) await insert('A note');
  const sample: Sample = {
    insert: await time(() => insert('A note')),
    lookUp: await time(async (call) => {
      const id = (call % ROWS) + 1;
      if ((await lookUp(id))?.id !== id) throw new Error(`Note ${id} was not found.`);
    }),
  };
  console.log(JSON.stringify(sample));
}

async function time(call: (index: number) => Promise<unknown>): Promise<number> {
  for (let index = 0; index < CALLS / 3; index++) await call(index);
  const start = performance.now();
  for (let index = 0; index < CALLS; index++) await call(index);
  return ((performance.now() - start) * 1000) / CALLS;
}
