import type Sqlite from 'better-sqlite3';
import { unfitValue } from '../sql/database-errors.js';
import { quoteIdentifier } from '../sql/dialect.js';
import { digitsOf, exactOnSqlite, roundDecimal, toDecimal } from './numbers.js';
import type { ColumnPlace, Write } from './sqlite-writes.js';

interface DeclaredColumn {
  readonly name: string;
  readonly type: string;
}

/** The numbers that each column would round, if they reached it. */
type Suspects = Map<DeclaredColumn, Set<string>>;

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
 * digits. This refuses such a write, and changes a parameter into a number where that keeps them all.
 */
export class DecimalGuard {
  readonly #handle: Sqlite.Database;
  #columns: Sqlite.Statement<[string, string | null], DeclaredColumn> | undefined;
  /** The place, among the watched columns, of the one that got a rounded number. */
  #rounded: number | undefined;

  constructor(handle: Sqlite.Database) {
    this.#handle = handle.function('vernal_rounded', (index) => {
      this.#rounded = Number(index);
      return 1;
    });
  }

  guard<T>(write: Write | undefined, parameters: unknown[], send: () => T): T {
    if (!write) return send();
    this.#columns ??= this.#handle.prepare('select name, type from pragma_table_info(?, ?)');
    const declared = this.#columns.all(write.table, write.schema ?? null);
    const find = (place: ColumnPlace): DeclaredColumn | undefined =>
      typeof place === 'number' ? declared[place] : declared.find(({ name }) => name.toLowerCase() === place);
    const suspects: Suspects = new Map();
    for (const { source, isBare, columns = write.columns, role } of write.values) {
      const text = typeof source === 'number' ? parameters[source] : source;
      const decimal = mayBeRounded(text) ? toDecimal(text.trim()) : undefined;
      if (!decimal || (isBare && spellsOutDouble(text as string, decimal))) continue;
      for (const column of columns?.map(find) ?? declared) {
        if (!column || !holdsExactNumbers(column)) continue;
        const kept = keptAs(decimal, column);
        // A long integer is read exactly only if it is written with no point and no exponent.
        const isReadExactly = typeof kept === 'number' || (kept !== undefined && !/[.e]/i.test(text as string));
        if (kept !== undefined && role === 'whole' && typeof source === 'number')
          parameters[source] = Number.isSafeInteger(kept) ? BigInt(kept) : kept;
        else if (isReadExactly) continue;
        else if (role !== 'part') throw rounding(write.table, column);
        else suspects.set(column, (suspects.get(column) ?? new Set<string>()).add((text as string).trim()));
      }
    }
    return suspects.size > 0 && this.#isPlainTable(write) ? this.#watch(write, suspects, send) : send();
  }

  /** Only running the statement shows where these numbers end up, so triggers look at each row, and undo it all. */
  #watch<T>({ schema, table }: Write, suspects: Suspects, send: () => T): T {
    const target = [schema ?? [], table].flat().map(quoted).join('.');
    const tests = Array.from(suspects, ([{ name }, texts], index) => {
      const doubles = Array.from(texts, (text) => `(cast('${text}' as numeric))`).join();
      return `select raise(abort, 'rounded') where new.${quoted(name)} in (values ${doubles}) and vernal_rounded(${index});`;
    }).join(' ');
    const names = Array.from(suspects.keys(), ({ name }) => quoted(name)).join();
    this.#rounded = undefined;
    try {
      this.#handle.exec(`create temp trigger vernal_inserted after insert on ${target} begin ${tests} end;
        create temp trigger vernal_updated after update of ${names} on ${target} begin ${tests} end`);
      return send();
    } catch (error) {
      throw this.#rounded === undefined ? error : rounding(table, [...suspects.keys()][this.#rounded]!);
    } finally {
      this.#handle.exec('drop trigger if exists temp.vernal_inserted; drop trigger if exists temp.vernal_updated');
    }
  }

  /** A view or a virtual table cannot have such triggers. */
  #isPlainTable({ schema, table }: Write): boolean {
    const query = this.#handle.prepare("select type from pragma_table_list(?) where schema like coalesce(?, '%')");
    return query.pluck().get(table, schema ?? null) === 'table';
  }
}

/** What SQLite can store for a number with no loss. The digits past a column's scale are none, since a server drops them too. */
function keptAs(decimal: string, { type }: DeclaredColumn): number | bigint | undefined {
  const exact = exactOnSqlite(decimal);
  const scale = /^(?:decimal|numeric)\s*\(\s*\d+\s*(?:,\s*(\d+)\s*)?\)/i.exec(type);
  if (exact !== undefined || !scale) return exact;
  const digits = Number(scale[1] ?? 0);
  const rounded = roundDecimal(decimal, digits);
  const nearest = toDecimal(Number(decimal));
  return nearest !== undefined && roundDecimal(nearest, digits) === rounded ? exactOnSqlite(rounded) : undefined;
}

/** A dump writes the double 0.99 as 0.98999999999999999111, of which the first 18 digits are sure, and infinity as 9e999. */
function spellsOutDouble(literal: string, decimal: string): boolean {
  const double = Number(literal);
  if (!Number.isFinite(double)) return /e\+?999$/i.test(literal);
  const digits = literal.replace(/e.*|\D/gi, '').replace(/^0+/, '');
  const own = Math.abs(double)
    .toExponential(19)
    .replace(/e.*|\D/g, '');
  // In a large number, those last digits are whole units or cents, and so are meant.
  if (digitsOf(decimal).whole > 12 || digits.length > own.length) return false;
  if (toDecimal(double.toExponential(19)) === toDecimal(double)) return false;
  const error = BigInt(digits.padEnd(own.length, '0')) - BigInt(own);
  return Math.abs(Number(error)) <= 10 ** (own.length - Math.min(digits.length, 18));
}

function quoted(name: string): string {
  return quoteIdentifier(name, 'sqlite');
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
