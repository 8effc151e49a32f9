import {
  type AliasedRawBuilder,
  type Compilable,
  type CompiledQuery,
  isExpression,
  type Kysely,
  type QueryResult,
  type SelectQueryBuilder,
  sql,
} from 'kysely';
import type { TableDefinition } from '../columns/catalog.js';
import type { Condition } from '../columns/codec.js';
import { namesUnknownObject, translateDatabaseError } from '../sql/database-errors.js';
import type { DialectName } from '../sql/dialect.js';
import type { Row } from '../values/values.js';
import type { Column } from './column.js';
import { matching } from './conditions.js';
import type { Entity } from './entity.js';
import type { Ordering } from './paging.js';

const MOST_COMPILED = 16;

type Tables = Record<string, Row>;

/** A row as the database gave it, by the aliases of its columns. */
export type StoredRow = Row;

export interface Selection {
  readonly where?: Condition | undefined;
  readonly order?: readonly Ordering[];
  readonly limit?: number | undefined;
  readonly offset?: number;
}

/** One entity's table, and the queries that read it, the same in effect on every database. */
export class Table {
  readonly db: Kysely<Tables>;
  readonly dialect: DialectName;
  readonly entity: Entity;
  /** By the index of each property. */
  readonly columns: readonly Column[];
  readonly id: Column;
  readonly takesConflictClause: boolean;
  readonly selections: readonly AliasedRawBuilder<unknown, string>[];
  readonly #selectAll: SelectQueryBuilder<Tables, string, Row>;
  /** Has the next call look the table up again, since it may have been altered. */
  readonly forget: () => void;
  /** Absent if there are plugins, which may change a query in another way each time. */
  readonly #compiled: Map<string, CompiledQuery> | undefined;

  constructor(db: Kysely<Tables>, columns: readonly Column[], definition: TableDefinition, forget: () => void) {
    this.db = db;
    this.entity = columns[0]!.entity;
    this.columns = columns;
    this.id = columns[this.entity.id.index]!;
    this.dialect = this.id.definition.type.dialect;
    this.takesConflictClause = definition.takesConflictClause;
    this.selections = columns.map(({ stored, alias }) => stored.as(alias));
    this.#selectAll = db.selectFrom(this.entity.table).select(this.selections);
    this.forget = forget;
    this.#compiled = db.getExecutor().plugins.length === 0 ? new Map() : undefined;
  }

  selectById(id: unknown): Promise<Row | undefined> {
    const { codec } = this.id;
    const build = (): Compilable => this.#selectAll.where(matching(this.id, id));
    const operand = codec.key ? undefined : codec.operand(id, 'among');
    const query = operand === undefined ? build() : this.compileOnce('by id', [operand], build);
    return this.db
      .executeQuery(query as Compilable<Row>)
      .then(({ rows }) => rows[0] && this.toEntity(rows[0]), this.#explain);
  }

  async select({ where, order = [], limit, offset }: Selection): Promise<Row[]> {
    let query = where ? this.#selectAll.where(where) : this.#selectAll;
    for (const { property, direction } of order) {
      const { codec, reference, definition } = this.columns[property.index]!;
      query = query.orderBy(codec.sortKey?.(reference) ?? reference, (item) => {
        // The others treat NULL as the least value. PostgreSQL is told to only where needed, since it defeats an index.
        if (this.dialect !== 'postgresql' || !property.absent || !definition.isNullable) return item[direction]();
        return direction === 'asc' ? item.asc().nullsFirst() : item.desc().nullsLast();
      });
    }
    if (limit !== undefined) query = query.limit(sql.lit(limit));
    if (offset) query = query.offset(offset);
    return (await this.run(query)).rows.map((row) => this.toEntity(row));
  }

  /** On MySQL only a locking read sees rows that are newer than the transaction's snapshot. */
  async selectStored(where: Condition, locks: boolean): Promise<StoredRow[]> {
    const query = this.#selectAll.where(where);
    if (!locks || this.dialect === 'sqlite') return (await this.run(query)).rows;
    // PostgreSQL's weaker lock lets others add rows that refer to these.
    return (await this.run(this.dialect === 'mysql' ? query.forUpdate() : query.forNoKeyUpdate())).rows;
  }

  /** The rows with the next ids from `first` on. */
  async selectStoredFrom(first: bigint, count: number): Promise<StoredRow[]> {
    const { reference } = this.id;
    return (await this.run(this.#selectAll.where(reference, '>=', first).orderBy(reference).limit(sql.lit(count))))
      .rows;
  }

  async count(where?: Condition): Promise<number> {
    const query = this.db.selectFrom(this.entity.table).select(sql<number>`count(*)`.as('total'));
    return Number((await this.run(where ? query.where(where) : query)).rows[0]!.total);
  }

  async exists(where: Condition): Promise<boolean> {
    const query = this.db.selectFrom(this.entity.table).select(sql.lit(1).as('one')).where(where);
    return (await this.run(query.limit(sql.lit(1)))).rows.length > 0;
  }

  async delete(where?: Condition): Promise<number> {
    const query = this.db.deleteFrom(this.entity.table);
    return Number((await this.run(where ? query.where(where) : query)).numAffectedRows);
  }

  /** Those of the rows that have this version, if one is given. */
  atVersion(rows: Condition, version: unknown): Condition {
    return version === undefined
      ? rows
      : sql`${rows} and ${matching(this.columns[this.entity.version!.index]!, version)}`;
  }

  /** Saves compiling a query again. Queries of one `shape` must differ only in `values`, which they bind in that order. */
  compileOnce(shape: string, values: readonly unknown[], build: () => Compilable): Compilable | CompiledQuery {
    if (!this.#compiled || values.some(isExpression)) return build();
    let compiled = this.#compiled.get(shape);
    if (!compiled) {
      if (this.#compiled.size >= MOST_COMPILED) this.#compiled.clear();
      this.#compiled.set(shape, (compiled = build().compile()));
    }
    return { sql: compiled.sql, query: compiled.query, queryId: compiled.queryId, parameters: values };
  }

  run(query: Compilable | CompiledQuery): Promise<QueryResult<Row>> {
    return this.db.executeQuery(query as Compilable<Row>).catch(this.#explain);
  }

  toEntity(row: StoredRow): Row {
    const entity: Row = {};
    for (const column of this.columns) {
      const value = column.read(row[column.alias]);
      if (value !== undefined) entity[column.property.name] = value;
    }
    return entity;
  }

  readonly #explain = (error: unknown): never => {
    if (!namesUnknownObject(error)) throw translateDatabaseError(error);
    this.forget();
    throw this.entity.misfit(error);
  };
}
