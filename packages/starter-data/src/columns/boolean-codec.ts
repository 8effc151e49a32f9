import { sql } from 'kysely';
import { toDecimal } from '../values/numbers.js';
import type { Codec, Condition, Sql } from './codec.js';
import { type ColumnType, isNumeric } from './column-type.js';

/** Where there is no boolean type, zero and `false` are false, and every other number and `true` are true. */
export function booleanCodec(type: ColumnType): Codec<boolean> {
  const { dialect, family } = type;
  if (family === 'boolean') return { readsConverted: true, read: (stored) => stored, write: Boolean, operand: Boolean };
  const isText = !isNumeric(type) && dialect !== 'sqlite';
  const falses = sql.raw(dialect === 'sqlite' ? "0, '0', 'false'" : isText ? "'0', 'false'" : '0');
  const isEnumOfWords = type.labels?.includes('true') ?? type.declared.includes("'true'");
  const inWords =
    family === 'json' || isEnumOfWords || (dialect === 'postgresql' && family === 'text' && (type.size ?? 5) >= 5);
  const test = (column: Sql, value: boolean): Sql => {
    const stored = isText ? sql`cast(${column} as ${sql.raw(dialect === 'mysql' ? 'char' : 'text')})` : column;
    return sql`(${stored} ${sql.raw(value ? 'not in' : 'in')} (${falses}))`;
  };
  return {
    read(stored) {
      if (stored === 'true' || stored === 'false') return stored === 'true';
      if (typeof stored === 'string' && !isNumeric(type)) return stored === '1' || (stored === '0' ? false : undefined);
      const decimal = toDecimal(stored as string);
      return decimal === undefined ? undefined : decimal !== '0';
    },
    write: (value) => (inWords ? String(value) : isText ? String(Number(value)) : Number(value)),
    operand: (value) => sql.lit(value),
    key: (column) => test(column, true),
    narrow: (column, relation, values) =>
      relation === 'among' && values.length === 1 ? (test(column, values[0]!) as Condition) : undefined,
  };
}
