import { TransactionTemplate } from '@vernal/starter-data';
import { Kysely, sql } from 'kysely';
import { OrderPlaced, start } from './application.js';
import { CREATE_EFFECTS, measure, type Order } from './workload.js';

const context = await start(process.argv[2]!);
const [db, transactions] = [context.getBean<Kysely<unknown>>(Kysely), context.getBean(TransactionTemplate)];
const publish = (order: Order): Promise<void> => context.publishEvent(new OrderPlaced(order));
await sql.raw(CREATE_EFFECTS).execute(db);

await measure({
  publish: (orders) =>
    orders.length === 1 ? publish(orders[0]!) : transactions.execute(() => Promise.all(orders.map(publish))),
  isDrained: async () =>
    (await sql`select 1 from vernal_events where state in ('waiting', 'running') limit 1`.execute(db)).rows.length ===
    0,
});
await context.close();
