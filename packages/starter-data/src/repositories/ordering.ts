import { type SelectQueryBuilder, sql } from 'kysely';
import type { Condition } from '../columns/codec.js';
import type { Row } from '../values/values.js';
import type { Column } from './column.js';
import { allOf, anyOf } from './conditions.js';
import type { Position } from './paging/cursor.js';
import type { Direction } from './paging/sort.js';
import type { Property } from './property.js';
import type { Rows } from './rows.js';
import type { Table } from './table.js';

export interface Ordering {
  readonly property: Property;
  readonly direction: Direction;
  /** Whether only the start of a long text counts. No index serves that. */
  readonly isCut?: boolean;
}

/** A limited run of rows in an order that has no ties. */
export interface Range {
  readonly where: Condition | undefined;
  readonly order: readonly Ordering[];
  readonly limit: number;
  readonly offset?: number;
  /** The rows come after this. */
  readonly start?: Position | undefined;
}

type Select = SelectQueryBuilder<Record<string, Row>, string, Row>;

export function orderBy(table: Table, query: Select, order: readonly Ordering[]): Select {
  return order.reduce((ordered, { property, direction, isCut }) => {
    const column = table.columnOf(property);
    return ordered.orderBy(isCut ? column.sortValue.start! : column.sortKey, (item) => {
      // The others treat NULL as the least value. PostgreSQL is told to only where needed, since it defeats an index.
      if (table.dialect !== 'postgresql' || !mayBeNull(column)) return item[direction]();
      return direction === 'asc' ? item.asc().nullsFirst() : item.desc().nullsLast();
    });
  }, query);
}

/** The rows that come after a position. Each level begins with a plain range, which an index can serve. */
export function after(table: Table, [first, ...rest]: readonly Ordering[], [value, ...values]: Position): Condition {
  const column = table.columnOf(first!.property);
  const isAscending = first!.direction === 'asc';
  const isNull: Condition = sql`${column.reference} is null`;
  const ties = rest.length > 0 ? [after(table, rest, values)] : [];
  if (value === null) {
    const others: Condition[] = isAscending ? [sql`${column.reference} is not null`] : [];
    return anyOf([...others, ...ties.map((tie) => allOf(isNull, tie)!)]);
  }
  const { operand, start } = column.sortValue;
  const compared = first!.isCut ? start : column.sortValue.compared;
  const is = (symbol: string): Condition => sql`${compared} ${sql.raw(symbol)} ${operand(value)}`;
  const past = is(isAscending ? '>' : '<');
  const following = ties.length > 0 ? allOf(is(isAscending ? '>=' : '<='), anyOf([past, ...ties]))! : past;
  return !isAscending && mayBeNull(column) ? anyOf([following, isNull]) : following;
}

/**
 * No index holds a sort key that is worked out for each row, but one may hold the stored values, which are in nearly the
 * same order. So this takes enough rows in that order, and gives the furthest of their keys. The range ends by then.
 */
export async function nearestRows(rows: Rows, { where, order, limit, offset = 0, start }: Range): Promise<unknown> {
  const { table } = rows;
  const { property, direction } = order[0]!;
  const { codec, reference, sortKey } = table.columnOf(property);
  if (!codec.sortRanges) return undefined;
  const near = start && codec.sortRanges.storedNear(start[0]);
  const candidates = allOf(
    where,
    near ? sql`${reference} ${sql.raw(direction === 'asc' ? '>=' : '<=')} ${near}` : sql`${reference} is not null`,
    start && after(table, order, start),
  );
  const first = rows.from(candidates).select(property.column).orderBy(reference, direction);
  const query = table.db
    .selectFrom(first.limit(sql.lit(offset + limit)).as('nearest'))
    .select([sql`count(*)`.as('total'), sql`${sql.raw(direction === 'asc' ? 'max' : 'min')}(${sortKey})`.as('end')]);
  const { total, end } = (await table.run(query)).rows[0]!;
  return Number(total) === offset + limit ? end : undefined;
}

/** What an index can serve of the range, up to `end` if that is known. It leaves out none of the range's rows. */
export function sortedWithin(table: Table, { order, start }: Range, end?: unknown): Condition | undefined {
  const column = table.columnOf(order[0]!.property);
  const isAscending = order[0]!.direction === 'asc';
  const begin = start?.[0] ?? undefined;
  const [least, most] = isAscending ? [begin, end] : [end, begin];
  const within = column.codec.sortRanges?.between(column.reference, least, most);
  return within && least === undefined && mayBeNull(column)
    ? anyOf([within, sql`${column.reference} is null`])
    : within;
}

function mayBeNull({ property, definition }: Column): boolean {
  return property.absent !== undefined && definition.isNullable;
}
