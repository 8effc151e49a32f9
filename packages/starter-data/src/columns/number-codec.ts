import { sql } from 'kysely';
import { isMysqlDecimal } from '../values/mysql-conversion.js';
import {
  digitsOf,
  exactOnSqlite,
  isInt64,
  padDecimal,
  roundDecimal,
  toDecimal,
  toExactNumber,
  toInteger,
} from '../values/numbers.js';
import { type Codec, type Relation, type Sql, Unfit } from './codec.js';
import { type ColumnType, hasMembers, isNumeric } from './column-type.js';

type Kind = 'number' | 'bigint' | 'string';
type Value = number | bigint | string;

const NOT_FINITE = /^(?:NaN|-?Infinity)$/;

/** Numbers, bigints, and numbers as text. They pass as decimal digits wherever a double could change them. */
export function numberCodec(kind: Kind, type: ColumnType): Codec<Value> {
  const key = keyFor(type);
  return {
    read: (stored) => (typeof stored === 'object' ? undefined : read(kind, type, stored as Value)),
    write: (value) => write(type, value),
    operand: (value, relation) => operand(type, value, relation),
    key,
    sortKey: key,
  };
}

function read(kind: Kind, type: ColumnType, stored: Value): unknown {
  if (kind === 'number' && typeof stored === 'number') return stored;

  const { family, dialect, scale = 0 } = type;
  const number =
    family === 'bits' ? BigInt(`0b0${String(stored)}`) : family === 'boolean' ? Number(stored === 'true') : stored;
  const decimal = toDecimal(number);
  if (kind === 'string') {
    if (decimal === undefined || (typeof stored === 'string' && family === 'decimal')) return String(stored);
    return family === 'decimal' && dialect === 'sqlite' ? padDecimal(decimal, scale) : decimal;
  }
  if (decimal === undefined) return undefined;
  if (kind === 'bigint') return decimal.includes('.') ? undefined : BigInt(decimal);
  return family === 'integer' && !Number.isSafeInteger(Number(decimal)) ? undefined : toExactNumber(decimal);
}

function write(type: ColumnType, value: Value): unknown {
  const { family, dialect, size, scale } = type;
  if (family === 'integer' && Number.isSafeInteger(value)) return value;
  const decimal = toDecimal(value);
  // PostgreSQL would take NaN, which passes a check such as `>= 0` and spoils every sum.
  if (decimal === undefined) throw new Unfit('it is not a finite number');
  switch (family) {
    case 'integer':
      if (decimal.includes('.')) throw new Unfit('it has a fraction');
      if (dialect === 'sqlite' && !isInt64(BigInt(decimal))) throw new Unfit('it is too large');
      return toInteger(decimal);
    case 'float': {
      const float = dialect === 'mysql' ? nearestFloat(type, decimal) : Number(decimal);
      if (!Number.isFinite(float)) throw new Unfit('it is too large');
      if (typeof value === 'bigint' && BigInt(nearestFloat(type, decimal)) !== value)
        throw new Unfit('it has too many digits');
      return dialect === 'sqlite' ? float : String(float);
    }
    case 'decimal': {
      // The text of a money value depends on the server's locale.
      if (type.declared === 'money') return sql`${decimal}::numeric::money`;
      if (dialect !== 'sqlite') return typeof value === 'string' && dialect === 'postgresql' ? value : decimal;
      const rounded = scale === undefined ? decimal : roundDecimal(decimal, scale);
      if (size !== undefined && digitsOf(rounded).whole > size - scale!) throw new Unfit('it is too large');
      return forSqlite(rounded);
    }
    case 'bits':
      if (!/^\d+$/.test(decimal)) throw new Unfit('it is negative or has a fraction');
      return BigInt(decimal)
        .toString(2)
        .padStart(size ?? 0, '0');
    default:
      return dialect === 'sqlite' && family !== 'text' ? forSqlite(decimal) : String(value);
  }
}

function forSqlite(decimal: string): number | bigint {
  const exact = exactOnSqlite(decimal);
  if (exact === undefined)
    throw new Unfit('SQLite keeps about 15 digits of a decimal, and all of them only in a text column');
  return exact;
}

function operand(type: ColumnType, value: Value, relation: Relation): unknown {
  const { family, dialect, declared } = type;
  // PostgreSQL gives a parameter its column's type, and would fail on a number that the column cannot hold.
  const limit =
    dialect !== 'postgresql' || declared === 'bigint' ? Infinity : declared === 'integer' ? 2 ** 31 : 2 ** 15;
  if (family === 'integer' && Number.isSafeInteger(value) && Math.abs(value as number) < limit) return value;
  const decimal = toDecimal(value);
  if (decimal === undefined) {
    if (typeof value === 'number') return operand(type, Math.sign(value) * Number.MAX_VALUE, relation);
    // Any column of SQLite's may hold text.
    return isPostgresSpecial(type, value) || (dialect === 'sqlite' && relation === 'among') ? value : undefined;
  }
  if (family === 'float') {
    const float = Math.min(Math.max(nearestFloat(type, decimal), -Number.MAX_VALUE), Number.MAX_VALUE);
    if (dialect === 'sqlite') return float;
    return dialect === 'mysql' ? sql`(${String(float)} + 0e0)` : sql`${float}::float8`;
  }
  if (dialect === 'sqlite') return exactOnSqlite(decimal) ?? (relation === 'among' ? undefined : Number(decimal));
  const isWhole = !decimal.includes('.') && isInt64(BigInt(decimal));
  if (dialect === 'postgresql') return isWhole ? sql`${decimal}::bigint` : sql`${decimal}::numeric`;
  if (isWhole) return toInteger(decimal);
  if (!isMysqlDecimal(decimal)) return relation === 'among' && isNumeric(type) ? undefined : Number(decimal);
  return sql`cast(${decimal} as decimal(65, ${sql.lit(digitsOf(decimal).scale)}))`;
}

/** A number in a column of another type, such as `1.50` in a text. */
function keyFor(type: ColumnType): ((column: Sql) => Sql) | undefined {
  const { dialect, family, declared } = type;
  if (declared === 'money' && dialect === 'postgresql') return (column) => sql`${column}::numeric`;
  // MySQL takes a number below 100 that is compared with a year to be short for one.
  if (declared.startsWith('year') && dialect === 'mysql') return (column) => sql`(${column} + 0)`;
  if (family === 'boolean') return (column) => sql`${column}::integer`;
  if (family === 'bits') return (column) => sql`lpad(${column}::text, 64, '0')::bit(64)::bigint`;
  if (family !== 'text' && family !== 'json') return undefined;
  if (dialect === 'postgresql') return (column) => sql`${column}::text::numeric`;
  if (hasMembers(type)) return (column) => sql`cast(concat(${column}) as decimal(65, 30))`;
  return (column) => sql`cast(${column} as ${sql.raw(dialect === 'mysql' ? 'decimal(65, 30)' : 'numeric')})`;
}

function nearestFloat({ dialect, declared }: ColumnType, decimal: string): number {
  const hasFourBytes =
    dialect === 'mysql' ? declared.startsWith('float') : dialect === 'postgresql' && declared === 'real';
  return hasFourBytes ? Math.fround(Number(decimal)) : Number(decimal);
}

function isPostgresSpecial({ dialect, family }: ColumnType, value: Value): boolean {
  return dialect === 'postgresql' && family !== 'integer' && NOT_FINITE.test(String(value));
}
