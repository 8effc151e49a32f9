// Which listeners an event is stored for. The database knows, since the publisher may run another version of the
// application, or none of its listeners.
import { sql } from 'kysely';
import { EVENT_COLUMNS, type EventRow, type EventTable, FORMAT, type Sql, type Subscription } from './table.js';

/** The listener of an event that nobody has subscribed to yet. */
export const NOBODY = '';
const ROUTED_AT_ONCE = 50;

const COLUMNS = sql`${EVENT_COLUMNS}, due_at, queued_key, listener, state`;

/** An event that is being published. Its delay is in whole milliseconds. */
export interface NewEvent extends Omit<EventRow, 'format' | 'published_at'> {
  readonly delay: number;
}

/** Adds the subscriptions, or notes that they are still in use. */
export async function subscribe(table: EventTable, subscriptions: readonly Subscription[]): Promise<void> {
  if (subscriptions.length === 0) return;
  // In one order, so that two processes cannot deadlock.
  const rows = subscriptions
    .toSorted((one, other) => (`${one.type} ${one.listener}` < `${other.type} ${other.listener}` ? -1 : 1))
    .map(({ listener, type }) => sql`(${type}, ${listener}, ${table.now})`);
  await table.run(sql`insert into vernal_event_subscriptions (event_type, listener, seen_at)
    values ${sql.join(rows)} ${table.orUpdate('event_type, listener')} seen_at = ${table.now}`);
}

export async function subscriptionsIn(table: EventTable): Promise<(Subscription & { readonly silence: number })[]> {
  const rows = await table.rows<Subscription & { silence: number }>(
    sql`select listener, event_type as type, ${table.now} - seen_at as silence from vernal_event_subscriptions`,
  );
  return rows.map((row) => ({ ...row, silence: Number(row.silence) }));
}

/** Stores a row for each event and subscriber, or one for nobody. It takes no lock that another publisher would wait for. */
export async function insertEvents(table: EventTable, events: readonly NewEvent[]): Promise<void> {
  if (table.isMysql) return insertAfterReading(table, events);
  const rows = events.map(
    ({ event_id, event_type, event_key, payload, payload_types, context, delay }, place) =>
      sql`(${sql.raw(`${place}, ${delay}`)}, ${event_id}, ${event_type}, ${event_key}, ${payload}, ${payload_types}, ${context})`,
  );
  await table.run(sql`insert into vernal_events (${COLUMNS})
    with e (place, delay, event_id, event_type, event_key, payload, payload_types, context) as (values ${sql.join(rows)})
    select ${sql.lit(FORMAT)}, event_id, e.event_type, event_key, payload, payload_types, context,
      ${table.now}, ${table.now} + delay, event_key, coalesce(s.listener, ${sql.lit(NOBODY)}),
      case when s.listener is null then 'unrouted' when event_key is null then 'waiting' else 'new' end
    from e left join vernal_event_subscriptions as s on ${isForSubscriber(table, events)}
    order by place`);
}

/** MySQL would lock what an insert selects, until the caller's transaction ends. */
async function insertAfterReading(table: EventTable, events: readonly NewEvent[]): Promise<void> {
  const given = events.map(
    ({ event_type, event_key }, place) =>
      sql`select ${sql.lit(place)} as place, ${asStored(event_type)} as event_type, ${asStored(event_key)} as event_key`,
  );
  const routes = await table.rows<{ place: number; listener: string | null }>(sql`
    select place, s.listener from (${sql.join(given, sql` union all `)}) as e
    left join vernal_event_subscriptions as s on ${isForSubscriber(table, events)} order by place`);
  const rows = routes.map(({ place, listener }) => {
    const event = events[Number(place)]!;
    const values = valuesOf({ ...event, format: FORMAT }, table.now, sql`${table.now} + ${event.delay}`);
    return sql`(${values}, ${listener ?? NOBODY}, ${listener === null ? sql.lit('unrouted') : firstState(event)})`;
  });
  await insert(table, rows);
}

/** In a derived table, text would otherwise have the connection's collation. */
function asStored(text: string | null): Sql {
  return sql`convert(${text} using utf8mb4) collate utf8mb4_bin`;
}

/** Joins an event `e` to a subscription `s`, unless it would overtake one of its key that has still to be routed. */
function isForSubscriber(table: EventTable, events: readonly NewEvent[]): Sql {
  if (events.every(({ event_key }) => event_key === null)) return sql`s.event_type = e.event_type`;
  return sql`s.event_type = e.event_type and (select 1 from vernal_events as u ${table.using('vernal_events_queued')}
    where u.listener = ${sql.lit(NOBODY)} and u.queued_key = e.event_key and u.event_type = e.event_type limit 1) is null`;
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
