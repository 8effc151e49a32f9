import { sql } from 'kysely';
import type { Condition } from '../columns/codec.js';
import { formatTimestamp } from '../values/timestamps.js';
import { bytesOf, invalidArgument, type Row } from '../values/values.js';
import { allOf, among, anyOf, matching } from './conditions.js';
import type { Entity } from './entity.js';
import type { ScopeValues } from './scope.js';
import type { StoredRow, Table } from './table.js';

/** The time to plan alternatives grows with the square of their number. */
const MOST_ALTERNATIVES = 20;

/** A row's value for each property of its entity's key. */
export type Key = readonly unknown[];

/** Checks an id that a caller gave. The scope gives its own parts of a key of several columns. */
export function keyOf(entity: Entity, id: unknown, scope: ScopeValues): Key {
  if (!entity.hasCompositeKey) return [entity.criterion(entity.key[0]!, id)];
  if (typeof id !== 'object' || id === null || Array.isArray(id)) {
    const names = entity.key.map(({ name }) => name).join(', ');
    throw invalidArgument(`${entity.owner} was given an id that is not an object.`, `pass { ${names} }.`);
  }
  return entity.key.map((part) => entity.criterion(part, (id as Row)[part.name] ?? scope.get(part)));
}

export function keysOf(entity: Entity, ids: unknown, scope: ScopeValues): Key[] {
  if (Array.isArray(ids)) return Array.from(ids, (id) => keyOf(entity, id, scope));
  throw invalidArgument(`${entity.owner} needs a list of ids.`, 'pass an array.');
}

export function amongKeys(table: Table, keys: readonly Key[]): Condition {
  const columns = table.key;
  const last = columns.length - 1;
  if (last === 0) return among(columns[0]!, keys.flat());
  // Keys often differ only in their last part, and one list is far cheaper to plan than as many alternatives.
  const groups = new Map<unknown, { start: Key; ends: unknown[] }>();
  for (const key of keys) {
    const start = key.slice(0, last);
    const identity = identityOf(start);
    if (!groups.has(identity)) groups.set(identity, { start, ends: [] });
    groups.get(identity)!.ends.push(key[last]);
  }
  if (groups.size > MOST_ALTERNATIVES) return amongRows(table, keys);
  return anyOf(
    Array.from(groups.values(), ({ start, ends }) =>
      allOf(...start.map((part, index) => matching(columns[index]!, part)), among(columns[last]!, ends))!,
    ),
  );
}

/** Compares the whole key with a list of rows. */
function amongRows({ key: columns, dialect, entity }: Table, keys: readonly Key[]): Condition {
  const rows = keys
    .map((key) => columns.map(({ codec }, index) => codec.operand(key[index], 'among')))
    .filter((operands) => !operands.includes(undefined));
  if (rows.length === 0) return anyOf([]);
  // PostgreSQL would take the parameters for text. A first row of NULLs gives them the columns' types.
  if (dialect === 'postgresql')
    rows.unshift(columns.map(({ key }) => sql`(select ${key} from ${sql.table(entity.table)} limit 0)`));
  const tuples = sql.join(rows.map((operands) => sql`(${sql.join(operands)})`));
  const list = dialect === 'mysql' ? tuples : sql`select * from (values ${tuples}) as wanted`;
  const ranges = columns.map(({ codec, reference }, index) => {
    const parts = keys.map((key) => key[index]);
    return codec.narrow?.(reference, 'among', parts);
  });
  return allOf(...ranges, sql`(${sql.join(columns.map(({ key }) => key))}) in (${list})`)!;
}

/**
 * The row of each item, among rows that were found by the items' keys. The database may match keys that differ here, as
 * in case, so a row can be left over. A lone item needs no such care.
 */
export function pairByKey(
  table: Table,
  items: readonly { readonly key: Key | undefined }[],
  rows: readonly StoredRow[],
): (StoredRow | undefined)[] {
  if (items.length === 1 || rows.length === 0) return items.map(() => rows[0]);
  const byKey = new Map(rows.map((row) => [identityOf(storedKey(table, row)), row]));
  return items.map(({ key }) => key && byKey.get(identityOf(key)));
}

export function storedKey(table: Table, row: StoredRow): Key {
  return table.key.map(({ codec, alias }) => codec.read(row[alias]));
}

/** A value by which equal keys are one entry of a map. */
export function identityOf(key: Key): unknown {
  return key.length === 1 ? primitiveOf(key[0]) : JSON.stringify(key.map((part) => String(primitiveOf(part))));
}

function primitiveOf(part: unknown): unknown {
  if (part instanceof Date) return formatTimestamp(part);
  return ArrayBuffer.isView(part) ? bytesOf(part).toString('hex') : part;
}
