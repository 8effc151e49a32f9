import { z, type ZodType } from 'zod';

export type JsonSchema = Record<string, unknown>;

/** Whether a schema describes what clients send or what they get. Defaults and transforms make the two differ. */
export type Direction = 'input' | 'output';

/** Turns zod schemas into JSON Schema, with those that have an `id` or refer to themselves as shared components. */
export class SchemaCollector {
  readonly #wanted = { input: new Map<ZodType, JsonSchema>(), output: new Map<ZodType, JsonSchema>() };

  /** The object that it gives is empty until {@link finish}, which needs them all to name the components. */
  add(schema: ZodType, direction: Direction): JsonSchema {
    const wanted = this.#wanted[direction];
    if (!wanted.has(schema)) wanted.set(schema, {});
    return wanted.get(schema)!;
  }

  /** Fills in every schema that was added, and gives the components by name. */
  finish(): Record<string, JsonSchema> {
    const components: Record<string, JsonSchema> = {};
    for (const direction of ['output', 'input'] as const) {
      const wanted = this.#wanted[direction];
      const { properties = {}, $defs = {} } = convert([...wanted.keys()], direction);
      const names = new Map<string, string>();
      for (const id of Object.keys($defs)) {
        const name = freeName(id, direction, components);
        components[name] = {};
        names.set(id, name);
      }
      for (const [id, name] of names) components[name] = relink($defs[id], names);
      [...wanted.values()].forEach((target, index) => Object.assign(target, relink(properties[index], names)));
    }
    return components;
  }
}

/** As the fields of one object, so that each schema that they share is converted once. */
function convert(schemas: readonly ZodType[], io: Direction): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(z.object(Object.fromEntries(schemas.entries())), {
    io,
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => {
      const { type } = zodSchema._zod.def;
      if (type === 'date') Object.assign(jsonSchema, { type: 'string', format: 'date-time' });
      if (type === 'bigint') Object.assign(jsonSchema, { type: 'integer', format: 'int64' });
      if (type === 'set') Object.assign(jsonSchema, { type: 'array', uniqueItems: true });
      // These say nothing that a reader wants to know, and would become the page's example values.
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (['email', 'uuid', 'date', 'date-time'].includes(jsonSchema.format ?? '')) delete jsonSchema.pattern;
      // A response may gain fields without breaking its clients.
      if (io === 'output' && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
    },
  });
}

function freeName(id: string, direction: Direction, taken: object): string {
  const base = id.startsWith('__schema') ? 'Schema' : id.replace(/[^\w.-]/g, '_');
  const stem = direction === 'input' && Object.hasOwn(taken, base) ? `${base}Input` : base;
  let name = stem;
  for (let count = 2; Object.hasOwn(taken, name); count++) name = `${stem}${count}`;
  return name;
}

function relink(schema: unknown, names: ReadonlyMap<string, string>): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) => {
    if (key !== '$ref' || typeof value !== 'string' || !value.startsWith('#/$defs/')) return value;
    const id = value.slice('#/$defs/'.length).replaceAll('~1', '/').replaceAll('~0', '~');
    return `#/components/schemas/${names.get(id) ?? names.get(decodeURIComponent(id))}`;
  }) as JsonSchema;
}
