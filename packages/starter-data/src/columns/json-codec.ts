import type { z } from 'zod';
import { parseJson, roundedNumbersOf, stringifyJson } from '../values/json.js';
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
  const asText = textCodec(type);
  return {
    read: (stored) => (revives ? revive(schema, parse(stored)) : parse(stored)),
    write(value, replaced) {
      if (type.dialect === 'sqlite' && typeof value === 'bigint' && !isInt64(value)) throw new Unfit('it is too large');
      const text = stringifyJson(value, roundedNumbersOf(parse(replaced)));
      return type.family === 'json' ? text : asText.write(text);
    },
    operand: (value, relation) => asText.operand(stringifyJson(value), relation),
    key: asText.key,
  };
}
