import { z } from 'zod';
import { mapParts, memoized, partsOf } from './schema-parts.js';
import { definitionOf, unreadShapeOf } from './zod-adapter.js';

type Schema = z.core.$ZodType;

/**
 * A copy of a schema that a function makes anew for each level. zod keeps every level that was ever reached inside the
 * level above it. Here they are kept in the copy instead, so dropping the copy frees them.
 */
export class DisposableCopy {
  readonly schema: Schema;
  /** The containers that runs of the copy have reached. */
  readonly reached = new Set<Schema>();
  /** The original keeps its levels all the same, as the getters of `extend` and `pick` make it do. */
  isPinned = false;
  readonly #getters = new WeakMap<() => Schema, () => Schema>();

  constructor(original: Schema) {
    this.schema = this.#copy(original);
  }

  readonly #copy = memoized((schema): Schema => {
    const definition = definitionOf(schema);
    if (definition.type === 'object') return mapParts(this.#withOwnShape(schema), this.#copy);
    if (definition.type !== 'lazy') return partsOf(schema).length > 0 ? mapParts(schema, this.#copy) : schema;
    const { getter, checks, error } = definition;
    if (!this.#getters.has(getter)) this.#getters.set(getter, () => this.#copy(getter()));
    return new z.ZodLazy({
      type: 'lazy',
      getter: this.#getters.get(getter)!,
      ...(checks && { checks }),
      ...(error && { error }),
    });
  });

  #withOwnShape(schema: Schema): Schema {
    const unread = unreadShapeOf(schema);
    const countGetters = (): number =>
      Object.values(Object.getOwnPropertyDescriptors(unread)).filter((field) => 'get' in field).length;
    const before = countGetters();
    const shape = { ...unread };
    this.isPinned ||= countGetters() < before;
    return z.core.clone(schema, z.core.util.mergeDefs(definitionOf(schema), { shape }) as z.core.$ZodTypeDef);
  }
}
