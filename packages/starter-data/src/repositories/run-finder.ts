import { type RawBuilder, sql } from 'kysely';
import { atMostOne } from '../sql/database-errors.js';
import { invalidArgument } from './entity.js';
import type { Condition } from './operators.js';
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

export function conditionOf(
  table: Table,
  { property, operator, ignoresCase }: Omit<Criterion, 'startsAlternative'>,
  values: readonly unknown[],
): Condition {
  const { entity } = table;
  if (operator.takes === 'list' && !Array.isArray(values[0])) {
    throw invalidArgument(`${entity.owner} needs a list of values for ${property.name}.`, 'pass an array.');
  }
  for (const value of operator.takes === 'list' ? (values[0] as unknown[]) : values) {
    if (value !== null || operator.takes !== 'nullable') entity.criterion(property, value);
  }
  const fold = (operand: RawBuilder<unknown>): RawBuilder<unknown> => (ignoresCase ? sql`lower(${operand})` : operand);
  return operator.condition(fold(sql.ref(property.column)), values, (value) => fold(table.bind(value)));
}
