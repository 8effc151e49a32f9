// The grammar of parse-finder.ts once more, for the compiler: it gives each finder its parameters and result.
import type { Expression, SqlBool } from 'kysely';
import type { Page } from './paging/page.js';
import type { Pageable } from './paging/requests.js';
import type { Sort } from './paging/sort.js';

type Names<Entity> = keyof Entity & string;
type Comparison = 'LessThan' | 'LessThanEqual' | 'GreaterThan' | 'GreaterThanEqual' | 'Before' | 'After';
type TextMatch = 'Like' | 'NotLike' | 'StartingWith' | 'EndingWith' | 'Containing' | 'NotContaining';

/** The parameters of each keyword that suits a property of this type. */
type Operators<Value, Present = NonNullable<Value>> = Record<
  '' | 'Equals' | 'Not',
  [value: Exclude<Value, undefined>]
> &
  Record<Comparison, [value: Present]> &
  Record<'Between', [low: Present, high: Present]> &
  Record<'In' | 'NotIn', [values: readonly Present[]]> &
  Record<'Null' | 'NotNull', []> &
  ([Present] extends [boolean] ? Record<'True' | 'False', []> : unknown) &
  ([Present] extends [string] ? Record<TextMatch, [text: string]> : unknown);

type Without<Text, Prefix extends string> = Text extends `${Prefix}${infer Rest}` ? Rest : never;

/** `[]` for a valid order, and `never` otherwise. */
type Orderings<Entity, Text, Rest = Without<Text, Capitalize<Names<Entity>>>> = Rest extends '' | 'Asc' | 'Desc'
  ? []
  : Rest extends `Asc${infer More}` | `Desc${infer More}`
    ? Orderings<Entity, More>
    : never;

type Following<Entity, Text> = Text extends ''
  ? []
  : Text extends `OrderBy${infer Order}`
    ? Orderings<Entity, Order>
    : Text extends `And${infer More}` | `Or${infer More}`
      ? Criteria<Entity, More>
      : never;

type Joined<First, Second> = First extends unknown[]
  ? Second extends unknown[]
    ? [...First, ...Second]
    : never
  : never;

type AfterProperty<Entity, Table, Text, Keyword = keyof Table> = Keyword extends keyof Table & string
  ? Text extends `${Keyword}${infer Rest}`
    ? Joined<Table[Keyword], Following<Entity, Rest | Without<Rest, 'IgnoreCase'>>>
    : never
  : never;

type Criteria<Entity, Text, Name = Names<Entity>> =
  Name extends Names<Entity>
    ? Text extends `${Capitalize<Name>}${infer Rest}`
      ? AfterProperty<Entity, Operators<Entity[Name]>, Rest | Without<Rest, 'Is'>>
      : never
    : never;

type Arguments<Entity, Text> = Criteria<Entity, Text> | Orderings<Entity, Without<Text, 'OrderBy'>>;

interface ListFinder<Entity, Values extends unknown[]> {
  (...args: [...Values, sort?: Sort]): Promise<Entity[]>;
  (...args: [...Values, pageable: Pageable]): Promise<Page<Entity>>;
}

type Signature<Entity, Subject, Values> = [Values] extends [never]
  ? never
  : [Values] extends [unknown[]]
    ? Subject extends 'find' | 'findAll'
      ? ListFinder<Entity, Values>
      : Subject extends 'findOne' | 'findFirst' | 'findTop'
        ? (...args: Values) => Promise<Entity | undefined>
        : Subject extends `find${'First' | 'Top'}${number}`
          ? (...args: Values) => Promise<Entity[]>
          : Subject extends 'count' | 'delete'
            ? (...args: Values) => Promise<number>
            : Subject extends 'exists'
              ? (...args: Values) => Promise<boolean>
              : never
    : never;

type FinderMethod<Entity, Name> = Name extends `${infer Subject}By${infer Text}`
  ? Signature<Entity, Subject, Arguments<Entity, Text>>
  : never;

type Operand<Values> = Values extends [] ? boolean : Values extends [infer Value] ? Value : Readonly<Values>;

type Entries<
  Name extends string,
  Value,
  Table = Operators<Value>,
  Keyword = keyof Table,
> = Keyword extends keyof Table & string
  ? [
      `${Name}${'' | 'Is'}${Keyword}${NonNullable<Value> extends string ? '' | 'IgnoreCase' : ''}`,
      Operand<Table[Keyword]>,
    ]
  : never;

type AllEntries<Entity, Name = Names<Entity>> = Name extends Names<Entity> ? Entries<Name, Entity[Name]> : never;

type Conditions<Entity> = { readonly [Entry in AllEntries<Entity> as Entry[0]]?: Entry[1] | undefined };

/**
 * Conditions that a row must all meet, named as in a finder: `{ done: false, titleContaining: 'milk' }`. In a list, it
 * must meet those of one item. An SQL expression will do too.
 */
export type Filter<Entity> = Conditions<Entity> | readonly Conditions<Entity>[] | Expression<SqlBool>;

/** The methods that a repository gets from its `finders`. */
export type Finders<Entity, Name extends string> = { [Each in Name]: FinderMethod<Entity, Each> };

/**
 * The names as given, except that one which cannot be read becomes a message, so the compiler points at it. The message
 * is in an object, because two different texts intersect to `never`, which would lose it and fault every other name too.
 */
export type CheckedFinders<Entity, List extends readonly string[]> = {
  readonly [Index in keyof List]: [FinderMethod<Entity, List[Index]>] extends [never]
    ? { readonly error: `${List[Index]} is not a finder of this schema` }
    : List[Index];
};
