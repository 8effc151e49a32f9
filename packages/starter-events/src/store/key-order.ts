// Of a listener's unfinished events with one key, one holds the key, and only that one can be claimed. A unique index
// allows no second holder. The others are out of the way as `blocked`, so a claim costs the same however many they are.
//
// Publishers and listeners only leave notes, as rows that are `new` or `released`. A note is struck off after its key has
// been seen with a holder, or with nothing queued. So whatever crashes or races, a key with queued events has a holder or
// a note, and no step needs a lock.
import { sql } from 'kysely';
import { type EventTable, STATE, type Subscription } from './table.js';

const NOTES_AT_ONCE = 100;

/** Follows some of the notes. If two processes choose different holders, one fails, and its notes stay. */
export async function passKeysOn(
  table: EventTable,
  subscription: Subscription,
  note: 'new' | 'released',
): Promise<{ readonly hasPassed: boolean; readonly hasMore: boolean }> {
  const notes = await table.ids(table.first(note, subscription, NOTES_AT_ONCE));
  if (notes.length === 0) return { hasPassed: false, hasMore: false };
  const next = await nextHolders(table, subscription.listener, notes);
  await table.update(
    next,
    sql`state = 'waiting', held_key = event_key, queued_key = null`,
    sql`${STATE} in ('new', 'blocked')`,
  );
  const rest = notes.filter((id) => !next.includes(id));
  await table.update(
    rest,
    sql`state = ${sql.lit(note === 'new' ? 'blocked' : 'completed')}`,
    sql`${STATE} = ${sql.lit(note)}`,
  );
  return { hasPassed: next.length > 0, hasMore: notes.length === NOTES_AT_ONCE };
}

/** The oldest queued event of each of these rows' keys that has no holder. */
async function nextHolders(table: EventTable, listener: string, ids: readonly number[]): Promise<number[]> {
  // Given an equality, PostgreSQL may walk the primary key for a common key, past every completed row.
  const isOfKey =
    table.dataSource.dialect === 'postgresql'
      ? sql`queued_key between noted.event_key and noted.event_key`
      : sql`queued_key = noted.event_key`;
  const rows = await table.rows<{ id: number | null }>(sql`
    select (select id from vernal_events ${table.using('vernal_events_queued')}
      where listener = ${listener} and ${isOfKey} order by listener, queued_key, id limit 1) as id
    from (select distinct event_key from vernal_events ${table.using('primary')} where id in (${sql.join(ids)})) as noted
    where (select id from vernal_events ${table.using('vernal_events_held')}
      where listener = ${listener} and held_key = noted.event_key) is null`);
  return rows.flatMap(({ id }) => (id === null ? [] : Number(id)));
}
