import { VernalError } from '@vernal/core';
import { invalidArgument, type Row } from '../values/values.js';
import type { Entity } from './entity.js';

/** What a caller asks to be written, checked against the schema. */
export interface Draft {
  /** `save` replaces a row or adds it, `replace` needs the row at its version, and `change` leaves other properties be. */
  readonly action: 'insert' | 'save' | 'replace' | 'change';
  readonly id: unknown;
  /** The version that the row must have. */
  readonly version: unknown;
  readonly given: Row;
  /** By the index of each property, with the schema's defaults. One that is left out is `undefined`. */
  readonly values: readonly unknown[];
  /** Its place in the caller's list, if it came in one. */
  readonly index: number | undefined;
}

export function draftsOf(entity: Entity, candidates: readonly unknown[], purpose: 'insert' | 'save'): Draft[] {
  return candidates.map((candidate, index) => atIndex(index, () => draftOf(entity, candidate, purpose, index)));
}

/** Makes a failure say which entity of a list it is about. */
export function atIndex<T>(index: number | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof VernalError && index !== undefined)
      Object.assign(error, { index }).amend({ details: { Entity: `at index ${index} of the list` } });
    throw error;
  }
}

export function draftOf(
  entity: Entity,
  candidate: unknown,
  purpose: 'insert' | 'save' | 'change',
  index?: number,
): Draft {
  const { id, version } = identify(entity, candidate);
  const given = candidate as Row;
  const isNew = id === undefined || (entity.version !== undefined && version === undefined);
  const action = purpose !== 'save' ? purpose : isNew ? 'insert' : entity.version ? 'replace' : 'save';
  if (action === 'save' || action === 'replace') entity.criterion(entity.id, id);
  const values: unknown[] = [];
  for (const property of entity.properties.values()) {
    const value = property === entity.id ? (action === 'change' ? undefined : id) : given[property.name];
    if (property === entity.version) values.push(0);
    else if (value !== undefined) values.push(entity.validate(property, value));
    else if (action === 'change') values.push(undefined);
    else if (!entity.generated.has(property)) values.push(entity.validate(property, undefined));
    else values.push(property.hasDefault ? property.schema.safeParse(undefined).data : undefined);
  }
  return { action, id: values[entity.id.index] ?? undefined, version, given, values, index };
}

export function identify(entity: Entity, candidate: unknown): { id: unknown; version: unknown } {
  if (typeof candidate !== 'object' || candidate === null || Array.isArray(candidate) || candidate instanceof Promise) {
    throw invalidArgument(`${entity.owner} was given something that is not an entity.`, 'pass one object, awaited.');
  }
  const row = candidate as Row;
  const version = (entity.version && row[entity.version.name]) ?? undefined;
  return {
    id: row[entity.id.name] ?? undefined,
    version: version === undefined ? version : entity.criterion(entity.version!, version),
  };
}
