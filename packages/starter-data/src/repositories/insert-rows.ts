import { type InsertQueryBuilder, sql } from 'kysely';
import type { Row } from '../values/values.js';
import type { Column } from './column.js';
import { among } from './conditions.js';
import { atIndex, type Draft } from './draft.js';
import { pairById } from './pair-by-id.js';
import type { StoredRow, Table } from './table.js';

type Insert = InsertQueryBuilder<Record<string, Row>, string, unknown>;

const DEFAULT = sql`default`;

/**
 * Inserts in one statement, and gives the rows as they were stored. Either all the drafts have an id or none has.
 * With `yields`, a draft whose key is taken may give no row instead of failing, which leaves the transaction usable.
 */
export async function insertRows(
  table: Table,
  drafts: readonly Draft[],
  yields: boolean,
): Promise<(StoredRow | undefined)[]> {
  const writable = table.columns.filter(({ definition }) => !definition.isComputed);
  const given = writable.filter(({ property }) => drafts.some(({ values }) => values[property.index] !== undefined));
  // An insert must name some column, and the id is one that the database fills in.
  const columns = given.length > 0 ? given : [table.id];
  const values: unknown[] = [];
  for (const draft of drafts)
    values.push(...atIndex(draft.index, () => columns.map((column) => valueFor(column, draft))));
  const shape = [drafts.length, yields, ...given.map(({ alias }) => alias)].join();
  const query = table.compileOnce(shape, values, () => {
    const insert = table.db.insertInto(table.entity.table).values(rowsOf(columns, values));
    if (table.dialect === 'mysql') return yields ? orReplace(table, insert, given) : insert;
    const skips = yields && table.takesConflictClause;
    return (skips ? insert.onConflict((conflict) => conflict.doNothing()) : insert).returning(table.selections);
  });
  const { rows, insertId } = await table.run(query);
  if (table.dialect === 'mysql') return readBack(table, drafts, insertId);
  return rows.length === drafts.length ? rows : pairById(table, drafts, rows);
}

/** A column that a draft leaves out gets the database's default. */
function valueFor(column: Column, { values }: Draft): unknown {
  const value = values[column.property.index];
  if (value !== undefined) return column.write(value);
  const { type, defaultSql } = column.definition;
  if (type.dialect !== 'sqlite') return DEFAULT;
  return defaultSql === undefined ? null : sql.raw(defaultSql);
}

function rowsOf(columns: readonly Column[], values: readonly unknown[]): Row[] {
  const rows: Row[] = [];
  for (const [position, value] of values.entries()) {
    const index = position % columns.length;
    if (index === 0) rows.push({});
    rows.at(-1)![columns[index]!.property.column] = value;
  }
  return rows;
}

/** MySQL cannot say which rows it skipped, so one with the same id is replaced. One that shares another key is left alone. */
function orReplace({ columns, id, entity }: Table, insert: Insert, given: readonly Column[]): Insert {
  const replaced = columns.filter(
    (column) => !column.definition.isComputed && (given.includes(column) || !entity.generated.has(column.property)),
  );
  const changes = replaced.map(({ property, reference }) => [
    property.column,
    reference === id.reference
      ? reference
      : sql`if(${id.reference} = values(${id.reference}), values(${reference}), ${reference})`,
  ]);
  return insert.onDuplicateKeyUpdate(Object.fromEntries(changes) as Row);
}

async function readBack(
  table: Table,
  drafts: readonly Draft[],
  insertId: bigint | undefined,
): Promise<(StoredRow | undefined)[]> {
  if (drafts[0]!.id === undefined) {
    // An insert whose number of rows is known takes its ids as one block.
    return insertId ? table.selectStoredFrom(insertId, drafts.length) : [];
  }
  const ids = drafts.map(({ id }) => id);
  return pairById(table, drafts, await table.selectStored(among(table.id, ids), false));
}
