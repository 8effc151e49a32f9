import type { Environment } from '@vernal/core';
import { shapesBoundFrom } from './binder.js';
import { BOOT_KEYS } from './boot-keys.js';
import { leadsToValue } from './map-keys.js';
import { type Segment, segmentsOf } from './property-name.js';
import { advance, type Entry, entryOf } from './property-node.js';
import type { Shape } from './shape.js';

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
  return [...BOOT_KEYS, ...bound].map(([prefix, shape]) => ({ prefix, shape, path: segmentsOf(prefix) }));
}

/** Whether one of the bindings reads the entry's key. */
export function isBound(bindings: readonly Binding[], { source, key }: Entry): boolean {
  const whole = entryOf(source, key);
  return bindings.some(({ path, shape }) => {
    const below = advance(whole, path);
    return below !== undefined && leadsToValue(below, shape);
  });
}
