import { nearestMatch, VernalError } from '@vernal/core';
import type { Entity } from './entity.js';
import type { Property } from './property.js';

/** `'title'` or `'title,desc'`, as in Spring's `sort` request parameter, or several of them. It may come from a request. */
export type Sort = string | readonly string[];

/** Which page to read. Its values may come from a request, as numbers or as text. */
export interface Pageable {
  /** From 0, which is the default. */
  readonly page?: number | string | undefined;
  /** 20 by default, and at most the repository's `maxPageSize`. */
  readonly size?: number | string | undefined;
  readonly sort?: Sort | undefined;
}

/** One page of rows. */
export interface Page<T> {
  readonly content: T[];
  /** From 0. */
  readonly number: number;
  readonly size: number;
  readonly totalElements: number;
  readonly totalPages: number;
}

/** A sort or page that cannot be served. It is the client's mistake, so over HTTP it is answered with 400. */
export class InvalidPageRequestError extends VernalError {
  readonly statusCode = 400;

  /** @internal */
  constructor(summary: string, fix: string) {
    super(summary, { code: 'VERNAL_INVALID_PAGE_REQUEST', fix });
  }
}

export interface Ordering {
  readonly property: Property;
  readonly direction: 'asc' | 'desc';
}

const DEFAULT_PAGE_SIZE = 20;

export function isSort(value: unknown): value is Sort | undefined {
  return typeof value !== 'object' || value === null || Array.isArray(value);
}

/** Only a property of the entity ever reaches the query. */
export function parseSort(sort: Sort | undefined, entity: Entity): Ordering[] {
  return [sort ?? []].flat().flatMap((item: unknown) => {
    if (typeof item !== 'string') throw new InvalidPageRequestError('A sort must be text.', 'write it as "name,desc".');
    const names = item.split(',').flatMap((name) => name.trim() || []);
    const last = names.length > 1 ? names.at(-1)!.toLowerCase() : undefined;
    const direction = last === 'asc' || last === 'desc' ? last : undefined;
    return names.slice(0, direction && -1).map((name) => {
      if (entity.sortable.includes(name))
        return { property: entity.properties.get(name)!, direction: direction ?? 'asc' };
      const nearest = nearestMatch(name, entity.sortable);
      throw new InvalidPageRequestError(
        `Cannot sort by ${JSON.stringify(name.slice(0, 60))}.`,
        nearest ? `did you mean ${nearest}?` : 'name a property, and then asc or desc if you wish.',
      );
    });
  });
}

export function parsePage({ page = 0, size }: Pageable, maxPageSize: number): { number: number; size: number } {
  const rows = wholeNumber('size', size ?? Math.min(DEFAULT_PAGE_SIZE, maxPageSize), 1, maxPageSize);
  return { number: wholeNumber('page', page, 0, Math.floor(Number.MAX_SAFE_INTEGER / rows)), size: rows };
}

function wholeNumber(name: string, given: unknown, least: number, most: number): number {
  const value = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given;
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = name === 'page' ? 'from 0' : `from ${least} to ${most}`;
  throw new InvalidPageRequestError(`The ${name} must be a whole number ${range}.`, `ask for another ${name}.`);
}
