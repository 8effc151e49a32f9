import type { VernalError } from '@vernal/core';
import type { Entry } from './property-node.js';
import type { Shape } from './shape.js';

/** Why a value could not be read. */
export type Problem = VernalError | { readonly expected: string } | { readonly reason: string };

/** What the sources hold for one part of a schema, converted and ready for zod, with where each part came from. */
export interface Collected {
  readonly name: string;
  readonly shape: Shape;
  readonly value: unknown;
  /** Where the value, or the first value below it, was written. Absent if nothing is set. */
  readonly entry?: Entry;
  readonly text?: string;
  readonly problem?: Problem;
  readonly children?: ReadonlyMap<string, Collected>;
}

/** Stands in for an unreadable value, so that zod runs no transform or refinement on it. */
export const UNREADABLE = Symbol('unreadable');
