import type { Condition } from '../columns/codec.js';
import { invalidArgument } from '../values/values.js';
import { deleteRows, restoreRows } from './delete-rows.js';
import { type Draft, draftOf, draftsOf, identify } from './draft.js';
import { invalidRepository } from './entity.js';
import type { Filter } from './finder-types.js';
import { amongKeys, keyOf, keysOf } from './key.js';
import { OptimisticLockingFailureError } from './optimistic-locking.js';
import type { Page, ScrollPage } from './paging/page.js';
import type { Pageable, ScrollRequest } from './paging/requests.js';
import type { Sort } from './paging/sort.js';
import { readRows } from './read.js';
import type { RowSource, View } from './row-source.js';
import type { Rows } from './rows.js';
import type { Access } from './scope.js';
import { RowSelection } from './selection.js';
import { Writer } from './writer.js';

type AnyRepository = RepositoryBase<unknown, unknown, unknown>;

/** Keeps the source off the instance's names, which belong to the application's subclass. */
export let sourceOf: (repository: AnyRepository) => RowSource;

/** The methods of every repository. `T` is a row as it is read, and `New` one as it may be written. */
export class RepositoryBase<T, New, Id, Finders = unknown> {
  readonly #source: RowSource;
  /** The class that has the finders, and nothing of the application's. */
  readonly #viewType: Function;
  /** The bean that this is a view of, or else itself. */
  #origin: RepositoryBase<T, New, Id, Finders> = this;

  static {
    sourceOf = (repository: AnyRepository): RowSource => repository.#source;
  }

  /** @internal */
  constructor(source: RowSource, viewType: Function) {
    this.#source = source;
    this.#viewType = viewType;
  }

