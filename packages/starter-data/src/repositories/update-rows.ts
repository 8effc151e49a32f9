import { sql } from 'kysely';
import type { Sql } from '../columns/codec.js';
import type { Stamp } from './auditing.js';
import type { Column } from './column.js';
import type { Draft } from './draft.js';
import { amongKeys, type Key, pairByKey, storedKey } from './key.js';
import type { Rows } from './rows.js';
import type { StoredRow, Table } from './table.js';

/** What a draft changes in the row that it is for. */
export interface Update {
  readonly key: Key;
  readonly version: unknown;
  /** Whether it is no failure if the row has gone. */
  readonly isOptional: boolean;
  readonly current: StoredRow;
  /** The parameter or expression for each column whose value differs. */
  readonly changes: ReadonlyMap<Column, unknown>;
}

/** A column that is read as the draft's value is not written, so that it keeps whatever more it holds. */
export function updateOf(
  { table, scope }: Rows,
  { action, given, values, version }: Draft,
  current: StoredRow,
  stamp: Stamp,
): Update {
  const { entity } = table;
  const changes = new Map<Column, unknown>();
  for (const column of table.columns) {
    const { property, definition, alias } = column;
    if (table.key.includes(column) || property === entity.version || definition.isComputed) continue;
    if (scope.has(property) || entity.audited.has(property)) continue;
    const [raw, parsed] = [given[property.name], values[property.index]];
    if (raw === undefined && (action === 'change' || entity.generated.has(property) || property === entity.softDelete))
      continue;
    if (!column.holds(current[alias], [parsed ?? null, raw])) changes.set(column, column.write(parsed, current[alias]));
  }
  if (changes.size > 0) for (const [column, value] of table.written(stamp.onUpdate())) changes.set(column, value);
  return {
    key: storedKey(table, current),
    version,
    isOptional: action === 'change' && version === undefined,
    current,
    changes,
  };
}

/** Updates that have the same one can share a statement. */
export function shapeOf({ version, changes }: Update): string {
  return [String(version), ...Array.from(changes.keys(), ({ alias }) => alias)].join();
}

/** Makes updates of one shape in one statement, and raises their versions. A row that has another version gives nothing. */
export async function updateRows(rows: Rows, updates: readonly Update[]): Promise<(StoredRow | undefined)[]> {
  const { table } = rows;
  const { changes, version } = updates[0]!;
  if (changes.size === 0 && !table.entity.version) return updates.map(({ current }) => current);
  const values = new Map(Array.from(changes.keys(), (column) => [column, valueFor(table, column, updates)]));
  const keys = updates.map(({ key }) => key);
  const result = await rows.update(rows.atVersion(keys, version), values, true);
  if (table.dialect !== 'mysql') return pairByKey(table, updates, result.rows);
  return result.count >= updates.length ? pairByKey(table, updates, await rows.selectStored(keys, true)) : [];
}

function valueFor(table: Table, column: Column, updates: readonly Update[]): Sql {
  if (updates.length === 1) return sql`${updates[0]!.changes.get(column)}`;
  // One expression that is compared with each id costs less than a condition for each.
  const id = table.key.length === 1 ? table.key[0] : undefined;
  const cases = updates.map(
    ({ key, changes }) =>
      sql`when ${id ? id.codec.operand(key[0], 'among') : amongKeys(table, [key])} then ${changes.get(column)}`,
  );
  // PostgreSQL takes the type of the parameters from the column.
  const otherwise = table.dialect === 'postgresql' ? sql`else ${column.reference}` : sql``;
  return sql`case ${id?.key ?? sql``} ${sql.join(cases, sql` `)} ${otherwise} end`;
}
