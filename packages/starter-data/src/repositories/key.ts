import type { Condition } from '../columns/codec.js';
import { formatTimestamp } from '../values/timestamps.js';
import { bytesOf, invalidArgument, type Row } from '../values/values.js';
import { allOf, among, anyOf, matching } from './conditions.js';
import type { Entity } from './entity.js';
import type { ScopeValues } from './scope.js';
import type { StoredRow, Table } from './table.js';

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

export function amongKeys({ key: columns }: Table, keys: readonly Key[]): Condition {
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
  return anyOf(
    Array.from(groups.values(), ({ start, ends }) =>
      allOf(...start.map((part, index) => matching(columns[index]!, part)), among(columns[last]!, ends))!,
    ),
  );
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
