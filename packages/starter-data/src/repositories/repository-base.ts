import { VernalError } from '@vernal/core';
import type { Kysely } from 'kysely';
import type { Row } from '../values/values.js';
import { DataSource } from '../source/data-source.js';
import { TransactionDefinition } from '../transactions/definition.js';
import type { TransactionManager } from '../transactions/transaction-manager.js';
import { type Entity, invalidArgument } from './entity.js';
import { type Condition, OPERATORS } from './operators.js';
import type { Page, Pageable, Sort } from './paging.js';
import type { Property } from './property.js';
import { readRows } from './read.js';
import { conditionOf } from './run-finder.js';
import { Table, type Values } from './table.js';

/** The row was changed or deleted after it had been read, so nothing was written. */
export class OptimisticLockingFailureError extends VernalError {
  /** @internal */
  constructor({ table, owner }: Entity, id: unknown, version: unknown) {
    super(`A row of ${table} was changed or deleted after version ${String(version)} of it was read.`, {
      code: 'VERNAL_OPTIMISTIC_LOCKING_FAILURE',
      facts: { repository: owner, id, version },
      fix: 'read it again and repeat the change, or tell the user of the conflict.',
    });
  }
}

/** Keeps the table off the instance's names, which belong to the application's subclass. */
export let tableOf: (repository: RepositoryBase<unknown, unknown, unknown>) => Table;

/** The methods of every repository. `T` is a row as it is read, and `New` one as it may be written. */
export class RepositoryBase<T, New, Id> {
  readonly #table: Table;
  readonly #entity: Entity;
  readonly #transactions: TransactionManager;

  static {
    tableOf = (repository: RepositoryBase<unknown, unknown, unknown>): Table => repository.#table;
  }

  /** @internal */
  constructor(db: Kysely<never>, entity: Entity) {
    this.#table = new Table(db, entity);
    this.#entity = entity;
    this.#transactions = DataSource.of(db).transactions;
  }

  async findById(id: Id): Promise<T | undefined> {
    return (await this.#table.selectById(this.#id(id))) as T | undefined;
  }

  async existsById(id: Id): Promise<boolean> {
    return this.#table.exists(this.#table.matching(this.#id(id)));
  }

  /** Every row, by id unless a sort is given. */
  findAll(sort?: Sort): Promise<T[]>;
  findAll(pageable: Pageable): Promise<Page<T>>;
  async findAll(request?: Sort | Pageable): Promise<unknown> {
    return readRows(this.#table, undefined, request);
  }

  async findAllById(ids: readonly Id[]): Promise<T[]> {
    return readRows(this.#table, this.#among(ids), undefined) as Promise<T[]>;
  }

  count(): Promise<number> {
    return this.#table.count();
  }

  /** Adds a row, and gives it as it was stored. */
  async insert(entity: New): Promise<T> {
    const values = this.#valuesOf(entity, 'insert');
    return this.#write(() => this.#table.insert(values)) as Promise<T>;
  }

  /** Replaces the row with this id, or adds it. With a version property, an entity that has no version yet is added. */
  async save(entity: New): Promise<T> {
    const { id, version } = this.#identify(entity);
    if (id === undefined || (this.#entity.version && version === undefined)) return this.insert(entity);
    const values = this.#valuesOf(entity, 'replace');
    const saved = await this.#write(() => this.#table.update(this.#id(id), values, version));
    if (!saved && version !== undefined) throw new OptimisticLockingFailureError(this.#entity, id, version);
    return (saved as T | undefined) ?? this.insert(entity);
  }

  /** Saves all of them or none. */
  async saveAll(entities: Iterable<New>): Promise<T[]> {
    return this.#atomically('saveAll', async () => {
      const saved: T[] = [];
      for (const entity of entities) saved.push(await this.save(entity));
      return saved;
    });
  }

  /** Changes only the given properties. A version among them must match. Gives `undefined` if there is no such row. */
  async update(id: Id, changes: Partial<New>): Promise<T | undefined> {
    const { version } = this.#identify(changes);
    const values = this.#valuesOf(changes, 'change');
    const updated = await this.#write(() => this.#table.update(this.#id(id), values, version));
    if (updated || version === undefined || !(await this.existsById(id))) return updated as T | undefined;
    throw new OptimisticLockingFailureError(this.#entity, id, version);
  }

  /** Deletes the entity's row. With a version property, that must still be the version that was read. */
  async delete(entity: T): Promise<void> {
    const { id, version } = this.#identify(entity);
    const deleted = await this.#table.delete(this.#table.matching(this.#id(id), version));
    if (deleted === 0 && version !== undefined) throw new OptimisticLockingFailureError(this.#entity, id, version);
  }

  /** Gives whether there was such a row. */
  async deleteById(id: Id): Promise<boolean> {
    return (await this.#table.delete(this.#table.matching(this.#id(id)))) > 0;
  }

  /** Gives the number of rows deleted. */
  async deleteAllById(ids: readonly Id[]): Promise<number> {
    return this.#table.delete(this.#among(ids));
  }

  /** Empties the table, and gives the number of rows deleted. */
  async deleteAll(...nothing: []): Promise<number> {
    // Spring's takes a list of entities too, and mistaking this one for that would lose the whole table.
    if (nothing.length > 0) throw invalidArgument('deleteAll() takes no arguments.', 'use deleteAllById(ids).');
    return this.#table.delete();
  }

  #id(id: unknown): unknown {
    return this.#entity.criterion(this.#entity.id, id);
  }

  #among(ids: readonly Id[]): Condition {
    return conditionOf(this.#table, { property: this.#entity.id, operator: OPERATORS['In']!, ignoresCase: false }, [
      ids,
    ]);
  }

  #identify(entity: unknown): { id: unknown; version: unknown } {
    const { id, version } = this.#entity;
    const row = this.#row(entity);
    const given = (version && row[version.name]) ?? undefined;
    return {
      id: row[id.name] ?? undefined,
      version: given === undefined ? given : this.#entity.criterion(version!, given),
    };
  }

  #valuesOf(given: unknown, purpose: 'insert' | 'replace' | 'change'): Values {
    const entity = this.#entity;
    const row = this.#row(given);
    const values = new Map<Property, unknown>();
    for (const property of entity.properties.values()) {
      const value = property === entity.id ? (row[property.name] ?? undefined) : row[property.name];
      if (purpose !== 'insert' && (property === entity.id || property === entity.version)) continue;
      if (property === entity.version) values.set(property, 0);
      else if (value !== undefined) values.set(property, entity.validate(property, value));
      else if (purpose === 'insert' || (purpose === 'replace' && !entity.generated.has(property))) {
        const fallback = entity.generated.has(property)
          ? property.schema.safeParse(undefined).data
          : entity.validate(property, undefined);
        // Left out of an insert, a column gets the database's default.
        if (fallback !== undefined || purpose === 'replace') values.set(property, fallback);
      }
    }
    return values;
  }

  #row(entity: unknown): Row {
    if (typeof entity === 'object' && entity !== null && !Array.isArray(entity) && !(entity instanceof Promise))
      return entity as Row;
    throw invalidArgument(
      `${this.#entity.owner} was given something that is not an entity.`,
      'pass one object, awaited.',
    );
  }

  #write<R>(statements: () => Promise<R>): Promise<R> {
    return this.#table.readsBack && !this.#transactions.scope?.unit
      ? this.#atomically('save', statements)
      : statements();
  }

  #atomically<R>(method: string, work: () => Promise<R>): Promise<R> {
    return this.#transactions.run(new TransactionDefinition(`${this.#entity.owner}.${method}()`), work) as Promise<R>;
  }
}
