import { type Compilable, type Kysely, type QueryResult, type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { Row } from '../values/values.js';
import { DataSource } from '../source/data-source.js';
import { namesUnknownObject, translateDatabaseError } from '../sql/database-errors.js';
import type { DialectName } from '../sql/dialect.js';
import type { Entity } from './entity.js';
import type { Property } from './property.js';
import type { Condition } from './operators.js';
import type { Ordering } from './paging.js';

type Tables = Record<string, Row>;
export type Values = ReadonlyMap<Property, unknown>;

export interface Selection {
  readonly where?: Condition | undefined;
  readonly order?: readonly Ordering[];
  readonly limit?: number | undefined;
  readonly offset?: number;
  /** On MySQL only a locking read sees rows that are newer than the transaction's snapshot. */
  readonly latest?: boolean;
}

/** The SQL of one entity's table, the same in effect on every database. */
export class Table {
  readonly entity: Entity;
  readonly #db: Kysely<Tables>;
  readonly #dialect: DialectName;
  readonly #properties: readonly Property[];
  /** Aliases by position, which no plugin renames. */
  readonly #aliases: readonly string[];
  readonly #selections: string[];
  readonly #selectAll: SelectQueryBuilder<Tables, string, Row>;

  constructor(db: Kysely<never>, entity: Entity) {
    this.entity = entity;
    this.#db = db as unknown as Kysely<Tables>;
    this.#dialect = DataSource.of(db).dialect;
    this.#properties = [...entity.properties.values()];
    this.#aliases = this.#properties.map((_, index) => `c${index}`);
    this.#selections = this.#properties.map(({ column }, index) => `${column} as ${this.#aliases[index]}`);
    this.#selectAll = this.#db.selectFrom(entity.table).select(this.#selections);
  }

  async selectById(id: unknown): Promise<Row | undefined> {
    const { rows } = await this.#run(this.#selectAll.where(this.entity.id.column, '=', this.bind(id)));
    return rows[0] && this.#toEntity(rows[0]);
  }

  async select({ where, order = [], limit, offset, latest }: Selection): Promise<Row[]> {
    let query = where ? this.#selectAll.where(where) : this.#selectAll;
    for (const { property, direction } of order) {
      query = query.orderBy(property.column, (item) => {
        // The others treat NULL as the least value. PostgreSQL is told to only where needed, since it defeats an index.
        if (this.#dialect !== 'postgresql' || !property.isNullable) return item[direction]();
        return direction === 'asc' ? item.asc().nullsFirst() : item.desc().nullsLast();
      });
    }
    if (limit !== undefined) query = query.limit(sql.lit(limit));
    if (offset) query = query.offset(offset);
    if (latest) query = query.forUpdate();
    return (await this.#run(query)).rows.map((row) => this.#toEntity(row));
  }

  async count(where?: Condition): Promise<number> {
    const query = this.#db.selectFrom(this.entity.table).select(sql<number>`count(*)`.as('total'));
    return Number((await this.#run(where ? query.where(where) : query)).rows[0]!.total);
  }

  async exists(where: Condition): Promise<boolean> {
    const query = this.#db.selectFrom(this.entity.table).select(sql.lit(1).as('one')).where(where);
    return (await this.#run(query.limit(sql.lit(1)))).rows.length > 0;
  }

  /** Gives the row as it was stored, with what the database filled in. */
  async insert(values: Values): Promise<Row> {
    const into = this.#db.insertInto(this.entity.table);
    const isMysql = this.#dialect === 'mysql';
    const query = values.size > 0 || isMysql ? into.values(toColumns(values)) : into.defaultValues();
    if (!isMysql) return this.#toEntity((await this.#run(query.returning(this.#selections))).rows[0]!);
    const { insertId } = await this.#run(query);
    return this.#readBack(values.get(this.entity.id) ?? insertId);
  }

  /** Raises the version too. Gives the row as it now is, or nothing if none matched. */
  async update(id: unknown, values: Values, expectedVersion?: unknown): Promise<Row | undefined> {
    const { table, version } = this.entity;
    const changes = toColumns(values);
    if (version) changes[version.column] = sql`${sql.ref(version.column)} + 1`;
    else if (values.size === 0) return this.selectById(id);
    const query = this.#db.updateTable(table).set(changes).where(this.matching(id, expectedVersion));
    if (this.#dialect !== 'mysql') {
      const [row] = (await this.#run(query.returning(this.#selections))).rows;
      return row && this.#toEntity(row);
    }
    return (await this.#run(query)).numAffectedRows ? this.#readBack(id) : undefined;
  }

  async delete(where?: Condition): Promise<number> {
    const query = this.#db.deleteFrom(this.entity.table);
    return Number((await this.#run(where ? query.where(where) : query)).numAffectedRows);
  }

  /** PostgreSQL gives a parameter its column's type, and would fail on a number that the column cannot hold. */
  bind(value: unknown): RawBuilder<unknown> {
    if (this.#dialect !== 'postgresql' || typeof value !== 'number') return sql.val(value);
    return Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${value}::numeric`;
  }

  /** The row with this id, and this version if one is given. */
  matching(id: unknown, version?: unknown): Condition {
    const byId = sql<boolean>`${sql.ref(this.entity.id.column)} = ${this.bind(id)}`;
    return version === undefined
      ? byId
      : sql`${byId} and ${sql.ref(this.entity.version!.column)} = ${this.bind(version)}`;
  }

  /** Whether a write takes a second statement to read its row, so that the two need a transaction. */
  get readsBack(): boolean {
    return this.#dialect === 'mysql';
  }

  async #readBack(id: unknown): Promise<Row> {
    const [row] = id === undefined ? [] : await this.select({ where: this.matching(id), latest: true });
    if (row) return row;
    throw this.entity.unknownId();
  }

  #run(query: Compilable<unknown>): Promise<QueryResult<Row>> {
    return this.#db.executeQuery(query as Compilable<Row>).catch((error: unknown) => {
      throw namesUnknownObject(error) ? this.entity.misfit(error) : translateDatabaseError(error);
    });
  }

  #toEntity(row: Row): Row {
    const entity: Row = {};
    this.#properties.forEach((property, index) => {
      const value = property.fromColumn(row[this.#aliases[index]!]);
      if (value !== undefined) entity[property.name] = value;
    });
    return entity;
  }
}

function toColumns(values: Values): Row {
  const columns: Row = {};
  for (const [property, value] of values) columns[property.column] = sql.val(property.toColumn(value));
  return columns;
}
