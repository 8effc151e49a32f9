// Starts an application on a table of waiting events, and times the first of them.
import { DataSource } from '@vernal/starter-data';
import { sql } from 'kysely';
import { isQuick } from '../harness/measure.js';
import { start } from './application.js';
import { whenHandled } from './workload.js';

export interface BacklogSample {
  /** Events a second. */
  readonly rate: number;
  /** The live heap while they are being handled, in MB. */
  readonly heap: number;
}

const TIMED = isQuick ? 200 : 900;
const ROUNDS = isQuick ? 1 : 3;
const KEYS = { none: sql`null`, one: sql`'k'`, many: sql`n::text` };
const [url, size, keys] = process.argv.slice(2) as [string, string, keyof typeof KEYS];
const dataSource = new DataSource({ url });

/** The rows that publishing would have stored, in one statement. PostgreSQL gets no time to analyse them. */
async function fill(count: number): Promise<void> {
  const db = dataSource.getKysely();
  await sql`truncate vernal_events`.execute(db);
  await sql`insert into vernal_events
      (format, event_id, event_type, event_key, queued_key, payload, published_at, due_at, listener, state)
    select 1, gen_random_uuid(), 'orders.placed', ${KEYS[keys]}, ${KEYS[keys]}, '{"id":' || n || ',"writes":false}', n, n,
      'confirm', ${keys === 'none' ? 'waiting' : 'new'}
    from generate_series(1, ${count}::integer) as n`.execute(db);
  await sql`checkpoint`.execute(db);
}

async function drain(): Promise<BacklogSample> {
  const done = whenHandled(TIMED);
  const context = await start(url);
  const begun = performance.now();
  await done;
  const rate = (TIMED * 1000) / (performance.now() - begun);
  globalThis.gc!();
  const heap = process.memoryUsage().heapUsed / 2 ** 20;
  await context.close();
  return { rate, heap };
}

await (await start(url)).close();
await fill(1000);
await drain();
const samples: BacklogSample[] = [];
for (let round = 0; round < ROUNDS; round++) {
  // A large backlog takes long to store, and one round hardly shortens it.
  if (round === 0 || Number(size) < ROUNDS * 1000) await fill(Number(size));
  samples.push(await drain());
}
console.log(JSON.stringify(samples));
await dataSource.close();
