import {
  acceptanceTestFor,
  allowedValuesOf,
  alternativesOf,
  hasDefault,
  inputDefinitionOf,
  isOptional,
  shapeOfSchema,
  toBigInt,
  toDate,
} from '@vernal/boot/http/support';
import { type core, z } from 'zod';

/** Turns text into what a schema expects. Text that does not convert is left for the schema to refuse. */
export type Converter = (value: unknown) => unknown;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INTEGER = /^[+-]?\d+$/;
const BOOLEANS = new Map<string, boolean>([
  ...['true', 'on', 'yes', '1'].map((text) => [text, true] as const),
  ...['false', 'off', 'no', '0'].map((text) => [text, false] as const),
]);

const unchanged: Converter = (value) => value;

/**
 * The converter for a named value that may be missing. An empty text, which is what a form sends for a blank field,
 * counts as missing if the schema refuses it and either has a default or is optional and wants no text.
 */
export function valueConverterFor(schema: core.$ZodType, defaultValue?: string): Converter {
  const convert = converterFor(schema);
  const wantsText = alternativesOf(schema).some((option) => inputDefinitionOf(option).type === 'string');
  const mayBeBlank = defaultValue !== undefined || hasDefault(schema) || (isOptional(schema) && !wantsText);
  let mayAccept: ((value: unknown) => boolean) | undefined;
  return (value) => {
    const isBlank = mayBeBlank && value === '' && !(mayAccept ??= acceptanceTestFor(schema))(convert(value));
    return convert(isBlank ? defaultValue : (value ?? defaultValue));
  };
}

/** The converter for one value: text, a list if its name was repeated, or an object if its names had brackets. */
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
      return ofText((text) => toBigInt(text) ?? refused(text));
    case 'boolean':
      return ofText((text) => BOOLEANS.get(text.toLowerCase()) ?? text);
    case 'date':
      return ofText((text) => toDate(text) ?? text);
    case 'literal':
    case 'enum': {
      const values = [
        ...(allowedValuesOf(schema) ?? Object.values('entries' in definition ? definition.entries : definition.values)),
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
    case 'object': {
      // Made when first needed, since an object may contain itself.
      let convert: Converter | undefined;
      return ofObject((fields) => (convert ??= fieldsConverterFor(schema))(fields));
    }
    case 'record': {
      let convert: Converter | undefined;
      return ofObject((fields) => {
        const convertField = (convert ??= converterFor(definition.valueType));
        return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, convertField(field)]));
      });
    }
    default:
      return unchanged;
  }
}

/** The converter for all the values of a query or form, or the like. `keyOf` gives the name that a field has there. */
export function fieldsConverterFor(schema: core.$ZodType, keyOf: (name: string) => string = String): Converter {
  const shapes = alternativesOf(schema).map((option) => shapeOfSchema(option) ?? {});
  const fields = [...new Set(shapes.flatMap((shape) => Object.keys(shape)))].map((name) => {
    const options = shapes.filter((shape) => Object.hasOwn(shape, name)).map((shape) => shape[name]!);
    return {
      name,
      key: keyOf(name),
      convert: options.length === 1 ? valueConverterFor(options[0]!) : ofUnion(options),
    };
  });
  return (values) => {
    const converted: Record<string, unknown> = { ...(values as object) };
    for (const { name, key, convert } of fields) {
      if (!Object.hasOwn(converted, key)) continue;
      converted[name] = convert(converted[key]);
      if (converted[name] === undefined) Reflect.deleteProperty(converted, name);
    }
    return converted;
  };
}

function ofText(convert: (text: string) => unknown): Converter {
  return (value) => (typeof value === 'string' ? convert(value) : value);
}

function ofObject(convert: (fields: object) => unknown): Converter {
  return (value) => (z.core.util.isPlainObject(value) ? convert(value) : value);
}

function ofList(convert: Converter): Converter {
  return (value) => {
    if (typeof value === 'string') return value === '' ? [] : convertEach(value.split(','), convert);
    return value === undefined ? value : [value].flat().map(convert);
  };
}

/** An item takes as little as its comma, so a text that has failed to convert is not tried again. */
function convertEach(items: readonly string[], convert: Converter): unknown[] {
  const unconverted = new Set<string>();
  return items.map((item) => {
    const text = item.trim();
    const converted = unconverted.has(text) ? text : convert(text);
    if (converted === text) unconverted.add(text);
    return converted;
  });
}

/** The first option that accepts its own conversion wins. */
function ofUnion(options: readonly core.$ZodType[], isItem = false): Converter {
  const candidates = options.map((option) => ({
    mayAccept: acceptanceTestFor(option),
    convert: converterAt(option, isItem),
  }));
  if (candidates.every(({ convert }) => convert === unchanged)) return unchanged;
  return (value) => {
    for (const { mayAccept, convert } of candidates) {
      const converted = convert(value);
      if (mayAccept(converted)) return converted;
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
