import type { Type } from '@vernal/core';

export function nameOf(type: Type): string {
  return type.name || '(anonymous class)';
}

/** The names of the types, and then of their superclasses. */
export function namesWithSuperclasses(types: readonly Type[]): string[] {
  const all = new Set(types);
  for (const type of all) {
    const parent: unknown = typeof type === 'function' && Object.getPrototypeOf(type);
    if (typeof parent === 'function' && parent.name !== '') all.add(parent as Type);
  }
  return [...new Set(Array.from(all, nameOf))];
}
