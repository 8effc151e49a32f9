import { sql } from 'kysely';
import type { Condition } from '../columns/codec.js';
import type { Stamp } from './auditing.js';
import { allOf } from './conditions.js';
import { invalidRepository } from './entity.js';
import type { RowSource } from './row-source.js';
import type { Rows } from './rows.js';

/** Marks rows as deleted if the entity has `softDelete`, and else removes them. Gives their number. */
export async function deleteRows(source: RowSource, rows: Rows, where?: Condition): Promise<number> {
  const { softDelete } = source.entity;
  if (!softDelete) return rows.purge(where);
  const stamp = await source.stamp();
  const value = softDelete.type === 'boolean' ? true : stamp.timeAs(softDelete);
  // One that is deleted already keeps its time.
  return mark(rows, allOf(where, rows.showsDeleted ? rows.table.live : undefined) ?? sql`1 = 1`, value, stamp);
}

/** `rows` must show those that are deleted. */
export async function restoreRows(source: RowSource, rows: Rows, where?: Condition): Promise<number> {
  const { softDelete, owner } = source.entity;
  if (!softDelete) throw invalidRepository(`${owner} keeps no deleted rows.`, "give it softDelete: 'deletedAt'.");
  const value = softDelete.type === 'boolean' ? false : null;
  return mark(rows, allOf(where, sql`not (${rows.table.live})`)!, value, await source.stamp());
}

async function mark(rows: Rows, where: Condition, value: unknown, stamp: Stamp): Promise<number> {
  const { table } = rows;
  const changes = table.written(stamp.onUpdate().set(table.entity.softDelete!, value));
  return (await rows.update(where, changes)).count;
}
