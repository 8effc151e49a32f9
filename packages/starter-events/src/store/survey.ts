import { sql } from 'kysely';
import { NOBODY } from './routing.js';
import type { EventTable, Sql, Subscription } from './table.js';

const SURVEYED = ['unrouted', 'new', 'released', 'waiting', 'running', 'suspect'] as const;

/** For each state, the milliseconds until the subscription's first row in it is due, or `null` if it has none. */
export type Outlook = Subscription & Readonly<Record<(typeof SURVEYED)[number], number | null>>;

/** One query that only reads, which is all that an idle process costs the database at each poll. */
export function survey(table: EventTable, listeners: readonly string[]): Promise<Outlook[]> {
  // MariaDB would sort every row of such a subquery. The index that it is held to gives them in this order anyway.
  const inOrder = table.isMysql ? sql`` : sql`order by e.due_at`;
  const firstDue = (state: (typeof SURVEYED)[number]): Sql => sql`
    (select e.due_at from vernal_events as e ${table.using('vernal_events_due')}
      where e.state = ${sql.lit(state)} and e.event_type = s.event_type
        and e.listener = ${state === 'unrouted' ? sql.lit(NOBODY) : sql`s.listener`}
      ${inOrder} limit 1) - ${table.now} as ${sql.id(state)}`;
  return table.rows<Outlook>(sql`select s.listener, s.event_type as type, ${sql.join(SURVEYED.map(firstDue))}
    from vernal_event_subscriptions as s where s.listener in (${sql.join(listeners)})`);
}
