import { type Expression, type RawBuilder, sql, type SqlBool } from 'kysely';

export type Condition = Expression<SqlBool>;

/** A keyword that may follow a property in a finder's name. */
export interface Operator {
  readonly arity: number;
  /** The only type of property that it applies to. */
  readonly only?: 'string' | 'boolean';
  readonly takes?: 'list' | 'nullable';
  /** `bind` makes a parameter of a value. */
  condition(column: RawBuilder<unknown>, values: readonly unknown[], bind: (value: unknown) => unknown): Condition;
}

const compare = (symbol: string): Operator => ({
  arity: 1,
  condition: (column, [value], bind) => sql`${column} ${sql.raw(symbol)} ${bind(value)}`,
});

const equality = (symbol: string, nullTest: string): Operator => ({
  arity: 1,
  takes: 'nullable',
  condition: (column, [value], bind) =>
    value === null ? sql`${column} ${sql.raw(nullTest)}` : sql`${column} ${sql.raw(symbol)} ${bind(value)}`,
});

const membership = (keyword: string, whenEmpty: string): Operator => ({
  arity: 1,
  takes: 'list',
  condition(column, [values], bind) {
    const list = (values as readonly unknown[]).map(bind);
    return list.length === 0 ? sql.raw(whenEmpty) : sql`${column} ${sql.raw(keyword)} (${sql.join(list)})`;
  },
});

/** The text is matched as it is: its own % and _ are not wildcards. */
const text = (keyword: string, before: string, after: string): Operator => ({
  arity: 1,
  only: 'string',
  condition: (column, [value], bind) =>
    sql`${column} ${sql.raw(keyword)} ${bind(before + String(value).replace(/[!%_]/g, '!$&') + after)} escape '!'`,
});

const constant = (test: string): Operator => ({ arity: 0, condition: (column) => sql`${column} ${sql.raw(test)}` });

const EQUALS = equality('=', 'is null');

/** Each may also be written with `Is` in front. Keep finder-types.ts in step. */
export const OPERATORS: Readonly<Record<string, Operator>> = {
  '': EQUALS,
  Equals: EQUALS,
  Not: equality('<>', 'is not null'),
  LessThan: compare('<'),
  LessThanEqual: compare('<='),
  GreaterThan: compare('>'),
  GreaterThanEqual: compare('>='),
  Before: compare('<'),
  After: compare('>'),
  Between: {
    arity: 2,
    condition: (column, [low, high], bind) => sql`${column} between ${bind(low)} and ${bind(high)}`,
  },
  In: membership('in', '1 = 0'),
  NotIn: membership('not in', '1 = 1'),
  Null: constant('is null'),
  NotNull: constant('is not null'),
  True: { ...constant('= true'), only: 'boolean' },
  False: { ...constant('= false'), only: 'boolean' },
  Like: { ...compare('like'), only: 'string' },
  NotLike: { ...compare('not like'), only: 'string' },
  StartingWith: text('like', '', '%'),
  EndingWith: text('like', '%', ''),
  Containing: text('like', '%', '%'),
  NotContaining: text('not like', '%', '%'),
};
