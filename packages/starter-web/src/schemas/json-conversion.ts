import { z } from 'zod';
import { mapParts, mayContain, memoized } from './rewrite.js';
import type { Definition } from './schema-structure.js';
import { converterFor } from './text-conversion.js';

type Schema = z.core.$ZodType;

/**
 * A schema like the given one that also takes the JSON for its dates, bigints, sets and maps. Converting ahead of it
 * would mean validating twice, to learn which option of a union is meant.
 */
export const acceptingJson: (schema: Schema) => Schema = memoized((schema) => {
  if (!mayContain(schema, needsConversion)) return schema;
  switch (schema._zod.def.type) {
    case 'date':
      return z.preprocess(converterFor(schema), schema);
    case 'bigint': {
      const fromText = converterFor(schema);
      // A larger number has lost digits in parsing, so it has to come as text.
      return z.preprocess((value) => (Number.isSafeInteger(value) ? BigInt(value as number) : fromText(value)), schema);
    }
    case 'set':
      return z.preprocess((value) => (Array.isArray(value) ? new Set(value) : value), mapParts(schema, acceptingJson));
    case 'map':
      return z.preprocess(
        (value) => (z.core.util.isPlainObject(value) ? new Map(Object.entries(value)) : value),
        mapParts(schema, acceptingJson),
      );
    default:
      return mapParts(schema, acceptingJson);
  }
});

function needsConversion(definition: Definition): boolean {
  if (definition.type === 'date' || definition.type === 'bigint') return !definition.coerce;
  return definition.type === 'set' || definition.type === 'map';
}
