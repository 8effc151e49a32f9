import { Autowired, type Class, Qualifier, scanSubclassesOf } from '@vernal/core';
import { Kysely } from 'kysely';
import type { z } from 'zod';
import type { AnyKysely } from '../source/data-source.js';
import { Entity, type EntityOptions } from './entity.js';
import type { CheckedFinders, Finders } from './finder-types.js';
import { type Finder, parseFinder } from './parse-finder.js';
import { RepositoryBase, tableOf } from './repository-base.js';
import { runFinder } from './run-finder.js';

type Name<Schema extends z.ZodObject> = keyof z.output<Schema> & string;

/** What {@link CrudRepository} needs to know about a table. */
export interface RepositoryOptions<Schema extends z.ZodObject, Id, Version, Generated, List extends readonly string[]> {
  /** `notes`, or with its schema `app.notes`. */
  readonly table: string;
  /** A row. Writes are checked against it, and its types decide how columns are read. */
  readonly schema: Schema;
  /** The primary key. `id` by default. */
  readonly id?: Id;
  /** A number that each update raises, for optimistic locking. */
  readonly version?: Version;
  /** Properties besides the id that the database fills in when a write leaves them out. */
  readonly generated?: readonly Generated[];
  /** Columns whose name is not the property's in snake_case. */
  readonly columns?: { readonly [Property in Name<Schema>]?: string };
  /** Methods to derive from their names, such as `findByAuthorAndPublished`. */
  readonly finders?: List & CheckedFinders<z.output<Schema>, List>;
  /** The properties that a caller may sort by. All but JSON ones, by default. */
  readonly sortable?: readonly Name<Schema>[];
  /** 2,000 by default. */
  readonly maxPageSize?: number;
  /** The name of the data source. The primary one by default. */
  readonly dataSource?: string;
}

type WithOptional<T, Keys> = Omit<T, Keys & string> & { [Key in Keys & keyof T]?: T[Key] | undefined };

/** The class that {@link CrudRepository} gives. */
export type RepositoryClass<T, New, Id, FinderName extends string> = new (
  db: AnyKysely,
) => RepositoryBase<T, New, Id> & Finders<T, FinderName>;

interface Declaration extends EntityOptions {
  readonly finders?: readonly string[];
  readonly dataSource?: string;
}

scanSubclassesOf(RepositoryBase, 'CrudRepository');

const DECLARATION = Symbol('repository');
const compiled = new WeakMap<Class, { entity: Entity; finders: ReadonlyMap<string, Finder> }>();

/**
 * Makes the base class of a repository. A subclass is found by scanning and needs no decorator.
 * ```ts
 * const Note = z.object({ id: z.number(), title: z.string(), done: z.boolean().default(false) });
 *
 * export class NoteRepository extends CrudRepository({ table: 'notes', schema: Note, finders: ['findByDone'] }) {}
 * ```
 */
export function CrudRepository<
  Schema extends z.ZodObject,
  Id extends Name<Schema> = 'id' & Name<Schema>,
  Version extends Name<Schema> = never,
  Generated extends Name<Schema> = never,
  const List extends readonly string[] = [],
>(
  options: RepositoryOptions<Schema, Id, Version, Generated, List>,
): RepositoryClass<
  z.output<Schema>,
  WithOptional<z.input<Schema>, Id | Version | Generated>,
  NonNullable<z.output<Schema>[Id]>,
  List[number]
>;
export function CrudRepository(declaration: Declaration): Class {
  class DeclaredRepository extends RepositoryBase<unknown, unknown, unknown> {
    static readonly [DECLARATION] = declaration;

    constructor(db: Kysely<never>) {
      super(db, compileRepository(new.target).entity);
    }
  }
  Autowired(Kysely)(DeclaredRepository, undefined, 0);
  if (declaration.dataSource !== undefined) Qualifier(declaration.dataSource)(DeclaredRepository, undefined, 0);
  // On the prototype, so that a subclass may override a finder and advice may wrap it.
  for (const name of declaration.finders ?? []) {
    const value = async function (this: DeclaredRepository, ...args: unknown[]): Promise<unknown> {
      return runFinder(await tableOf(this), name, compileRepository(this.constructor).finders.get(name)!, args);
    };
    Object.defineProperty(DeclaredRepository.prototype, name, { value, writable: true, configurable: true });
  }
  return DeclaredRepository;
}

/** Reads a repository's options, and throws if they or a finder's name are wrong. It needs no database. */
export function compileRepository(type: Class): { entity: Entity; finders: ReadonlyMap<string, Finder> } {
  let result = compiled.get(type);
  if (result) return result;
  const declaration = Reflect.get(type, DECLARATION) as Declaration;
  const entity = new Entity(type.name, declaration);
  result = { entity, finders: new Map(declaration.finders?.map((name) => [name, parseFinder(name, entity)])) };
  compiled.set(type, result);
  return result;
}
