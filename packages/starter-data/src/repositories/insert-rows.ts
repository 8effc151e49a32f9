import { type InsertQueryBuilder, sql } from 'kysely';
import type { Row } from '../values/values.js';
import type { Column } from './column.js';
import { allOf } from './conditions.js';
import { atIndex, type Draft } from './draft.js';
import { pairByKey } from './key.js';
import type { Property } from './property.js';
import type { Rows } from './rows.js';
import type { StoredRow } from './table.js';

type Insert = InsertQueryBuilder<Record<string, Row>, string, unknown>;

const DEFAULT = sql`default`;

/**
 * Inserts in one statement, and gives the rows as they were stored. Either all the drafts have a key or none has.
 * With `yields`, a draft whose key is taken may give no row instead of failing, which leaves the transaction usable.
 */
export async function insertRows(
  rows: Rows,
  drafts: readonly Draft[],
  stamped: ReadonlyMap<Property, unknown>,
  yields: boolean,
): Promise<(StoredRow | undefined)[]> {
  const { table } = rows;
  const stamps = table.written(stamped);
  const writable = table.columns.filter(({ definition }) => !definition.isComputed);
  const given = writable.filter(
    ({ property }) => stamped.has(property) || drafts.some(({ values }) => values[property.index] !== undefined),
  );
  // An insert must name some column, and the id is one that the database fills in.
  const columns = given.length > 0 ? given : [table.key[0]!];
  const values: unknown[] = [];
  for (const draft of drafts)
    values.push(
      ...atIndex(draft.index, () =>
        columns.map((column) => (stamps.has(column) ? stamps.get(column) : valueFor(column, draft))),
      ),
    );
  const shape = [drafts.length, yields, ...given.map(({ alias }) => alias)].join();
  const build = (): Insert => {
    const insert = table.db.insertInto(table.entity.table).values(rowsOf(columns, values));
    if (table.dialect === 'mysql') return yields ? orReplace(rows, insert, given) : insert;
    const safe = table.mustAbort ? insert.orAbort() : insert;
    const skips = yields && table.takesConflictClause;
    return (skips ? safe.onConflict((conflict) => conflict.doNothing()) : safe).returning(table.selections);
  };
  const bindsScope = table.dialect === 'mysql' && yields && rows.visible !== undefined;
  const result = await table.run(bindsScope ? build() : table.compileOnce(shape, values, build));
  if (table.dialect === 'mysql') return readBack(rows, drafts, result.insertId);
  return result.rows.length === drafts.length ? result.rows : pairByKey(table, drafts, result.rows);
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

/**
 * MySQL cannot say which rows it skipped, so one with the same key is replaced. One that shares another key is left alone,
 * as is one that the caller may not see.
 */
function orReplace(
  { table: { columns, key, entity }, visible }: Rows,
  insert: Insert,
  given: readonly Column[],
): Insert {
  const { createdAt, createdBy } = entity.audit;
  const replaced = columns.filter(
    (column) =>
      !column.definition.isComputed &&
      ![createdAt, createdBy, entity.softDelete].includes(column.property) &&
      (given.includes(column) || !entity.generated.has(column.property)),
  );
  const isSame = allOf(...key.map(({ reference }) => sql<boolean>`${reference} = values(${reference})`), visible);
  const changes = replaced.map((column) => {
    const { property, reference } = column;
    return [property.column, key.includes(column) ? reference : sql`if(${isSame}, values(${reference}), ${reference})`];
  });
  return insert.onDuplicateKeyUpdate(Object.fromEntries(changes) as Row);
}

async function readBack(
  rows: Rows,
  drafts: readonly Draft[],
  insertId: bigint | undefined,
): Promise<(StoredRow | undefined)[]> {
  const { key, values } = drafts[0]!;
  if (key === undefined) {
    const counter = rows.table.key.find(({ property }) => (values[property.index] ?? undefined) === undefined)!;
    // An insert whose number of rows is known takes its ids as one block.
    return insertId ? rows.selectStoredFrom(counter, insertId, drafts.length) : [];
  }
  const keys = drafts.map((draft) => draft.key!);
  return pairByKey(rows.table, drafts, await rows.selectStored(keys, false));
}
