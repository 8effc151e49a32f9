import {
  AliasNode,
  ColumnNode,
  type Expression,
  ExpressionWrapper,
  FromNode,
  IdentifierNode,
  type KyselyPlugin,
  type OperationNode,
  ReferenceNode,
  SelectAllNode,
  SelectionNode,
  type SelectQueryBuilder,
  type SelectQueryNode,
  sql,
  type StringReference,
} from 'kysely';
import { invalidArgument } from '../../values/values.js';
import { type Page, toPage } from './page.js';
import { MAX_PAGE_SIZE, type Pageable, parsePage } from './requests.js';
import { parseSort } from './sort.js';

/** What {@link paginate} allows a caller. */
export interface PaginateOptions<DB, Tables extends keyof DB> {
  /** The names that a caller may sort by, each with its column or expression. By default, the columns that are selected by name. */
  readonly sortable?: Readonly<Record<string, StringReference<DB, Tables> | Expression<unknown>>>;
  /** 2,000 by default. */
  readonly maxPageSize?: number;
}

type Query = SelectQueryBuilder<Record<string, Record<string, unknown>>, string, Record<string, unknown>>;

/**
 * Reads one page of any query, and counts its rows. The query's own order follows the requested one, and must end with
 * something unique, or a row could be on two pages.
 */
export async function paginate<DB, Tables extends keyof DB, Row>(
  query: SelectQueryBuilder<DB, Tables, Row>,
  pageable: Pageable,
  { sortable, maxPageSize = MAX_PAGE_SIZE }: PaginateOptions<DB, Tables> = {},
): Promise<Page<Row>> {
  const node = query.toOperationNode();
  if (!node.orderBy || node.limit || node.offset || node.fetch) {
    throw invalidArgument(
      'A query to be paged needs an order, and no limit or offset of its own.',
      "end it with an order that leaves no ties, such as .orderBy('orders.id').",
    );
  }
  const page = parsePage(pageable, maxPageSize);
  const columns = sortable ? new Map(Object.entries(sortable)) : selectedIn(node);
  let sorted = (query as unknown as Query).clearOrderBy();
  for (const [name, direction] of parseSort(pageable.sort, [...columns.keys()]))
    sorted = sorted.orderBy(columns.get(name)! as Expression<unknown>, direction);
  const content = await sorted
    .limit(sql.lit(page.size))
    .offset(sql.lit(page.number * page.size))
    .withPlugin(rewriting((own) => withTiesIn(node.orderBy!, own)))
    .execute();
  return toPage(content as Row[], page, async () => {
    const [row] = await (query as unknown as Query).clearOrderBy().withPlugin(rewriting(counting)).execute();
    return Number(row!.total);
  });
}

function selectedIn({ selections = [], setOperations }: SelectQueryNode): Map<string, Expression<unknown>> {
  const columns = new Map<string, Expression<unknown>>();
  for (const { selection } of selections) {
    const name = nameOf(selection);
    if (name === undefined) continue;
    // In a join, a column's name alone may be ambiguous. After a union there is nothing else.
    const column = AliasNode.is(selection) || setOperations ? sql.id(name) : new ExpressionWrapper(selection);
    // By now a plugin may have changed the name's case.
    columns
      .set(
        name.replace(/_([a-z\d])/g, (_, letter: string) => letter.toUpperCase()),
        column,
      )
      .set(name, column);
  }
  return columns;
}

function nameOf(node: OperationNode): string | undefined {
  if (AliasNode.is(node)) return IdentifierNode.is(node.alias) ? node.alias.name : undefined;
  if (ReferenceNode.is(node)) return nameOf(node.column);
  return ColumnNode.is(node) ? node.column.name : undefined;
}

function withTiesIn(order: NonNullable<SelectQueryNode['orderBy']>, query: SelectQueryNode): SelectQueryNode {
  return { ...query, orderBy: { ...order, items: [...(query.orderBy?.items ?? []), ...order.items] } };
}

/** Counts the rows of the query as a whole, which is right for groups, unions and `distinct` too. */
function counting(query: SelectQueryNode): SelectQueryNode {
  const rows = AliasNode.create(withoutPlainColumns(query), IdentifierNode.create('counted'));
  const total = SelectionNode.create(sql`count(*)`.as('total').toOperationNode());
  return { kind: 'SelectQueryNode', from: FromNode.create([rows]), selections: [total] };
}

/** MySQL refuses a subquery with two columns of one name, as a join often has. They go, where the count is the same without. */
function withoutPlainColumns(query: SelectQueryNode): SelectQueryNode {
  if (query.frontModifiers?.length || query.groupBy || query.having || query.setOperations) return query;
  const others = query.selections?.filter(
    ({ selection }) => !ReferenceNode.is(selection) && !SelectAllNode.is(selection),
  );
  return {
    ...query,
    selections: [SelectionNode.create(sql`1`.as('counted_row').toOperationNode()), ...(others ?? [])],
  };
}

/** A builder has no handle to make another query with, but it runs whatever a plugin turns it into. */
function rewriting(rewrite: (query: SelectQueryNode) => SelectQueryNode): KyselyPlugin {
  return {
    transformQuery: ({ node }) => rewrite(node as SelectQueryNode),
    transformResult: ({ result }) => Promise.resolve(result),
  };
}
