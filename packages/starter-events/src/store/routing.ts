// Which listeners an event is stored for. The database knows, since the publisher may run another version of the
// application, or none of its listeners.
import { sql } from 'kysely';
import { EVENT_COLUMNS, type EventRow, type EventTable, type Sql, type Subscription } from './table.js';

/** The listener of an event that nobody has subscribed to yet. */
export const NOBODY = '';
const ROUTED_AT_ONCE = 50;

const COLUMNS = sql`${EVENT_COLUMNS}, due_at, queued_key, listener, state`;

/** Adds the subscriptions, or notes that they are still in use. */
export async function subscribe(table: EventTable, subscriptions: readonly Subscription[]): Promise<void> {
  if (subscriptions.length === 0) return;
  // In one order, so that two processes cannot deadlock.
  const rows = subscriptions
    .toSorted((one, other) => (`${one.type} ${one.listener}` < `${other.type} ${other.listener}` ? -1 : 1))
    .map(({ listener, type }) => sql`(${type}, ${listener}, ${table.now})`);
  const orElse = table.isMysql ? sql`on duplicate key update` : sql`on conflict (event_type, listener) do update set`;
  await table.run(sql`insert into vernal_event_subscriptions (event_type, listener, seen_at)
    values ${sql.join(rows)} ${orElse} seen_at = ${table.now}`);
}

export async function subscriptionsIn(table: EventTable): Promise<(Subscription & { readonly silence: number })[]> {
  const rows = await table.rows<Subscription & { silence: number }>(
    sql`select listener, event_type as type, ${table.now} - seen_at as silence from vernal_event_subscriptions`,
  );
  return rows.map((row) => ({ ...row, silence: Number(row.silence) }));
}

/** Stores a row for each subscriber, or one for nobody. It takes no lock that another publisher would wait for. */
export async function insertEvent(
  table: EventTable,
  event: Omit<EventRow, 'published_at'>,
  delay: number,
): Promise<void> {
  const { event_type: type, event_key: key } = event;
  const values = valuesOf(event, table.now, sql`${table.now} + ${delay}`);
  // An event must not overtake one of its key that has still to be routed.
  const isInTurn =
    key === null
      ? sql``
      : sql`and not exists (select 1 from vernal_events ${table.using('vernal_events_queued')}
          where listener = ${sql.lit(NOBODY)} and queued_key = ${key} and event_type = ${type})`;
  const subscribers = sql`select listener from vernal_event_subscriptions where event_type = ${type} ${isInTurn}`;
  if (!table.isMysql) {
    await table.run(sql`insert into vernal_events (${COLUMNS})
      select ${values}, coalesce(listener, ${sql.lit(NOBODY)}),
        case when listener is null then 'unrouted' else ${firstState(event)} end
      from (select 1) as once left join (${subscribers}) as subscribers on true`);
    return;
  }
  // MySQL would lock what an insert selects, until the caller's transaction ends.
  const listeners = await table.rows<{ listener: string }>(subscribers);
  const rows = listeners.map(({ listener }) => sql`(${values}, ${listener}, ${firstState(event)})`);
  await insert(table, rows.length > 0 ? rows : [sql`(${values}, ${NOBODY}, 'unrouted')`]);
}

/** Gives the oldest events that were stored for nobody to the subscribers that there are now. Says if there were any. */
export async function routeWaitingEvents(table: EventTable, types: readonly string[]): Promise<boolean> {
  const oldest: number[] = [];
  for (const type of types) {
    oldest.push(...(await table.ids(table.first('unrouted', { listener: NOBODY, type }, ROUTED_AT_ONCE))));
  }
  if (oldest.length === 0) return false;
  const events = await table.rows<EventRow & { id: number; due_at: number }>(
    sql`select id, due_at, ${EVENT_COLUMNS} from vernal_events where id in (${sql.join(oldest)})
      order by id limit ${sql.lit(ROUTED_AT_ONCE)}`,
  );
  const subscriptions = await subscriptionsIn(table);
  const routable = events.filter((event) => subscriptions.some(({ type }) => type === event.event_type));
  if (routable.length === 0) return false;
  await table.transactions.execute(async (status) => {
    // Another process has been first.
    if ((await table.delete(routable.map(({ id }) => id))) < routable.length) return status.setRollbackOnly();
    for (const listener of new Set(subscriptions.map((subscription) => subscription.listener))) {
      const rows = routable
        .filter(({ event_type }) =>
          subscriptions.some((other) => other.listener === listener && other.type === event_type),
        )
        .map((event) => sql`(${valuesOf(event, event.published_at, event.due_at)}, ${listener}, ${firstState(event)})`);
      if (rows.length > 0) await insert(table, rows);
    }
  });
  return true;
}

function insert(table: EventTable, rows: readonly Sql[]): Promise<unknown> {
  return table.run(sql`insert into vernal_events (${COLUMNS}) values ${sql.join(rows)}`);
}

function valuesOf(event: Omit<EventRow, 'published_at'>, publishedAt: Sql | number, dueAt: Sql | number): Sql {
  const { format, event_id, event_type, event_key, payload, payload_types, context } = event;
  return sql.join([
    format,
    event_id,
    event_type,
    event_key,
    payload,
    payload_types,
    context,
    publishedAt,
    dueAt,
    event_key,
  ]);
}

function firstState({ event_key }: Pick<EventRow, 'event_key'>): Sql {
  return sql.lit(event_key === null ? 'waiting' : 'new');
}
