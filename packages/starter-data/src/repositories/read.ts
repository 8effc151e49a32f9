import type { Condition } from '../columns/codec.js';
import type { Row } from '../values/values.js';
import { isSort, type Ordering, type Page, type Pageable, parsePage, parseSort, type Sort } from './paging.js';
import type { Table } from './table.js';

/** All the matching rows for a sort, or one page of them. `fixed` is an order that comes before the requested one. */
export function readRows(
  table: Table,
  where: Condition | undefined,
  request: Sort | Pageable | undefined,
  fixed: readonly Ordering[] = [],
): Promise<Row[] | Page<Row>> {
  if (!isSort(request)) return readPage(table, where, request, fixed);
  return table.select({ where, order: totalOrder(table, [...fixed, ...parseSort(request, table.entity)]) });
}

/** Ends with the id. Without that the databases order ties differently, and a row could appear on two pages. */
export function totalOrder({ entity }: Table, order: readonly Ordering[]): Ordering[] {
  const all: Ordering[] = [...order, { property: entity.id, direction: 'asc' }];
  return all.filter(({ property }, index) => all.findIndex((each) => each.property === property) === index);
}

async function readPage(
  table: Table,
  where: Condition | undefined,
  pageable: Pageable,
  fixed: readonly Ordering[],
): Promise<Page<Row>> {
  const { number, size } = parsePage(pageable, table.entity.maxPageSize);
  const order = totalOrder(table, [...fixed, ...parseSort(pageable.sort, table.entity)]);
  const offset = number * size;
  const content = await table.select({ where, order, limit: size, offset });
  const isLast = content.length < size && (content.length > 0 || number === 0);
  const totalElements = isLast ? offset + content.length : await table.count(where);
  return { content, number, size, totalElements, totalPages: Math.ceil(totalElements / size) };
}
