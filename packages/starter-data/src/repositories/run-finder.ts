import { sql } from 'kysely';
import type { Condition } from '../columns/codec.js';
import { atMostOne } from '../sql/database-errors.js';
import type { Pageable, Sort } from './paging.js';
import type { Criterion, Finder } from './parse-finder.js';
import { readRows, totalOrder } from './read.js';
import type { Table } from './table.js';

export async function runFinder(
  table: Table,
  name: string,
  finder: Finder,
  args: readonly unknown[],
): Promise<unknown> {
  const { action, criteria, order, limit } = finder;
  const remaining = [...args];
  const conditions = criteria.flatMap((criterion, index) => [
    ...(index === 0 ? [] : [sql.raw(criterion.startsAlternative ? 'or' : 'and')]),
    conditionOf(
      table,
      criterion,
      Array.from({ length: criterion.operator.arity }, () => remaining.shift()),
    ),
  ]);
  const where = conditions.length > 0 ? sql<boolean>`(${sql.join(conditions, sql` `)})` : undefined;
  switch (action) {
    case 'count':
      return table.count(where);
    case 'exists':
      return table.exists(where!);
    case 'delete':
      return table.delete(where);
    case 'one':
      return atMostOne(await table.select({ where, limit: 2 }), `${table.entity.owner}.${name}()`);
    case 'first':
      return (await table.select({ where, order: totalOrder(table, order), limit: 1 }))[0];
    case 'list':
      if (limit !== undefined) return table.select({ where, order: totalOrder(table, order), limit });
      return readRows(table, where, remaining[0] as Sort | Pageable | undefined, order);
  }
}

function conditionOf(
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
  return operator.condition(table.columns[property.index]!, checked, ignoresCase);
}
