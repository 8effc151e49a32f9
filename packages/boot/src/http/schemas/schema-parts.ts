import { z } from 'zod';
import { type Definition, definitionOf, lazyTargetOf } from './zod-adapter.js';

type Schema = z.core.$ZodType;

/** Where a definition keeps the schemas inside it, apart from an object's shape and what is behind a `lazy`. */
const PARTS = [
  'innerType',
  'in',
  'out',
  'left',
  'right',
  'element',
  'keyType',
  'valueType',
  'catchall',
  'rest',
  'items',
  'options',
] as const;

/** The property of a definition that holds a part. */
export type Slot = (typeof PARTS)[number] | 'shape';

/** A function that makes a recursive schema anew for each level has no last part. */
const MOST_PARTS = 1000;
/** A schema that is written out has no part this far from its root by the shortest way, however many it has. */
const ENDLESS = { depth: 200, parts: 200_000 };

/** Remembers what `rewrite` made of each schema, so that a schema that contains itself gives one that does too. */
export function memoized(rewrite: (schema: Schema) => Schema): (schema: Schema) => Schema {
  const results = new WeakMap<Schema, Schema>();
  return (schema) => {
    if (!results.has(schema)) results.set(schema, rewrite(schema));
    return results.get(schema)!;
  };
}

/** A copy of a schema, with its checks and messages, in which `map` has replaced each schema directly inside it. */
export function mapParts(schema: Schema, map: (part: Schema, slot: Slot) => Schema): Schema {
  const definition = definitionOf(schema);
  if (definition.type === 'lazy') {
    const getter = (): Schema => map(lazyTargetOf(schema), 'innerType');
    const { checks, error } = definition;
    return new z.ZodLazy({ type: 'lazy', getter, ...(checks && { checks }), ...(error && { error }) });
  }
  const changes: Record<string, unknown> = {};
  for (const slot of PARTS) {
    const part = Reflect.get(definition, slot) as Schema | Schema[] | undefined;
    if (part) changes[slot] = Array.isArray(part) ? part.map((one) => map(one, slot)) : map(part, slot);
  }
  if (definition.type === 'object') {
    // Through getters, since an object may contain itself.
    const fields = Object.keys(definition.shape).map((name): [string, PropertyDescriptor] => [
      name,
      { enumerable: true, configurable: true, get: () => map(definition.shape[name]!, 'shape') },
    ]);
    changes.shape = Object.defineProperties({}, Object.fromEntries(fields));
  }
  return z.core.clone(schema, z.core.util.mergeDefs(definition, changes) as z.core.$ZodTypeDef);
}

/** Whether a schema, or one at any depth inside it, may pass the test. A schema with no end may pass any. */
export function mayContain(schema: Schema, test: (definition: Definition) => boolean): boolean {
  const reached = new Set([schema]);
  for (const part of reached) {
    if (test(definitionOf(part)) || reached.size > MOST_PARTS) return true;
    for (const inner of partsOf(part)) reached.add(inner);
  }
  return false;
}

/** Whether a function makes the levels of a schema anew. The walk goes deep first, since their number may double with each. */
export function mayBeEndless(schema: Schema): boolean {
  const opened = new Map<Schema, readonly Schema[]>();
  const pending = [schema];
  for (let checkAt = MOST_PARTS; pending.length > 0;) {
    const part = pending.pop()!;
    if (opened.has(part)) continue;
    opened.set(part, partsOf(part));
    for (const inner of opened.get(part)!) pending.push(inner);
    if (opened.size < checkAt) continue;
    if (opened.size > ENDLESS.parts || depthOf(schema, opened) > ENDLESS.depth) return true;
    checkAt *= 1.5;
  }
  return false;
}

/** The number of steps to the farthest of the opened parts. As many others are searched for a shorter way. */
function depthOf(root: Schema, opened: ReadonlyMap<Schema, readonly Schema[]>): number {
  const depths = new Map([[root, 0]]);
  let [deepest, others] = [0, opened.size];
  for (const [part, depth] of depths) {
    deepest = depth;
    const parts = opened.get(part) ?? (others-- > 0 ? partsOf(part) : []);
    for (const inner of parts) if (!depths.has(inner)) depths.set(inner, depth + 1);
  }
  return deepest;
}

export function partsOf(schema: Schema): readonly Schema[] {
  const definition = definitionOf(schema);
  if (definition.type === 'lazy') return [lazyTargetOf(schema)];
  const parts = PARTS.flatMap((slot) => (Reflect.get(definition, slot) as Schema | Schema[] | undefined) ?? []);
  return definition.type === 'object' ? [...parts, ...Object.values(definition.shape)] : parts;
}
