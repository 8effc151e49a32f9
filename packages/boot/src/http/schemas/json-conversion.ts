import { z } from 'zod';
import { type Definition, definitionOf } from './zod-adapter.js';
import { mapParts, mayContain, memoized } from './schema-parts.js';

type Schema = z.core.$ZodType;

const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;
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
      return z.preprocess((value) => (typeof value === 'string' ? (toDate(value) ?? value) : value), schema);
    case 'bigint':
      return z.preprocess((value, context) => {
        if (Number.isSafeInteger(value)) return BigInt(value as number);
        if (Number.isInteger(value)) context.addIssue({ code: 'invalid_type', expected: 'bigint', message: TOO_LONG });
        return typeof value === 'string' ? (toBigInt(value) ?? (isCoercing(schema) ? NaN : value)) : value;
      }, schema);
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

/** Such a schema would take an empty text for 0, and refuses NaN. */
function isCoercing(schema: Schema): boolean {
  const definition = definitionOf(schema);
  return 'coerce' in definition && definition.coerce === true;
}

export function toBigInt(text: string): bigint | undefined {
  return /^[+-]?\d+$/.test(text) && text.length <= 1000 ? BigInt(text) : undefined;
}

export function toDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1];
  // `Date` rolls the 30th of February over into March.
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) ? new Date(text) : undefined;
}
