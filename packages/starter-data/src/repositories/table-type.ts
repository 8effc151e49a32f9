import type { ColumnType } from 'kysely';

/** What the compiler knows of a repository's table. No repository has this property at run time. */
export interface HasLayout<Row, Generated, Columns> {
  readonly '~layout'?: { readonly row: Row; readonly generated: Generated; readonly columns: Columns };
}

type IsUpper<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;
type IsLower<Letter extends string> = Letter extends Uppercase<Letter> ? false : true;

/** `_` before a capital that follows a small letter or a digit, or that begins a word after other capitals. */
type Break<Before extends string, Letter extends string, Rest extends string> =
  IsUpper<Letter> extends false
    ? ''
    : Before extends '' | '_' | '$'
      ? ''
      : IsUpper<Before> extends false
        ? '_'
        : Rest extends `${infer Next}${string}`
          ? IsLower<Next> extends true
            ? '_'
            : ''
          : '';

type SnakeCase<Name extends string, Before extends string = ''> = Name extends `${infer Letter}${infer Rest}`
  ? `${Break<Before, Letter, Rest>}${Lowercase<Letter>}${SnakeCase<Rest, Letter>}`
  : '';

type CamelCase<Name extends string> = Name extends `${infer Start}_${infer Rest}`
  ? `${Start}${Capitalize<CamelCase<Rest>>}`
  : Name;

type ColumnName<Name extends string, Columns, Naming> = Columns extends {
  readonly [_ in Name]: infer Column extends string;
}
  ? Naming extends 'camelCase'
    ? CamelCase<Column>
    : Column
  : Naming extends 'camelCase'
    ? Name
    : SnakeCase<Name>;

/** A query gives NULL as `null`, and a `bigint` column as a number where that is exact. */
type Stored<Value> = Value extends undefined ? null : Value extends bigint ? number | bigint : Value;

/**
 * The Kysely type of a repository's table. Pass `'camelCase'` if the data source has the `CamelCasePlugin`.
 * ```ts
 * class Notes extends CrudRepository({ table: 'notes', schema: z.object({ id: z.int(), dueAt: z.date() }) }) {}
 *
 * type Database = { notes: TableOf<Notes> }; // { id: Generated<number>; due_at: Date }
 * ```
 */
export type TableOf<
  Repository extends HasLayout<unknown, unknown, unknown>,
  Naming extends 'snake_case' | 'camelCase' = 'snake_case',
> =
  Repository extends HasLayout<infer Row, infer Generated, infer Columns>
    ? {
        -readonly [Name in keyof Row & string as ColumnName<Name, Columns, Naming>]: Name extends Generated
          ? ColumnType<Stored<Row[Name]>, Stored<Row[Name]> | undefined>
          : Stored<Row[Name]>;
      }
    : never;
