import { allowedValuesOf, checkKindsOf, definitionOf } from '@vernal/boot/http/support';
import type { z } from 'zod';
import { load } from '../support/load.js';
import { isCodec } from './encoder.js';

type Schema = z.core.$ZodType;

/** The part of JSON Schema that fast-json-stringify writes just as `JSON.stringify` does. */
interface Layout {
  readonly type?: 'string' | 'number' | 'boolean' | 'array' | 'object';
  readonly nullable?: boolean;
  readonly items?: Layout;
  readonly properties?: Readonly<Record<string, Layout>>;
}

/** Ends the walk through a schema that contains itself. */
const MOST_LEVELS = 16;

export type Serializer = (encoded: unknown) => string;

/**
 * Compiles a function that writes what the schema's encoder gave. There is none unless the schema fixes the type of every
 * value, since fast-json-stringify converts or drops whatever it does not expect.
 */
export function serializerFor(schema: Schema): Serializer | undefined {
  const layout = layoutOf(schema, 0);
  if (layout?.type !== 'object' && layout?.type !== 'array') return undefined;
  return load('fast-json-stringify')(layout as object);
}

function layoutOf(schema: Schema, level: number): Layout | undefined {
  const definition = definitionOf(schema);
  if (level > MOST_LEVELS || mayBeChanged(schema)) return undefined;
  switch (definition.type) {
    case 'string':
    case 'number':
    case 'boolean':
      return { type: definition.type };
    case 'enum':
    case 'literal': {
      const [type, ...others] = new Set(Array.from(allowedValuesOf(schema) ?? [], (value) => typeof value));
      return others.length === 0 && (type === 'string' || type === 'number' || type === 'boolean')
        ? { type }
        : undefined;
    }
    // With no type it is left to `JSON.stringify`, which heeds the `toJSON` of a subclass.
    case 'date':
      return {};
    case 'readonly':
      return layoutOf(definition.innerType, level);
    case 'nullable': {
      const inner = layoutOf(definition.innerType, level);
      return inner?.type ? { ...inner, nullable: true } : inner;
    }
    case 'array': {
      const items = layoutOf(definition.element, level + 1);
      return items && { type: 'array', items };
    }
    case 'object':
      return objectLayoutOf(definition, level + 1);
    case 'pipe':
      return isCodec(definition) ? layoutOf(definition.in, level + 1) : undefined;
    default:
      return undefined;
  }
}

function objectLayoutOf({ shape, catchall }: z.core.$ZodObjectDef, level: number): Layout | undefined {
  if (catchall && definitionOf(catchall).type !== 'never') return undefined;
  const properties: Record<string, Layout> = {};
  for (const [name, field] of Object.entries(shape)) {
    const layout = layoutOf(whenPresent(field), level);
    // An absent field would be read from the prototype, and a name such as `$id` taken for a keyword.
    if (!layout || name in Object.prototype || name.startsWith('$')) return undefined;
    properties[name] = layout;
  }
  // None is marked as required, which would move it ahead of the others.
  return { type: 'object', properties };
}

function whenPresent(field: Schema): Schema {
  const definition = definitionOf(field);
  return definition.type === 'optional' && !mayBeChanged(field) ? whenPresent(definition.innerType) : field;
}

/** A function of the application's may replace a value or add to it. Text is only ever tidied, as by `trim`. */
function mayBeChanged(schema: Schema): boolean {
  return (
    definitionOf(schema).type !== 'string' &&
    checkKindsOf(schema).some((kind) => kind === 'custom' || kind === 'overwrite')
  );
}
