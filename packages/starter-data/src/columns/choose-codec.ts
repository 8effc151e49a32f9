import { sql } from 'kysely';
import type { z } from 'zod';
import { isJsonValue } from '../values/json.js';
import { postgresArray, type Shape, writeShape } from '../values/postgres-conversion.js';
import { booleanCodec } from './boolean-codec.js';
import { type Codec, type CodecOptions, type Sql, Unfit } from './codec.js';
import { type ColumnType, hasMembers, isNumeric } from './column-type.js';
import { jsonCodec } from './json-codec.js';
import { numberCodec } from './number-codec.js';
import { accepts, elementOf, formatOf, isStructure, typeOf } from './schemas.js';
import { durationCodec, textCodec, UUID_BYTES_CODEC } from './text-codec.js';
import { timeCodec } from './time-codec.js';

/** The codec for a schema's values in a column. */
export function chooseCodec(schema: z.ZodType, type: ColumnType, options: CodecOptions): Codec {
  const codec = codecByKind(schema, type, options);
  return hasMembers(type) ? refusingPositions(codec, type) : codec;
}

function codecByKind(schema: z.ZodType, type: ColumnType, options: CodecOptions): Codec {
  const { family, dialect } = type;
  const kind = typeOf(schema);
  if (kind === 'string') return stringCodec(schema, type, options);
  if (family === 'array') return isStructure(kind) ? arrayCodec(schema, type.element!, options) : plainCodec(type);
  if (kind === 'number' || kind === 'bigint') return numberCodec(kind, type);
  if (kind === 'boolean') return booleanCodec(type);
  if (family === 'json') return jsonCodec(schema, type);
  if (kind === 'date') {
    const isDriversDay = options.isForeign && family === 'date' && dialect !== 'sqlite';
    return isDriversDay ? plainCodec(type) : timeCodec(undefined, type, options);
  }
  if (kind === 'array' && dialect === 'mysql' && type.declared.startsWith('set(')) return SET_CODEC;
  const holdsText = family === 'text' || (family === 'other' && dialect === 'sqlite');
  if (kind === 'unknown') return holdsText ? jsonCodec(schema, type) : plainCodec(type);
  return isStructure(kind) && (holdsText || family !== 'other') ? jsonCodec(schema, type) : plainCodec(type);
}

/** The expression that gives a column as it is stored, before any conversion that would lose part of it. */
export function storedForm(column: Sql, type: ColumnType, codec: Codec): Sql {
  const { dialect, family, declared, element } = type;
  if (codec.readsConverted) return column;
  // An expression has no declared type on SQLite.
  if (dialect === 'sqlite') {
    return declared === 'jsonb' ? sql`iif(typeof(${column}) = 'blob', json(${column}), ${column})` : sql`+${column}`;
  }
  if (dialect === 'mysql') {
    // Not only tinyint(1): MySQL leaves the width out of an unsigned one's type, and still sends it as a boolean.
    if (/^(?:bit|tinyint)/.test(declared)) return sql`${column} + 0`;
    // MariaDB's JSON is a longtext.
    return family === 'json' || family === 'date' || declared === 'longtext' ? sql`cast(${column} as char)` : column;
  }
  const isList = element !== undefined && codec.key === undefined;
  const name = (isList ? element : type).declared;
  const cast =
    name === 'money' ? 'numeric' : /^(?:jsonb?|date|boolean|interval.*|point|circle|.*\[])$/.test(name) && 'text';
  return cast ? sql`${column}::${sql.raw(isList ? `${cast}[]` : cast)}` : column;
}

function stringCodec(schema: z.ZodType, type: ColumnType, options: CodecOptions): Codec {
  const { family, dialect, declared } = type;
  if (isNumeric(type)) return numberCodec('string', type);
  const isStoredAsWritten = family === 'date' && dialect === 'sqlite' && accepts(schema, '2000-01-31');
  if (family === 'timestamp' || (family === 'date' && !isStoredAsWritten)) return timeCodec(schema, type, options);
  const format = formatOf(schema);
  if (format === 'duration' && dialect === 'postgresql' && declared.startsWith('interval')) return durationCodec(type);
  const isUuid = (format === 'uuid' || format === 'guid') && family === 'binary' && type.size === 16;
  return isUuid && dialect === 'mysql' ? UUID_BYTES_CODEC : textCodec(type);
}

/** A PostgreSQL array, of any depth. */
function arrayCodec(schema: z.ZodType, element: ColumnType, options: CodecOptions): Codec {
  let [item, depth] = [elementOf(schema), 1];
  for (; item && element.family !== 'json' && elementOf(item); depth++) item = elementOf(item);
  if (!item) return plainCodec(element);
  // A money value is written through a cast, which has no place inside an array.
  const codec = chooseCodec(
    item,
    element.declared === 'money' ? { ...element, declared: 'numeric' } : element,
    options,
  );
  const each = (value: unknown, levels: number, convert: (item: unknown) => unknown): unknown => {
    if (value === null || value === undefined) return null;
    if (levels === 0) return convert(value);
    return Array.isArray(value) ? value.map((inner) => each(inner, levels - 1, convert)) : undefined;
  };
  return {
    readsConverted: codec.readsConverted ?? false,
    read: (stored) => each(stored, depth, (inner) => codec.read(inner)),
    write: (value) => postgresArray(each(value, depth, (inner) => codec.write(inner)) as unknown[]),
    operand: () => undefined,
  };
}

/** MySQL takes a number that names no member to be the position of one, and would store that member. */
function refusingPositions(codec: Codec, { declared }: ColumnType): Codec {
  return {
    ...codec,
    write(value, replaced) {
      const written = codec.write(value, replaced);
      const isPosition =
        typeof written === 'string' && /^\s*\+?\d+\s*$/.test(written) && !declared.includes(`'${written}'`);
      if (isPosition) throw new Unfit('the column has no such member');
      return written;
    },
  };
}

const SET_CODEC: Codec<string[]> = {
  read: (stored) => (stored === '' ? [] : String(stored).split(',')),
  write(members) {
    if (members.some((member) => String(member).includes(','))) throw new Unfit('a member of a set has no comma');
    return members.join(',');
  },
  operand: () => undefined,
};

/** For a schema that says nothing of how its values are stored, such as one for bytes. They are those of a plain query. */
function plainCodec({ dialect, declared }: ColumnType): Codec {
  const write = (value: unknown): unknown => {
    if (dialect !== 'postgresql' || !isJsonValue(value) || Array.isArray(value)) return value;
    if (declared === 'point' || declared === 'circle') return writeShape(value as Shape);
    if (!declared.startsWith('interval')) return value;
    return Object.entries(value).reduce((text, [unit, amount]) => `${text} ${Number(amount ?? 0)} ${unit}`, '') || '0';
  };
  return { readsConverted: true, read: (stored) => stored, write, operand: write };
}
