import { definitionOf, hasDefault, inputDefinitionOf, isOptional, mapParts } from '@vernal/boot/http/support';
import { z } from 'zod';

type Schema = z.core.$ZodType;

/**
 * The schema of a PATCH body: every field is optional, and one that was not sent stays absent. zod's `partial()` fills
 * in defaults, which then overwrite what is stored.
 * ```ts
 * const NoteChanges = patchOf(z.object({ title: z.string(), tags: z.array(z.string()).default([]) }));
 * NoteChanges.parse({ title: 'Shopping' }); // { title: 'Shopping' }
 * ```
 */
export function patchOf<Shape extends z.core.$ZodShape, Config extends z.core.$ZodObjectConfig>(
  schema: z.ZodObject<Shape, Config>,
): z.ZodObject<{ -readonly [Name in keyof Shape]: z.ZodOptional<Shape[Name]> }, Config> {
  return (mapParts(schema, withoutDefault) as typeof schema).partial();
}

function withoutDefault(schema: Schema): Schema {
  if (!hasDefault(schema)) return schema;
  const definition = definitionOf(schema);
  const isDefault = definition.type === 'default' || definition.type === 'prefault';
  const bare = isDefault ? withoutDefault(definition.innerType) : mapParts(schema, withoutDefault);
  const checked = isDefault && definition.checks ? (bare as z.ZodType).check(...(definition.checks as [])) : bare;
  // The component that an id names has the default, and this schema does not.
  const { id: _id, ...meta } = z.globalRegistry.get(schema) ?? {};
  return Object.keys(meta).length > 0 ? (checked as z.ZodType).meta(meta) : checked;
}

/**
 * The fields that get a default although the schema lets clients send only what changes: those under `partial()`, and
 * those of a body that requires nothing.
 */
export function resetFields(schema: Schema, outer: readonly object[] = []): string[] {
  const definition = inputDefinitionOf(schema);
  if (outer.includes(definition) || outer.length > 8) return [];
  const inside = (part: Schema): string[] => resetFields(part, [...outer, definition]);
  if (definition.type === 'union') return definition.options.flatMap(inside);
  if (definition.type === 'intersection') return [definition.left, definition.right].flatMap(inside);
  if (definition.type === 'array') return inside(definition.element);
  if (definition.type !== 'object') return [];
  const fields = Object.entries(definition.shape);
  const requiresNothing = outer.length === 0 && fields.every(([, field]) => isOptional(field));
  return fields.flatMap(([name, field]) =>
    hasDefault(field) && (requiresNothing || definitionOf(field).type === 'optional')
      ? name
      : inside(field).map((inner) => `${name}.${inner}`),
  );
}
