import type { Environment } from '@vernal/core';
import { type Segment, segmentsOf } from '@vernal/core/tooling';
import { shapesBoundFrom } from '../binding/binder.js';
import { leadsToValue } from '../binding/map-keys.js';
import { advance, type Entry, entryOf } from '../binding/property-node.js';
import type { Shape } from '../binding/shape.js';
import { shapeOf } from '../binding/zod-adapter.js';
import { BOOT_PROPERTIES } from './boot-properties.js';

/** A prefix, and the shape that is read from under it. */
export interface Binding {
  readonly prefix: string;
  readonly path: readonly Segment[];
  readonly shape: Shape;
}

/** Boot's own keys, and all that has been bound from the environment so far. */
export function bindingsOf(environment: Environment): Binding[] {
  const bound = [...shapesBoundFrom(environment)].flatMap(([prefix, shapes]) =>
    [...shapes].map((shape) => [prefix, shape] as const),
  );
  const boots = BOOT_PROPERTIES.map(({ prefix, schema }) => [prefix, shapeOf(schema)] as const);
  return [...boots, ...bound].map(([prefix, shape]) => ({ prefix, shape, path: segmentsOf(prefix) }));
}

/** Whether one of the bindings reads the entry's key. */
export function isBound(bindings: readonly Binding[], { source, key }: Entry): boolean {
  const whole = entryOf(source, key);
  return bindings.some(({ path, shape }) => {
    const below = advance(whole, path);
    return below !== undefined && leadsToValue(below, shape);
  });
}
