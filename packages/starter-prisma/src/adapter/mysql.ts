import { createRequire } from 'node:module';
import type * as PrismaMariaDb from '@prisma/adapter-mariadb';
import type Mysql from 'mysql2';
import { loadAdapter, type Target, throughAdapter, type Translator } from './translator.js';

/** The column types that the two drivers name differently. */
const TYPE_NAMES: Readonly<Record<string, string>> = { LONG: 'INT', LONGLONG: 'BIGINT' };

/** Values as Prisma's adapter asks the mariadb driver for them. */
const OPTIONS = {
  rowsAsArray: true,
  dateStrings: true,
  supportBigNumbers: true,
  bigNumberStrings: true,
  typeCast(field: Mysql.TypeCastField, next: () => unknown): unknown {
    if (field.type === 'JSON' || isJsonText(field)) return field.string('utf8');
    return field.type === 'GEOMETRY' ? field.buffer() : next();
  },
};

/** Prisma's adapter is written for the mariadb driver, so mysql2's answers are given that driver's shape. */
export function mysqlTranslator(initial: Target<Mysql.Connection>): Promise<Translator<Mysql.Connection>> {
  const { PrismaMariaDb: Factory } = loadAdapter('@prisma/adapter-mariadb') as typeof PrismaMariaDb;
  const mysql = createRequire(import.meta.url)('mysql2') as typeof Mysql;
  // mysql2 would send an integer as a double, which `limit` refuses.
  const typed = (value: unknown): unknown =>
    Number.isSafeInteger(value) || (typeof value === 'bigint' && BigInt.asIntN(64, value) === value)
      ? mysql.TypedParameter.LONGLONG(BigInt(value as number))
      : value;
  const describe = (field: Mysql.FieldPacket): object => {
    const type = String(Reflect.get(mysql.Types, field.columnType!));
    return {
      name: () => field.name,
      type: TYPE_NAMES[type] ?? type,
      flags: field.flags,
      collation: { index: field.characterSet },
    };
  };
  return throughAdapter(initial, (target) => {
    const execute = async ({ sql }: { sql: string }, values: unknown[] = []): Promise<object> => {
      const [result, fields] = await target().run(sql, (raw) =>
        raw
          .promise()
          .execute({ ...OPTIONS, sql }, values.map(typed) as never[])
          .finally(() => raw.unprepare({ ...OPTIONS, sql } as never)),
      );
      if (!Array.isArray(result)) return result;
      // A procedure gives a list of results, and the first is its rows.
      const [rows, columns] = Array.isArray(fields[0]) ? [result[0]!, fields[0]] : [result, fields];
      return Object.assign(rows, { meta: columns.map(describe) });
    };
    // The adapter knows a pool by `getConnection`, which it calls only for transactions of its own.
    return new Factory({ query: execute, execute, getConnection: () => {} } as never).connect();
  });
}

/** MariaDB's JSON is text with a mark in its metadata. */
function isJsonText(field: object): boolean {
  return Reflect.get(field, 'extendedFormat') === 'json';
}
