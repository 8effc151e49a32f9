import { sql } from 'kysely';
import type { Sql } from '../columns/codec.js';
import type { Row } from '../values/values.js';
import type { Column } from './column.js';
import { among } from './conditions.js';
import type { Draft } from './draft.js';
import { pairById, storedId } from './pair-by-id.js';
import type { StoredRow, Table } from './table.js';

/** What a draft changes in the row that it is for. */
export interface Update {
  readonly id: unknown;
  readonly version: unknown;
  /** Whether it is no failure if the row has gone. */
  readonly isOptional: boolean;
  readonly current: StoredRow;
  /** The parameter or expression for each column whose value differs. */
  readonly changes: ReadonlyMap<Column, unknown>;
}

/** A column that is read as the draft's value is not written, so that it keeps whatever more it holds. */
export function updateOf(table: Table, { action, given, values, version }: Draft, current: StoredRow): Update {
  const { entity } = table;
  const changes = new Map<Column, unknown>();
  for (const column of table.columns) {
    const { property, definition, alias } = column;
    if (property === entity.id || property === entity.version || definition.isComputed) continue;
    const [raw, parsed] = [given[property.name], values[property.index]];
    if (raw === undefined && (action === 'change' || entity.generated.has(property))) continue;
    if (!column.holds(current[alias], [parsed ?? null, raw])) changes.set(column, column.write(parsed, current[alias]));
  }
  return {
    id: storedId(table, current),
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
export async function updateRows(table: Table, updates: readonly Update[]): Promise<(StoredRow | undefined)[]> {
  const { version: versionProperty } = table.entity;
  const { changes, version } = updates[0]!;
  if (changes.size === 0 && !versionProperty) return updates.map(({ current }) => current);
  const assignments: Row = {};
  for (const column of changes.keys()) assignments[column.property.column] = valueFor(table, column, updates);
  if (versionProperty) assignments[versionProperty.column] = sql`${sql.ref(versionProperty.column)} + 1`;
  const rows = among(
    table.id,
    updates.map(({ id }) => id),
  );
  const query = table.db.updateTable(table.entity.table).set(assignments).where(table.atVersion(rows, version));
  if (table.dialect !== 'mysql')
    return pairById(table, updates, (await table.run(query.returning(table.selections))).rows);
  const { numAffectedRows } = await table.run(query);
  return Number(numAffectedRows) >= updates.length
    ? pairById(table, updates, await table.selectStored(rows, true))
    : [];
}

function valueFor({ id, dialect }: Table, column: Column, updates: readonly Update[]): Sql {
  if (updates.length === 1) return sql`${updates[0]!.changes.get(column)}`;
  const cases = updates.map((each) => sql`when ${id.codec.operand(each.id, 'among')} then ${each.changes.get(column)}`);
  // PostgreSQL takes the type of the parameters from the column.
  return sql`case ${id.key} ${sql.join(cases, sql` `)} ${dialect === 'postgresql' ? sql`else ${column.reference}` : sql``} end`;
}
