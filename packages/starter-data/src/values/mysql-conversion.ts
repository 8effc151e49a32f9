import type Mysql from 'mysql2';
import { readToken } from '../sql/tokens.js';
import { isJsonValue, parseJson, stringifyJson } from './json.js';
import { digitsOf, isInt64, shortestFloat, toDecimal, toInteger } from './numbers.js';
import { parseTimestamp, sqlTimestamp } from './timestamps.js';
import { bytesOf, type Converter, invalidArgument } from './values.js';

const [TINY, FLOAT, TIMESTAMP, LONGLONG, TIME, DATETIME, BIT, JSON_TYPE] = [1, 4, 7, 8, 11, 12, 16, 245];
const ARITHMETIC = new Set(['+', '-', '*', '/', '%']);

/** A parameter that the server must not take for a double, which would make a double of whatever it is added to. */
class Decimal {
  constructor(readonly digits: string) {}
}

export function isMysqlDecimal(decimal: string): boolean {
  const { whole, scale } = digitsOf(decimal);
  return scale <= 30 && whole + scale <= 65;
}

export function toMysqlParameters(sql: string, parameters: readonly unknown[]): unknown[] {
  const operands = /[-+*/%]\s*\?|\?\s*[-+*/%]/.test(sql) ? arithmeticOperands(sql) : undefined;
  return parameters.map((value, index) =>
    // Decimals are read as text, so that is how an amount to add to one is given.
    typeof value === 'string' && operands?.has(index) ? (asDecimal(value) ?? value) : toParameter(value),
  );
}

/** What mysql2 must be given for a result of {@link toMysqlParameters}. It would send every number as a double. */
export function withType(value: unknown, types: typeof Mysql.TypedParameter): unknown {
  if (typeof value === 'bigint') return isInt64(value) ? types.LONGLONG(value) : types.LONGLONG.unsigned(value);
  return value instanceof Decimal ? types.NEWDECIMAL(value.digits) : value;
}

/** The SQL for a result of {@link toMysqlParameters}. Text is written as its bytes, so that none of it can be read as SQL. */
export function mysqlLiteral(value: unknown): string {
  if (value instanceof Decimal) return value.digits;
  if (value instanceof Date) return `timestamp '${sqlTimestamp(value)}'`;
  if (typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  if (typeof value === 'number') return value.toExponential();
  if (typeof value === 'string') return `_utf8mb4 x'${Buffer.from(value).toString('hex')}'`;
  return ArrayBuffer.isView(value) ? `_binary x'${bytesOf(value).toString('hex')}'` : 'null';
}

/** Of two columns with one name, a row holds the last. */
export function mysqlConverters(fields: readonly Mysql.FieldPacket[]): Map<string, Converter | undefined> {
  return new Map(fields.map((field) => [field.name, converterFor(field)]));
}

function toParameter(value: unknown): unknown {
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw invalidArgument(`MySQL cannot hold ${value}.`, 'pass a finite number.');
    return Number.isSafeInteger(value) ? BigInt(value) : (asDecimal(value) ?? value);
  }
  if (typeof value === 'bigint') {
    return isInt64(value) || BigInt.asUintN(64, value) === value ? value : (asDecimal(value) ?? String(value));
  }
  if (value instanceof Date) {
    // mysql2 sends a date's milliseconds only.
    const text = sqlTimestamp(value);
    return /\.\d{6}$/.test(text) ? text : value;
  }
  return isJsonValue(value) ? stringifyJson(value) : (value ?? null);
}

function asDecimal(value: string | number | bigint): Decimal | undefined {
  const decimal = toDecimal(value);
  return decimal !== undefined && isMysqlDecimal(decimal) ? new Decimal(decimal) : undefined;
}

/** The indexes of the parameters that stand next to an arithmetic operator. */
function arithmeticOperands(sql: string): Set<number> {
  const operands = new Set<number>();
  for (let position = 0, index = -1, previous = ''; position < sql.length;) {
    const { kind, text } = readToken(sql, position, 'mysql');
    position += text.length;
    if (kind === 'space' || kind === 'comment') continue;
    if (text === '?') index++;
    if (text === '?' ? ARITHMETIC.has(previous) : previous === '?' && ARITHMETIC.has(text)) operands.add(index);
    previous = text;
  }
  return operands;
}

function converterFor(field: Mysql.FieldPacket): Converter | undefined {
  // MariaDB's JSON is text with a mark in its metadata.
  switch (Reflect.get(field, 'extendedFormat') === 'json' ? JSON_TYPE : field.columnType) {
    case TINY:
      // BOOLEAN is another name for TINYINT(1), which can hold other numbers too.
      return field.columnLength === 1
        ? (value: number) => (value === 0 || value === 1 ? value === 1 : value)
        : undefined;
    case BIT:
      return (bytes: Buffer) =>
        field.columnLength === 1 ? bytes.some(Boolean) : toInteger(`0x0${bytes.toString('hex')}`);
    case LONGLONG:
      return toInteger;
    case FLOAT:
      return shortestFloat;
    case TIMESTAMP:
    case DATETIME:
      return (text: string) => parseTimestamp(text) ?? text;
    case TIME:
      return trimFraction;
    case JSON_TYPE:
      return readJson;
    default:
      return undefined;
  }
}

/** As PostgreSQL writes a time. */
function trimFraction(time: string): string {
  return time.includes('.') ? time.replace(/\.?0*$/, '') : time;
}

/** MariaDB marks some texts as JSON that are not. */
function readJson(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return text;
  }
}
