// pg-boss at its best. Its own workers rest at least half a second after each batch, so these fetch in a loop instead, a
// thousand jobs at a time, and complete each batch in one statement. A job that writes is completed in the transaction of
// its write. That is its own, as in Vernal, or with `batched` the whole batch's, where one failure would undo them all.
import { setTimeout as sleep } from 'node:timers/promises';
import { createRequire } from 'node:module';
import PgBoss from 'pg-boss';
import { CREATE_EFFECTS, handled, measure, type Order } from './workload.js';

interface Client {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[] }>;
}
interface Pool extends Client {
  connect(): Promise<Client & { release(): void }>;
  end(): Promise<void>;
}

const QUEUE = 'orders';
const WORKERS = 2;
const WRITERS = 4;
const IDLE_PAUSE = 20;
const isBatched = process.argv.includes('batched');

const pg = createRequire(import.meta.url)('pg') as { Pool: new (options: object) => Pool };
const pool = new pg.Pool({ connectionString: process.argv[2], max: 10 });
const through = (client: Client): PgBoss.Db => ({ executeSql: (text, values) => client.query(text, values) });
const boss = new PgBoss({ db: through(pool), schedule: false, supervise: false });
await boss.start();
await boss.createQueue(QUEUE);
await pool.query(CREATE_EFFECTS);

async function handle(jobs: PgBoss.Job<Order>[]): Promise<unknown> {
  if (!jobs.some(({ data }) => data.writes)) {
    jobs.forEach(handled);
    return boss.complete(QUEUE, jobs.map(({ id }) => id) as never);
  }
  if (isBatched) return commit(jobs);
  const writer = async (): Promise<void> => {
    while (jobs.length > 0) await commit(jobs.splice(-1));
  };
  return Promise.all(Array.from({ length: WRITERS }, writer));
}

async function commit(jobs: readonly PgBoss.Job<Order>[]): Promise<void> {
  const ids = jobs.map(({ id }) => id);
  const client = await pool.connect();
  await client.query('begin');
  for (const { data } of jobs) {
    handled();
    await client.query('insert into effects (id) values ($1)', [data.id]);
  }
  await boss.complete(QUEUE, ids as never, {}, { db: through(client) });
  await client.query('commit');
  client.release();
}

const stop = new AbortController();
const workers = Array.from({ length: WORKERS }, async () => {
  while (!stop.signal.aborted) {
    const jobs = await boss.fetch<Order>(QUEUE, { batchSize: 1000, priority: false });
    if (jobs.length > 0) await handle([...jobs]);
    if (jobs.length < 1000) await sleep(IDLE_PAUSE);
  }
});

await measure({
  publish: (orders) =>
    orders.length === 1 ? boss.send(QUEUE, orders[0]!) : boss.insert(orders.map((data) => ({ name: QUEUE, data }))),
  isDrained: async () => (await boss.getQueueSize(QUEUE, { before: 'completed' })) === 0,
});
stop.abort();
await Promise.all(workers);
await boss.stop({ graceful: false });
await pool.end();
