import { isJsonValue, parseJson, stringifyJson } from './json.js';
import { isInt64, padDecimal, toDecimal, toInteger } from './numbers.js';
import { parseTimestamp, sqlTimestamp, storedText } from './timestamps.js';
import { bytesOf, type Converter, invalidArgument } from './values.js';

/** better-sqlite3 binds every number as REAL, and refuses booleans, dates and objects. */
export function toSqliteParameter(value: unknown): unknown {
  switch (typeof value) {
    case 'number':
      if (Number.isNaN(value)) throw invalidArgument('SQLite cannot hold NaN.', 'pass a number, or null for NULL.');
      return Number.isSafeInteger(value) ? BigInt(value) : value;
    case 'bigint':
      return isInt64(value) ? value : String(value);
    case 'boolean':
      return value ? 1n : 0n;
    default:
      // Dates are compared as text, so one that was read must be written just as it was.
      if (value instanceof Date) return storedText(value) ?? sqlTimestamp(value);
      return isJsonValue(value) ? stringifyJson(value) : value;
  }
}

/** The SQL for a result of {@link toSqliteParameter}. A doubled quote is the only escape that SQLite has. */
export function sqliteLiteral(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value.toExponential(16) : `${Math.sign(value)}e999`;
  if (typeof value === 'string') {
    return value.includes('\0') ? `(${sqliteLiteral(Buffer.from(value))} || '')` : `'${value.replaceAll("'", "''")}'`;
  }
  return ArrayBuffer.isView(value) ? `x'${bytesOf(value).toString('hex')}'` : 'null';
}

/** SQLite lets any column hold anything, so a value that does not fit the declared type is left as it is. */
export function sqliteConverter(declaredType: string | null): Converter {
  if (declaredType === null) return asStored;
  const type = declaredType.toLowerCase();
  if (/^bool(?:ean)?$/.test(type)) return (value) => (value === 0n || value === 1n ? value === 1n : asStored(value));
  if (/^(?:timestamp|datetime)/.test(type)) return fromText(readTimestamp);
  if (/^jsonb?\b/.test(type)) return fromText(readJson);
  const [isDecimal, scale = 0] = /^(?:decimal|numeric)\b(?:.*,\s*(\d+))?/.exec(type) ?? [];
  return isDecimal ? (value) => readDecimal(value, Number(scale)) : asStored;
}

function asStored(value: unknown): unknown {
  return typeof value === 'bigint' ? toInteger(value) : value;
}

function fromText(read: (text: string) => unknown): Converter {
  return (value) => (typeof value === 'string' ? read(value) : asStored(value));
}

function readTimestamp(text: string): unknown {
  const isOwnForm = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.(?!000)\d{3})?$/.test(text);
  return parseTimestamp(text, !isOwnForm) ?? text;
}

function readJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return text;
  }
}

function readDecimal(value: unknown, scale: number): unknown {
  const decimal = typeof value === 'number' || typeof value === 'bigint' ? toDecimal(value) : undefined;
  return decimal === undefined ? value : padDecimal(decimal, scale);
}
