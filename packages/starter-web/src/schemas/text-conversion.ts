import type { core } from 'zod';
import { alternativesOf, inputDefinitionOf, shapeOfSchema } from './schema-structure.js';
import { validatorFor } from './validator.js';

/** Turns text into what a schema expects. Text that does not convert is left for the schema to refuse. */
export type Converter = (value: unknown) => unknown;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INTEGER = /^[+-]?\d+$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;
const BOOLEANS = new Map<string, boolean>([
  ...['true', 'on', 'yes', '1'].map((text) => [text, true] as const),
  ...['false', 'off', 'no', '0'].map((text) => [text, false] as const),
]);

const unchanged: Converter = (value) => value;

/** The converter for one named value, which is text, or a list of texts if the name was repeated. */
export function converterFor(schema: core.$ZodType): Converter {
  return converterAt(schema, false);
}

function converterAt(schema: core.$ZodType, isItem: boolean): Converter {
  const definition = inputDefinitionOf(schema);
  // Text cannot spell a list within a list, and a recursive schema has no last one.
  if (isItem && (definition.type === 'array' || definition.type === 'set')) return unchanged;
  // A coercing schema would take an empty text for 0, and refuses NaN.
  const refused = (text: string): unknown => ('coerce' in definition && definition.coerce ? NaN : text);
  switch (definition.type) {
    case 'number':
      return ofText((text) => toNumber(text) ?? refused(text));
    case 'bigint':
      return ofText((text) => (INTEGER.test(text) && text.length <= 1000 ? BigInt(text) : refused(text)));
    case 'boolean':
      return ofText((text) => BOOLEANS.get(text.toLowerCase()) ?? text);
    case 'date':
      return ofText((text) => toDate(text) ?? text);
    case 'literal':
    case 'enum': {
      const values = [
        ...(schema._zod.values ?? Object.values('entries' in definition ? definition.entries : definition.values)),
      ];
      const byText = new Map(
        values.filter((value) => value !== undefined && value !== null).map((value) => [String(value), value]),
      );
      return ofText((text) => byText.get(text) ?? text);
    }
    case 'array':
      return ofList(converterAt(definition.element, true));
    case 'set': {
      const toList = ofList(converterAt(definition.valueType, true));
      return (value) => (value === undefined ? value : new Set(toList(value) as unknown[]));
    }
    case 'union':
      return ofUnion(definition.options, isItem);
    default:
      return unchanged;
  }
}

/** The converter for all the values of a query or form, or the like. `keyOf` gives the name that a field has there. */
export function fieldsConverterFor(schema: core.$ZodType, keyOf: (name: string) => string = String): Converter {
  const shapes = alternativesOf(schema).map((option) => shapeOfSchema(option) ?? {});
  const fields = [...new Set(shapes.flatMap((shape) => Object.keys(shape)))].map((name) => {
    const options = shapes.filter((shape) => Object.hasOwn(shape, name)).map((shape) => shape[name]!);
    return { name, key: keyOf(name), convert: options.length === 1 ? converterFor(options[0]!) : ofUnion(options) };
  });
  return (values) => {
    const converted: Record<string, unknown> = { ...(values as object) };
    for (const { name, key, convert } of fields) {
      if (Object.hasOwn(converted, key)) converted[name] = convert(converted[key]);
    }
    return converted;
  };
}

function ofText(convert: (text: string) => unknown): Converter {
  return (value) => (typeof value === 'string' ? convert(value) : value);
}

function ofList(convert: Converter): Converter {
  return (value) => {
    if (typeof value === 'string') return value === '' ? [] : value.split(',').map((item) => convert(item.trim()));
    return value === undefined ? value : [value].flat().map(convert);
  };
}

/** The first option that accepts its own conversion wins. */
function ofUnion(options: readonly core.$ZodType[], isItem = false): Converter {
  const candidates = options.map((option) => ({
    validate: validatorFor(option),
    convert: converterAt(option, isItem),
  }));
  if (candidates.every(({ convert }) => convert === unchanged)) return unchanged;
  return (value) => {
    for (const { validate, convert } of candidates) {
      const converted = convert(value);
      const outcome = validate(converted);
      if (outcome instanceof Promise) outcome.catch(() => {});
      if (outcome instanceof Promise || !outcome.issues) return converted;
    }
    return value;
  };
}

function toNumber(text: string): number | undefined {
  if (!NUMBER.test(text)) return undefined;
  const number = Number(text);
  // Rounding a long id would quietly name another row.
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && INTEGER.test(text) ? undefined : number;
}

function toDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1];
  // `Date` rolls the 30th of February over into March.
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) ? new Date(text) : undefined;
}
