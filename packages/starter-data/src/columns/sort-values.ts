import { sql } from 'kysely';
import { digitsOf, toDecimal, toInteger } from '../values/numbers.js';
import type { Codec, Sql } from './codec.js';
import { type ColumnType, hasMembers } from './column-type.js';

/**
 * How to read the value that a row is sorted by, and to compare other rows with it. A property's value would not do: it
 * may lack a time's microseconds, or be an enum's label, which is compared in another order than it is sorted in.
 */
export interface SortValue {
  readonly selected: Sql;
  readonly compared: Sql;
  /** The first {@link SORTED_LENGTH} characters, for a text that the database compares whole but sorts by its start. */
  readonly start?: Sql;
  /** The parameter or expression for a value that `selected` gave. */
  readonly operand: (value: unknown) => unknown;
}

/** MySQL sorts by 1,024 bytes of a text, and MariaDB takes each character to need four. */
export const SORTED_LENGTH = 256;

const asItIs = (value: unknown): unknown => value;

export function sortValueOf(column: Sql, type: ColumnType, { sortKey }: Codec): SortValue {
  const { dialect, family, declared } = type;
  const sorted = sortKey?.(column) ?? column;
  if (dialect === 'sqlite') return { selected: sql`+${sorted}`, compared: sorted, operand: asItIs };
  // PostgreSQL reads a parameter as the type that it is compared with, and every type reads its own text.
  if (dialect === 'postgresql') return { selected: sql`${sorted}::text`, compared: sorted, operand: String };
  if (family === 'binary' && !sortKey) return { selected: column, compared: column, operand: asItIs };
  const isPosition = !sortKey && (hasMembers(type) || declared.startsWith('bit'));
  const compared = isPosition ? sql`(${column} + 0)` : sorted;
  if (family === 'float') {
    const operand = (value: unknown): Sql => sql`(${String(value)} + 0e0)`;
    return { selected: sql`(${column} + 0e0)`, compared, operand };
  }
  if (family === 'text' && !isPosition && !sortKey && (type.size ?? Infinity) > SORTED_LENGTH) {
    const start = sql`left(${column}, ${sql.lit(SORTED_LENGTH)})`;
    return { selected: start, compared, start, operand: String };
  }
  const isNumber = isPosition || sortKey !== undefined || family === 'integer' || family === 'decimal';
  return { selected: sql`cast(${compared} as char)`, compared, operand: isNumber ? mysqlNumber : String };
}

/** MySQL would compare a number with a text as two doubles. */
function mysqlNumber(value: unknown): unknown {
  const decimal = toDecimal(String(value));
  if (decimal === undefined) return String(value);
  const { whole, scale } = digitsOf(decimal);
  if (scale === 0 && whole < 19) return toInteger(decimal);
  return sql`cast(${decimal} as decimal(65, ${sql.lit(Math.min(scale, 30))}))`;
}
