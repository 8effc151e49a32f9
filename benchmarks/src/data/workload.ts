import type { Generated, Kysely } from 'kysely';
import { isQuick, median } from '../harness/measure.js';

export interface Schema {
  notes: { id: Generated<number>; title: string; stars: number };
}

export interface Note {
  readonly id?: number;
  readonly title: string;
  readonly stars: number;
}

export interface Contestant {
  readonly lookUp: (id: number) => Promise<{ id: number } | undefined>;
  readonly insert: (title: string) => Promise<unknown>;
  readonly insertAll: (notes: readonly Note[]) => Promise<unknown>;
  readonly saveAll: (notes: readonly Note[]) => Promise<unknown>;
}

/** For one call: microseconds for one row, and milliseconds for many. */
export type Sample = Readonly<Record<keyof Contestant | 'saveAllWithIds', number>>;

const ROWS = 1000;
const CALLS = isQuick ? 100 : 30_000;
const MANY = 10_000;
const BULK_CALLS = isQuick ? 1 : 15;

/** Times the calls on a table of notes, and prints the sample. */
export async function measure(db: Kysely<Schema>, { lookUp, insert, insertAll, saveAll }: Contestant): Promise<void> {
  await db.schema
    .createTable('notes')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('title', 'text', (column) => column.notNull())
    .addColumn('stars', 'integer', (column) => column.notNull())
    .execute();
  // Inserts come first, so that look-ups pay for the async context that transactions switch on.
  for (let row = 0; row < ROWS; row++) await insert('A note');
  const notes = Array.from({ length: MANY }, (_, index) => ({ title: `Note ${index}`, stars: index % 5 }));
  const numbered = notes.map((note, index) => ({ id: index + 1, ...note }));
  const sample: Sample = {
    insert: await time(() => insert('A note')),
    lookUp: await time(async (call) => {
      const id = (call % ROWS) + 1;
      if ((await lookUp(id))?.id !== id) throw new Error(`Note ${id} was not found.`);
    }),
    insertAll: await timeBulk(db, () => insertAll(notes)),
    saveAll: await timeBulk(db, () => saveAll(notes)),
    saveAllWithIds: await timeBulk(db, () => saveAll(numbered)),
  };
  console.log(JSON.stringify(sample));
}

async function time(call: (index: number) => Promise<unknown>): Promise<number> {
  for (let index = 0; index < CALLS / 3; index++) await call(index);
  const start = performance.now();
  for (let index = 0; index < CALLS; index++) await call(index);
  return ((performance.now() - start) * 1000) / CALLS;
}

/** Each call fills an empty table. */
async function timeBulk(db: Kysely<Schema>, call: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < BULK_CALLS; round++) {
    await db.deleteFrom('notes').execute();
    const start = performance.now();
    await call();
    times.push(performance.now() - start);
    const { total } = await db.selectFrom('notes').select(db.fn.countAll().as('total')).executeTakeFirstOrThrow();
    if (total !== MANY) throw new Error('Some notes were not stored.');
  }
  return median(times);
}
