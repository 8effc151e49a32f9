// Of a listener's unfinished events with one key, one holds the key, and only that one can be claimed. A unique index
// allows no second holder. The others are out of the way as `blocked`, so a claim costs the same however many they are.
//
// Publishers and listeners only leave notes, as rows that are `new` or `released`. A note is struck off after its key has
// been seen with a holder, or with nothing queued. So whatever crashes or races, a key with queued events has a holder or
// a note, and no step needs a lock.
import { sql } from 'kysely';
import { type EventTable, type Sql, STATE, type Subscription } from './table.js';

const NOTES_AT_ONCE = 100;

interface Note {
  readonly id: number;
  readonly event_key: string;
}

/** Follows some of the notes. If two processes choose different holders, one fails, and its notes stay. */
export async function passKeysOn(
  table: EventTable,
  subscription: Subscription,
  note: 'new' | 'released',
): Promise<{ readonly hasPassed: boolean; readonly hasMore: boolean }> {
  const notes = await table.rows<Note>(sql`select id, event_key ${table.first(note, subscription, NOTES_AT_ONCE)}`);
  if (notes.length === 0) return { hasPassed: false, hasMore: false };
  const next = await nextHolders(table, subscription.listener, [...new Set(notes.map(({ event_key }) => event_key))]);
  await table.update(
    next,
    sql`state = 'waiting', held_key = event_key, queued_key = null`,
    sql`${STATE} in ('new', 'blocked') and ${table.unflushed}`,
  );
  const rest = notes.map(({ id }) => Number(id)).filter((id) => !next.includes(id));
  await table.update(
    rest,
    sql`state = ${sql.lit(note === 'new' ? 'blocked' : 'completed')}`,
    sql`${STATE} = ${sql.lit(note)} and ${table.unflushed}`,
  );
  return { hasPassed: next.length > 0, hasMore: notes.length === NOTES_AT_ONCE };
}

/** The oldest queued event of each key that has no holder. */
async function nextHolders(table: EventTable, listener: string, keys: readonly string[]): Promise<number[]> {
  const nextOf = (key: Sql | string, from: Sql): Sql => {
    // Given an equality, PostgreSQL may walk the primary key for a common key, past every completed row.
    const oldestOfKey =
      table.dataSource.dialect === 'postgresql'
        ? sql`queued_key between ${key} and ${key} order by queued_key, id`
        : sql`queued_key = ${key} order by id`;
    return sql`select (select id from vernal_events ${table.using('vernal_events_queued')}
        where listener = ${listener} and ${oldestOfKey} limit 1) as id
      from ${from}
      where (select id from vernal_events ${table.using('vernal_events_held')}
        where listener = ${listener} and held_key = ${key}) is null`;
  };
  // MariaDB sorts all of a key's rows unless the key is a constant.
  const query = table.isMysql
    ? sql.join(
        keys.map((key) => nextOf(key, sql`dual`)),
        sql` union all `,
      )
    : nextOf(sql`noted.column1`, sql`(values ${sql.join(keys.map((key) => sql`(${key})`))}) as noted`);
  const rows = await table.rows<{ id: number | null }>(query);
  return [...new Set(rows.flatMap(({ id }) => (id === null ? [] : Number(id))))];
}
