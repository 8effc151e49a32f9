import { formatTimestamp } from '../values/timestamps.js';
import { bytesOf } from '../values/values.js';
import type { StoredRow, Table } from './table.js';

/**
 * The row of each item, among rows that were found by the items' ids. The database may match ids that differ here, as
 * in case, so a row can be left over. A lone item needs no such care.
 */
export function pairById(
  table: Table,
  items: readonly { readonly id: unknown }[],
  rows: readonly StoredRow[],
): (StoredRow | undefined)[] {
  if (items.length === 1 || rows.length === 0) return items.map(() => rows[0]);
  const byId = new Map(rows.map((row) => [identityOf(storedId(table, row)), row]));
  return items.map(({ id }) => byId.get(identityOf(id)));
}

export function storedId({ id }: Table, row: StoredRow): unknown {
  return id.codec.read(row[id.alias]);
}

/** A value by which equal ids are one key of a map. */
export function identityOf(id: unknown): unknown {
  if (id instanceof Date) return formatTimestamp(id);
  return ArrayBuffer.isView(id) ? bytesOf(id).toString('hex') : id;
}
