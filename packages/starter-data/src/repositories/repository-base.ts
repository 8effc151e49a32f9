import type { Kysely } from 'kysely';
import { invalidArgument } from '../values/values.js';
import { among, matching } from './conditions.js';
import { type Draft, draftOf, draftsOf, identify } from './draft.js';
import type { Entity } from './entity.js';
import { OptimisticLockingFailureError } from './optimistic-locking.js';
import type { Page, Pageable, Sort } from './paging.js';
import { readRows } from './read.js';
import type { Table } from './table.js';
import { TableSource } from './table-source.js';
import { Writer } from './writer.js';

/** Keeps the table off the instance's names, which belong to the application's subclass. */
export let tableOf: (repository: RepositoryBase<unknown, unknown, unknown>) => Promise<Table>;

/** The methods of every repository. `T` is a row as it is read, and `New` one as it may be written. */
export class RepositoryBase<T, New, Id> {
  readonly #source: TableSource;
  readonly #entity: Entity;

  static {
    tableOf = (repository: RepositoryBase<unknown, unknown, unknown>): Promise<Table> => repository.#source.table();
  }

  /** @internal */
  constructor(db: Kysely<never>, entity: Entity) {
    this.#source = new TableSource(db, entity);
    this.#entity = entity;
  }

  async findById(id: Id): Promise<T | undefined> {
    // Each promise shows in the time of a look-up.
    const table = this.#source.known ?? (await this.#source.table());
    return (await table.selectById(this.#id(id))) as T | undefined;
  }

  async existsById(id: Id): Promise<boolean> {
    const table = await this.#source.table();
    return table.exists(matching(table.id, this.#id(id)));
  }

  /** Every row, by id unless a sort is given. */
  findAll(sort?: Sort): Promise<T[]>;
  findAll(pageable: Pageable): Promise<Page<T>>;
  async findAll(request?: Sort | Pageable): Promise<unknown> {
    return readRows(await this.#source.table(), undefined, request);
  }

  async findAllById(ids: readonly Id[]): Promise<T[]> {
    const table = await this.#source.table();
    return readRows(table, among(table.id, this.#entity.criteria(this.#entity.id, ids)), undefined) as Promise<T[]>;
  }

  async count(): Promise<number> {
    return (await this.#source.table()).count();
  }

  /** Adds a row, and gives it as it was stored. */
  async insert(entity: New): Promise<T> {
    return (await this.#write('insert', [draftOf(this.#entity, entity, 'insert')]))[0]!;
  }

  /** Adds all of them or none, many to a statement. Gives them as they were stored, in the same order. */
  async insertAll(entities: Iterable<New>): Promise<T[]> {
    const all = this.#listOf(entities);
    if (this.#overrides('insert')) return (await this.#writer('insertAll')).oneByOne(all, (each) => this.insert(each));
    return this.#write('insertAll', draftsOf(this.#entity, all, 'insert'));
  }

  /** Replaces the row with this id, or adds it. With a version property, an entity that has no version yet is added. */
  async save(entity: New): Promise<T> {
    const draft = draftOf(this.#entity, entity, 'save');
    const isAdded =
      this.#overrides('insert') &&
      (draft.action === 'insert' || (draft.action === 'save' && !(await this.existsById(draft.id as Id))));
    return isAdded ? this.insert(entity) : (await this.#write('save', [draft]))[0]!;
  }

  /** Saves all of them or none, many to a statement. Gives them as they were stored, in the same order. */
  async saveAll(entities: Iterable<New>): Promise<T[]> {
    const all = this.#listOf(entities);
    if (this.#overrides('save') || this.#overrides('insert'))
      return (await this.#writer('saveAll')).oneByOne(all, (each) => this.save(each));
    return this.#write('saveAll', draftsOf(this.#entity, all, 'save'));
  }

  /** Changes only the given properties. A version among them must match. Gives `undefined` if there is no such row. */
  async update(id: Id, changes: Partial<New>): Promise<T | undefined> {
    return (await this.#write('update', [{ ...draftOf(this.#entity, changes, 'change'), id: this.#id(id) }]))[0];
  }

  /** Deletes the entity's row. With a version property, that must still be the version that was read. */
  async delete(entity: T): Promise<void> {
    const { id, version } = identify(this.#entity, entity);
    const table = await this.#source.table();
    const deleted = await table.delete(table.atVersion(matching(table.id, this.#id(id)), version));
    if (deleted === 0 && version !== undefined) throw new OptimisticLockingFailureError(this.#entity, id, version);
  }

  /** Gives whether there was such a row. */
  async deleteById(id: Id): Promise<boolean> {
    const table = await this.#source.table();
    return (await table.delete(matching(table.id, this.#id(id)))) > 0;
  }

  /** Gives the number of rows deleted. */
  async deleteAllById(ids: readonly Id[]): Promise<number> {
    const table = await this.#source.table();
    return table.delete(among(table.id, this.#entity.criteria(this.#entity.id, ids)));
  }

  /** Empties the table, and gives the number of rows deleted. */
  async deleteAll(...nothing: []): Promise<number> {
    // Spring's takes a list of entities too, and mistaking this one for that would lose the whole table.
    if (nothing.length > 0) throw invalidArgument('deleteAll() takes no arguments.', 'use deleteAllById(ids).');
    return (await this.#source.table()).delete();
  }

  #id(id: unknown): unknown {
    return this.#entity.criterion(this.#entity.id, id);
  }

  #listOf(entities: Iterable<New>): New[] {
    if (typeof entities?.[Symbol.iterator] === 'function') return [...entities];
    throw invalidArgument(`${this.#entity.owner} needs a list of entities.`, 'pass an array, awaited.');
  }

  /** A subclass's own method, or advice on it, may do something that no row must miss, such as hashing a password. */
  #overrides(method: 'insert' | 'save'): boolean {
    return this[method] !== RepositoryBase.prototype[method];
  }

  async #write(method: string, drafts: readonly Draft[]): Promise<T[]> {
    return (await this.#writer(method)).write(drafts) as Promise<T[]>;
  }

  async #writer(method: string): Promise<Writer> {
    return new Writer(await this.#source.table(), this.#source.transactions, method);
  }
}
