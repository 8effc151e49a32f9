import { z } from 'zod';
import { mapParts, mayContain, memoized } from './rewrite.js';
import { converterFor } from './text-conversion.js';
import { type Definition, definitionOf } from './zod-adapter.js';

type Schema = z.core.$ZodType;

const TOO_LONG = 'A number this large loses digits in JSON. Send it as text';

/**
 * A schema like the given one that also takes the JSON for its dates, bigints, sets and maps. Converting ahead of it
 * would mean validating twice, to learn which option of a union is meant.
 */
export function acceptingJson(schema: Schema): Schema {
  return mayContain(schema, needsConversion) ? converting(schema) : schema;
}

const converting: (schema: Schema) => Schema = memoized((schema) => {
  // Looking into an object or a `lazy` may make further levels of a schema, which no value might ever reach.
  if (!mayContain(schema, (part) => needsConversion(part) || part.type === 'object' || part.type === 'lazy'))
    return schema;
  switch (definitionOf(schema).type) {
    case 'date':
      return z.preprocess(converterFor(schema), schema);
    case 'bigint': {
      const fromText = converterFor(schema);
      return z.preprocess((value, context) => {
        if (Number.isSafeInteger(value)) return BigInt(value as number);
        if (Number.isInteger(value)) context.addIssue({ code: 'invalid_type', expected: 'bigint', message: TOO_LONG });
        return fromText(value);
      }, schema);
    }
    case 'set':
      return z.preprocess((value) => (Array.isArray(value) ? new Set(value) : value), mapParts(schema, converting));
    case 'map':
      return z.preprocess(
        (value) => (z.core.util.isPlainObject(value) ? new Map(Object.entries(value)) : value),
        mapParts(schema, converting),
      );
    default:
      return mapParts(schema, converting);
  }
});

function needsConversion(definition: Definition): boolean {
  if (definition.type === 'date' || definition.type === 'bigint') return !definition.coerce;
  return definition.type === 'set' || definition.type === 'map';
}
