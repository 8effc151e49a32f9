import type Sqlite from 'better-sqlite3';
import { unfitValue } from '../sql/database-errors.js';
import { exactOnSqlite, toDecimal } from './numbers.js';
import type { ColumnPlace, Write } from './sqlite-writes.js';

interface DeclaredColumn {
  readonly name: string;
  readonly type: string;
}

const LONG_NUMBER = /^\s*[+-]?(?:[\d.]{16}|[\d.]+e[+-]?\d{3})/i;
const LONG_LITERAL = /[\d.]{16}|\de[+-]?\d{3}/i;

/** A quick test, which nearly every write fails. */
export function mayBeRounded(value: unknown): value is string {
  return typeof value === 'string' && LONG_NUMBER.test(value);
}

export function mayHaveLongLiteral(sql: string): boolean {
  return LONG_LITERAL.test(sql);
}

/**
 * SQLite turns the text of a number into a double as it stores it in a column of numbers, and says nothing if that loses
 * digits. This refuses such a write before it runs, and changes a parameter into a number where that keeps them all.
 */
export class DecimalGuard {
  readonly #handle: Sqlite.Database;
  #columns: Sqlite.Statement<[string, string | null], DeclaredColumn> | undefined;

  constructor(handle: Sqlite.Database) {
    this.#handle = handle;
  }

  check(write: Write | undefined, parameters: unknown[]): void {
    if (!write) return;
    this.#columns ??= this.#handle.prepare('select name, type from pragma_table_info(?, ?)');
    const declared = this.#columns.all(write.table, write.schema ?? null);
    const find = (place: ColumnPlace): DeclaredColumn | undefined =>
      typeof place === 'number' ? declared[place] : declared.find(({ name }) => name.toLowerCase() === place);
    for (const { source, columns = write.columns, isWhole } of write.values) {
      const text = typeof source === 'number' ? parameters[source] : source;
      const decimal = mayBeRounded(text) ? toDecimal(text.trim()) : undefined;
      const column = decimal && (columns?.map(find) ?? declared).find((each) => each && holdsExactNumbers(each));
      if (!column) continue;
      const exact = exactOnSqlite(decimal);
      if (exact !== undefined && isWhole && typeof source === 'number')
        parameters[source] = Number.isSafeInteger(exact) ? BigInt(exact) : exact;
      // A long integer is read exactly only if it is written with no point and no exponent.
      else if (exact === undefined || (typeof exact === 'bigint' && /[.e]/i.test(text as string)))
        throw rounding(write.table, column);
    }
  }
}

/** By SQLite's rules of affinity. A `real` column is expected to round. */
function holdsExactNumbers({ type }: DeclaredColumn): boolean {
  return /int/i.test(type) || !/char|clob|text|blob|real|floa|doub|^any$|^$/i.test(type);
}

function rounding(table: string, { name, type }: DeclaredColumn): Error {
  return unfitValue(
    `SQLite would round a number that is written to ${table}.${name}, since it keeps about 15 digits of a decimal.`,
    'round the value yourself, or make the column text, which keeps every digit.',
    { details: { Column: `${table}.${name} ${type}` }, facts: { table, column: name } },
  );
}
