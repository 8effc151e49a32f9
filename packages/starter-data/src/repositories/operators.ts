import { sql } from 'kysely';
import type { Condition } from '../columns/codec.js';
import type { Column } from './column.js';
import { among, between, compared, containing, like, matching, not, notAmong } from './conditions.js';

/** A keyword that may follow a property in a finder's name. */
export interface Operator {
  readonly arity: number;
  /** The only type of property that it applies to. */
  readonly only?: 'string' | 'boolean';
  readonly takes?: 'list' | 'nullable';
  /** For an operator that takes a list, `values` is that list. */
  condition(column: Column, values: readonly unknown[], ignoresCase: boolean): Condition;
}

const NULL: Operator = { arity: 0, condition: ({ reference }) => sql`${reference} is null` };
const NOT_NULL: Operator = { arity: 0, condition: ({ reference }) => sql`${reference} is not null` };

const equality = (condition: Operator['condition'], nullTest: Operator): Operator => ({
  arity: 1,
  takes: 'nullable',
  condition: (column, values, ignoresCase) =>
    values[0] === null ? nullTest.condition(column, [], false) : condition(column, values, ignoresCase),
});

const compare = (symbol: string): Operator => ({
  arity: 1,
  condition: (column, [value], ignoresCase) => compared(column, symbol, value, ignoresCase),
});

const text = (place: 'start' | 'end' | 'anywhere'): Operator => ({
  arity: 1,
  only: 'string',
  condition: (column, [value], ignoresCase) => containing(column, value as string, place, ignoresCase),
});

const negated = (operator: Operator): Operator => ({
  ...operator,
  condition: (column, values, ignoresCase) => not(column, operator.condition(column, values, ignoresCase)),
});

const EQUALS = equality(among, NULL);
const LIKE: Operator = {
  arity: 1,
  only: 'string',
  condition: (column, [pattern], ignoresCase) => like(column, pattern as string, ignoresCase),
};

/** Each may also be written with `Is` in front. Keep finder-types.ts in step. */
export const OPERATORS: Readonly<Record<string, Operator>> = {
  '': EQUALS,
  Equals: EQUALS,
  Not: equality(notAmong, NOT_NULL),
  LessThan: compare('<'),
  LessThanEqual: compare('<='),
  GreaterThan: compare('>'),
  GreaterThanEqual: compare('>='),
  Before: compare('<'),
  After: compare('>'),
  Between: { arity: 2, condition: between },
  In: { arity: 1, takes: 'list', condition: among },
  NotIn: { arity: 1, takes: 'list', condition: notAmong },
  Null: NULL,
  NotNull: NOT_NULL,
  True: { arity: 0, only: 'boolean', condition: (column) => matching(column, true) },
  False: { arity: 0, only: 'boolean', condition: (column) => matching(column, false) },
  Like: LIKE,
  NotLike: negated(LIKE),
  StartingWith: text('start'),
  EndingWith: text('end'),
  Containing: text('anywhere'),
  NotContaining: negated(text('anywhere')),
};
