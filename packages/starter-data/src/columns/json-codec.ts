import type { z } from 'zod';
import { isJsonValue, parseJson, roundedNumbersOf, stringifyJson } from '../values/json.js';
import { isInt64 } from '../values/numbers.js';
import { type Codec, Unfit } from './codec.js';
import type { ColumnType } from './column-type.js';
import { needsReviving, revive, typeOf } from './schemas.js';
import { readText, textCodec } from './text-codec.js';

/** Any value as JSON text, in a column for JSON, text or bytes. */
export function jsonCodec(schema: z.ZodType, type: ColumnType): Codec {
  const revives = needsReviving(schema);
  const takesText = typeOf(schema) === 'unknown' || typeOf(schema) === 'union';
  const parse = (stored: unknown): unknown => {
    // SQLite stores a lone number as one, and a plugin may have parsed the text already.
    if (typeof stored !== 'string' && !Buffer.isBuffer(stored)) return stored;
    const text = readText(stored);
    try {
      return text === undefined ? undefined : parseJson(text);
    } catch {
      return takesText ? text : undefined;
    }
  };
  const read = (stored: unknown): unknown => (revives ? revive(schema, parse(stored)) : parse(stored));
  const asText = textCodec(type);
  return {
    read,
    write(value, replaced) {
      if (type.dialect === 'sqlite' && typeof value === 'bigint' && !isInt64(value)) throw new Unfit('it is too large');
      const before = parse(replaced);
      const numbers = roundedNumbersOf(before);
      // A value that the schema refuses is being corrected, so nothing of it is kept.
      const text = stringifyJson(
        numbers && schema.safeParse(read(replaced)).success ? withLongIntegers(value, before) : value,
        numbers,
      );
      return type.family === 'json' ? text : asText.write(text);
    },
    operand: (value, relation) => asText.operand(stringifyJson(value), relation),
    key: asText.key,
  };
}

/** A bigint comes back from a browser as its digits in a string, which stand for the number that is stored there. */
function withLongIntegers(value: unknown, stored: unknown): unknown {
  if (typeof stored === 'bigint') return value === String(stored) ? stored : value;
  if (!isJsonValue(value) || !isJsonValue(stored)) return value;
  const restore = (item: unknown, key: PropertyKey): unknown => withLongIntegers(item, Reflect.get(stored, key));
  if (Array.isArray(value)) return value.map(restore);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, restore(item, key)]));
}
