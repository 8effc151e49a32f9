import { sql } from 'kysely';
import type { Condition } from '../columns/codec.js';
import { deleteRows } from './delete-rows.js';
import type { Pageable } from './paging/requests.js';
import type { Sort } from './paging/sort.js';
import type { Criterion, Finder } from './parse-finder.js';
import { readFirst, readOne, readRows } from './read.js';
import type { RowSource } from './row-source.js';
import type { Table } from './table.js';

export async function runFinder(
  source: RowSource,
  name: string,
  finder: Finder,
  args: readonly unknown[],
): Promise<unknown> {
  const rows = await source.rows();
  const { action, criteria, order, limit } = finder;
  const remaining = [...args];
  const conditions = criteria.flatMap((criterion, index) => [
    ...(index === 0 ? [] : [sql.raw(criterion.startsAlternative ? 'or' : 'and')]),
    conditionOf(
      rows.table,
      criterion,
      Array.from({ length: criterion.operator.arity }, () => remaining.shift()),
    ),
  ]);
  const where = conditions.length > 0 ? sql<boolean>`(${sql.join(conditions, sql` `)})` : undefined;
  switch (action) {
    case 'count':
      return rows.count(where);
    case 'exists':
      return rows.exists(where);
    case 'delete':
      return deleteRows(source, rows, where);
    case 'one':
      return readOne(rows, where, name);
    case 'first':
      return (await readFirst(rows, where, order, 1))[0];
    case 'list':
      if (limit !== undefined) return readFirst(rows, where, order, limit);
      return readRows(rows, where, remaining[0] as Sort | Pageable | undefined, order);
  }
}

export function conditionOf(
  table: Table,
  { property, operator, ignoresCase }: Criterion,
  values: readonly unknown[],
): Condition {
  const { entity } = table;
  const checked =
    operator.takes === 'list'
      ? entity.criteria(property, values[0])
      : values.map((value) =>
          value === null && operator.takes === 'nullable' ? null : entity.criterion(property, value),
        );
  return operator.condition(table.columnOf(property), checked, ignoresCase);
}