  async findById(id: Id): Promise<T | undefined> {
    const given = this.#source.rows();
    // Each promise shows in the time of a look-up.
    const rows = given instanceof Promise ? await given : given;
    return (await rows.selectByKey(keyOf(this.#source.entity, id, rows.scope))) as T | undefined;
  }

  async existsById(id: Id): Promise<boolean> {
    const rows = await this.#source.rows();
    return rows.exists(withIds(rows, [id]));
  }

  /** Every row, by id unless a sort is given. */
  findAll(sort?: Sort): Promise<T[]>;
  findAll(pageable: Pageable): Promise<Page<T>>;
  async findAll(request?: Sort | Pageable): Promise<unknown> {
    return readRows(await this.#source.rows(), undefined, request);
  }

  async findAllById(ids: readonly Id[]): Promise<T[]> {
    const rows = await this.#source.rows();
    return readRows(rows, withIds(rows, ids), undefined) as Promise<T[]>;
  }

  /** Pages by key: each page costs the same however far it is, and rows that come or go meanwhile shift no other. */
  scroll(request?: ScrollRequest): Promise<ScrollPage<T>> {
    return new RowSelection<T>(this.#source).scroll(request);
  }

  async count(): Promise<number> {
    return (await this.#source.rows()).count();
  }

  /** The rows that match a filter, such as `{ done: false, titleContaining: text }`. An `undefined` value is refused. */
  where(filter: Filter<T>): RowSelection<T> {
    return new RowSelection<T>(this.#source).where(filter);
  }

  /** As `where`, except that it leaves out each entry whose value is `undefined`, as a search form needs. */
  wherePresent(filter: Filter<T>): RowSelection<T> {
    return new RowSelection<T>(this.#source).wherePresent(filter);
  }

  /** Adds a row, and gives it as it was stored. */
  async insert(entity: New): Promise<T> {
    this.#refuseIfSkipped('insert');
    const access = this.#source.access();
    return (await this.#write(access, 'insert', [draftOf(access, entity, 'insert')]))[0]!;
  }

  /** Adds all of them or none, many to a statement. Gives them as they were stored, in the same order. */
  async insertAll(entities: Iterable<New>): Promise<T[]> {
    const [access, all] = [this.#source.access(), this.#listOf(entities)];
    if (this.#overrides('insert'))
      return (await this.#writer(access, 'insertAll')).oneByOne(all, (each) => this.insert(each));
    return this.#write(access, 'insertAll', draftsOf(access, all, 'insert'));
  }

  /** Replaces the row with this id, or adds it. With a version property, an entity that has no version yet is added. */
  async save(entity: New): Promise<T> {
    this.#refuseIfSkipped('save');
    const access = this.#source.access();
    const draft = draftOf(access, entity, 'save');
    const isAdded =
      this.#overrides('insert') &&
      (draft.action === 'insert' ||
        (draft.action === 'save' && !(await this.existsById(identify(access, draft.given).id as Id))));
    return isAdded ? this.insert(entity) : (await this.#write(access, 'save', [draft]))[0]!;
  }

  /** Saves all of them or none, many to a statement. Gives them as they were stored, in the same order. */
  async saveAll(entities: Iterable<New>): Promise<T[]> {
    const [access, all] = [this.#source.access(), this.#listOf(entities)];
    if (this.#overrides('save') || this.#overrides('insert'))
      return (await this.#writer(access, 'saveAll')).oneByOne(all, (each) => this.save(each));
    return this.#write(access, 'saveAll', draftsOf(access, all, 'save'));
  }

  /** Changes only the given properties. A version among them must match. Gives `undefined` if there is no such row. */
  async update(id: Id, changes: Partial<New>): Promise<T | undefined> {
    this.#refuseIfSkipped('update');
    const access = this.#source.access();
    const draft = { ...draftOf(access, changes, 'change'), key: keyOf(access.entity, id, access.scope) };
    return (await this.#write(access, 'update', [draft]))[0];
  }

  /** Deletes the entity's row. With a version property, that must still be the version that was read. */
  async delete(entity: T): Promise<void> {
    const access = this.#source.access();
    const { id, version } = identify(access, entity);
    const key = keyOf(access.entity, id, access.scope);
    const rows = await this.#source.rows(access);
    const deleted = await deleteRows(this.#source, rows, rows.atVersion([key], version));
    if (deleted === 0 && version !== undefined) throw new OptimisticLockingFailureError(access.entity, key, version);
  }

  /** Gives whether there was such a row. */
  async deleteById(id: Id): Promise<boolean> {
    const rows = await this.#source.rows();
    return (await deleteRows(this.#source, rows, withIds(rows, [id]))) > 0;
  }

  /** Gives the number of rows deleted. */
  async deleteAllById(ids: readonly Id[]): Promise<number> {
    const rows = await this.#source.rows();
    return deleteRows(this.#source, rows, withIds(rows, ids));
  }

  /** Deletes every row of the scope, and gives their number. */
  async deleteAll(...nothing: []): Promise<number> {
    // Spring's takes a list of entities too, and mistaking this one for that would lose the whole table.
    if (nothing.length > 0) throw invalidArgument('deleteAll() takes no arguments.', 'use deleteAllById(ids).');
    return deleteRows(this.#source, await this.#source.rows());
  }

  /** Brings back a row that `softDelete` kept. Gives whether there was such a row. */
  async restoreById(id: Id): Promise<boolean> {
    const rows = await this.#source.with({ showsDeleted: true }).rows();
    return (await restoreRows(this.#source, rows, withIds(rows, [id]))) > 0;
  }

  /** Removes a row for good, whether it is marked as deleted or not. Gives whether there was such a row. */
  async purgeById(id: Id): Promise<boolean> {
    const rows = await this.#source.with({ showsDeleted: true }).rows();
    return (await rows.purge(withIds(rows, [id]))) > 0;
  }

  /** The repository's own methods and finders, on the rows of every scope. It is the only way to lift the scope. */
  unscoped(): RepositoryBase<T, New, Id, Finders> & Finders {
    return this.#view({ isUnscoped: true });
  }

  /** The repository's own methods and finders, on the rows that `softDelete` hides as well as the others. */
  withDeleted(): RepositoryBase<T, New, Id, Finders> & Finders {
    return this.#view({ showsDeleted: true });
  }

  /** It has none of the subclass's methods: one that is cached would mix its rows with those of the bean. */
  #view(view: View): this & Finders {
    const args = [this.#source.with(view), this.#viewType];
    const made = Reflect.construct(RepositoryBase, args, this.#viewType) as this & Finders;
    made.#origin = this.#origin;
    return made;
  }

  #listOf(entities: Iterable<New>): New[] {
    if (typeof entities?.[Symbol.iterator] === 'function') return [...entities];
    throw invalidArgument(`${this.#source.entity.owner} needs a list of entities.`, 'pass an array, awaited.');
  }

  /** A subclass's own method, or advice on it, may do something that no row must miss, such as hashing a password. */
  #overrides(method: 'insert' | 'save' | 'update'): boolean {
    return this.#origin[method] !== RepositoryBase.prototype[method];
  }

  #refuseIfSkipped(method: 'insert' | 'save' | 'update'): void {
    if (this.#origin === this || !this.#overrides(method)) return;
    throw invalidRepository(
      `${this.#source.entity.owner} has its own ${method}(), which a write through unscoped() or withDeleted() would skip.`,
      "call it on the repository itself, inside run() of the scope's context value.",
    );
  }

  async #write(access: Access, method: string, drafts: readonly Draft[]): Promise<T[]> {
    return (await this.#writer(access, method)).write(drafts) as Promise<T[]>;
  }

  async #writer(access: Access, method: string): Promise<Writer> {
    const stamp = await this.#source.stamp();
    return new Writer(await this.#source.rows(access), stamp, this.#source.transactions, method);
  }
}

function withIds({ table, scope }: Rows, ids: unknown): Condition {
  return amongKeys(table, keysOf(table.entity, ids, scope));
}
