// Prisma's own adapter for SQLite can only open a file by itself, so this file stores and reads values in its formats.
import {
  type ArgType,
  type ColumnType,
  ColumnTypeEnum as Column,
  DriverAdapterError,
  type MappedError,
  type SqlQuery,
} from '@prisma/driver-adapter-utils';
import { keptStatement } from '@vernal/starter-data';
import type Sqlite from 'better-sqlite3';
import type { Target, Translator } from './translator.js';

const DECLARED_TYPES: readonly [RegExp, ColumnType][] = [
  [/^(?:(?:tiny|small|medium)?int|integer|serial|int2)$/i, Column.Int32],
  [/^(?:text|clob|n?(?:var)?char|(?:varying |native )?character)$/i, Column.Text],
  [/^(?:datetime|timestamp)$/i, Column.DateTime],
  [/^boolean$/i, Column.Boolean],
  [/^(?:bigint|unsigned big int|int8)$/i, Column.Int64],
  [/^(?:double(?: precision)?|numeric|real)$/i, Column.Double],
  [/^float$/i, Column.Float],
  [/^decimal$/i, Column.Numeric],
  [/^date$/i, Column.Date],
  [/^time$/i, Column.Time],
  [/^blob$/i, Column.Bytes],
  [/^jsonb$/i, Column.Json],
];

/** Prisma gives many arguments as text, with their type beside them. */
const FROM_TEXT: Partial<Record<ArgType['scalarType'], (text: string) => unknown>> = {
  int: (text) => Number.parseInt(text),
  float: Number.parseFloat,
  decimal: Number.parseFloat,
  bigint: BigInt,
  datetime: (text) => new Date(text),
  bytes: (text) => Buffer.from(text, 'base64'),
};

export async function sqliteTranslator(): Promise<Translator<Sqlite.Database>> {
  return {
    info: { supportsRelationJoins: false },
    execute: (target, query) => run(target, query, (statement, values) => statement.run(values).changes),
    query: (target, query) =>
      run(target, query, (statement, values) => {
        if (!statement.reader) {
          statement.run(values);
          return { columnNames: [], columnTypes: [], rows: [] };
        }
        const rows = statement.raw().all(values) as unknown[][];
        const columns = statement.columns();
        const columnTypes = columns.map(({ type }, index) => declaredType(type) ?? typeOfValues(rows, index));
        return {
          columnNames: columns.map(({ name }) => name),
          columnTypes,
          rows: rows.map((row) => row.map((value, index) => fromStored(value, columnTypes[index]!))),
        };
      }),
  };
}

function run<T>(
  target: Target<Sqlite.Database>,
  query: SqlQuery,
  use: (statement: Sqlite.Statement, values: unknown[]) => T,
): Promise<T> {
  const values = query.args.map((value, index) => toStored(value, query.argTypes[index]!));
  return target
    .run(query.sql, (database) => use(keptStatement<Sqlite.Statement>(database, query.sql).safeIntegers(), values))
    .catch((error: Error & { code?: unknown }) => {
      const { code, message } = error;
      if (typeof code !== 'string' || !code.startsWith('SQLITE_')) throw error;
      throw new DriverAdapterError({ originalCode: code, originalMessage: message, ...classify(code, message) });
    });
}

function toStored(given: unknown, { scalarType }: ArgType): unknown {
  const value = typeof given === 'string' ? (FROM_TEXT[scalarType]?.(given) ?? given) : given;
  if (value instanceof Date) return `${value.toISOString().slice(0, -1)}+00:00`;
  return typeof value === 'boolean' ? Number(value) : value;
}

function fromStored(value: unknown, type: ColumnType): unknown {
  if (typeof value !== 'number' && typeof value !== 'bigint') return value;
  const number = Number(value);
  // Prisma 6 stored a date as milliseconds.
  if (type === Column.DateTime) return new Date(number).toISOString();
  if (typeof value === 'bigint') return Number.isSafeInteger(number) ? number : String(value);
  return type === Column.Int32 || type === Column.Int64 ? Math.trunc(number) : number;
}

function declaredType(name: string | null): ColumnType | undefined {
  return name === null ? undefined : DECLARED_TYPES.find(([pattern]) => pattern.test(name))?.[1];
}

/** An expression has no declared type. */
function typeOfValues(rows: readonly unknown[][], index: number): ColumnType {
  const value = rows.find((row) => row[index] !== null)?.[index];
  if (value === undefined) return Column.Int32;
  if (typeof value === 'bigint') return Column.Int64;
  if (typeof value === 'number') return Column.UnknownNumber;
  return typeof value === 'string' ? Column.Text : Column.Bytes;
}

/** SQLite names the table and the columns only in its message. */
function classify(code: string, message: string): MappedError {
  const subject = /(?:: |has no column named )(.*)$/.exec(message)?.[1];
  const paths = subject?.split(', ').map((path) => path.split('.'));
  const constraint = paths && { fields: paths.map((path) => path.at(-1)!) };
  if (/_(?:UNIQUE|PRIMARYKEY)$/.test(code))
    return { kind: 'UniqueConstraintViolation', constraint, table: paths?.[0]!.at(-2) };
  if (code.endsWith('_NOTNULL')) return { kind: 'NullConstraintViolation', constraint };
  // SQLite carries out `on delete restrict` as a trigger.
  if (/_(?:FOREIGNKEY|TRIGGER)$/.test(code))
    return { kind: 'ForeignKeyConstraintViolation', constraint: { foreignKey: {} } };
  if (message.startsWith('no such table')) return { kind: 'TableDoesNotExist', table: subject };
  if (/^no such column|has no column named/.test(message)) return { kind: 'ColumnNotFound', column: subject };
  return { kind: 'sqlite', extendedCode: 1, message };
}
