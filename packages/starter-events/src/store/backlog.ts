import { sql } from 'kysely';
import { NOBODY, subscriptionsIn } from './routing.js';
import { type EventTable, type Sql, type State, type Subscription, UNFINISHED } from './table.js';

/** The unfinished events of one type that are stored for one listener. */
export interface EventBacklog {
  /** Missing for events that nobody has subscribed to. */
  readonly listener: string | undefined;
  readonly type: string;
  readonly pending: number;
  readonly failed: number;
  /** Whether some process has run the listener within the last lease. */
  readonly isActive: boolean;
}

const PENDING = UNFINISHED.filter((state) => state !== 'failed');

/** With `stalled`, pending events are counted only for listeners that have a subscription which no process runs. */
export async function countBacklog(
  table: EventTable,
  lease: number,
  which: 'all' | 'stalled',
): Promise<EventBacklog[]> {
  const entries = new Map<string, { -readonly [Key in keyof EventBacklog]: EventBacklog[Key] }>();
  const entryFor = ({ listener, type }: Subscription) => {
    const key = `${listener} ${type}`;
    if (!entries.has(key)) {
      entries.set(key, { listener: listener || undefined, type, pending: 0, failed: 0, isActive: false });
    }
    return entries.get(key)!;
  };
  const inactive = new Set([NOBODY]);
  for (const found of await subscriptionsIn(table)) {
    entryFor(found).isActive = found.silence < lease;
    if (found.silence >= lease) inactive.add(found.listener);
  }

  const count = (where: Sql): Sql => sql`select state, listener, event_type as type, count(*) as count
    from vernal_events where ${where} group by state, listener, event_type`;
  const whose = which === 'all' ? sql`` : sql`and listener in (${sql.join([...inactive])})`;
  const counts = await table.rows<Subscription & { state: State; count: number }>(
    sql`${count(sql`state = 'failed'`)} union all ${count(sql`state in (${sql.join(PENDING)}) ${whose}`)}`,
  );
  for (const row of counts) entryFor(row)[row.state === 'failed' ? 'failed' : 'pending'] += Number(row.count);
  return [...entries.keys()].sort().map((key) => entries.get(key)!);
}
