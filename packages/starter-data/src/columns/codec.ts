import type { Expression, RawBuilder, SqlBool } from 'kysely';

export type Sql = RawBuilder<unknown>;
export type Condition = Expression<SqlBool>;

/** Where a condition wants a column's values, in relation to those that it is given. */
export type Relation = 'among' | 'above' | 'below' | 'between';

/** How the values of one kind of schema go to and from one type of column. It is never given NULL. */
export interface Codec<Value = unknown> {
  /** Whether it reads the column as a plain query does, and not as it is stored. */
  readonly readsConverted?: boolean;
  /** Gives `undefined` if no value of its kind stands for what is stored. */
  read(stored: unknown): unknown;
  /** Gives a parameter or an expression, or throws an {@link Unfit}. `replaced` is what the column holds until then. */
  write(value: Value, replaced?: unknown): unknown;
  /** What a value is compared as, or `undefined` if the column cannot hold it. */
  operand(value: Value, relation: Relation): unknown;
  /** What the column is compared as, where several stored values are read as one. */
  key?: ((column: Sql) => Sql) | undefined;
  /** What the column is sorted by, where stored values are in another order than those that are read. */
  sortKey?: ((column: Sql) => Sql) | undefined;
  readonly sortRanges?: SortRanges | undefined;
  /** A condition that every row in this relation to the values meets, and that an index can serve, as none can a key. */
  narrow?(column: Sql, relation: Relation, values: readonly Value[]): Condition | undefined;
}

/** Lets an index on the stored values serve a sort by their keys, where the two orders are nearly the same. */
export interface SortRanges {
  /** A condition that every row whose sort key is from `least` to `most` meets. Either may be missing. */
  between(column: Sql, least: unknown, most: unknown): Condition | undefined;
  /** A value that would be stored for about this sort key. */
  storedNear(sortKey: unknown): unknown;
}

export interface CodecOptions {
  /** Whether values must match exactly, because they tell rows apart. */
  readonly isId: boolean;
  /** Whether the application set the driver up itself, so that it may read and write dates in another zone. */
  readonly isForeign: boolean;
}

/** Why a column cannot hold a value, as the end of a sentence that does not quote it. */
export class Unfit extends Error {}
