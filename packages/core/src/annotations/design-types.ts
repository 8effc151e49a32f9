import { createRequire } from 'node:module';
import { type Class, isClass } from '../types/type.js';

// Compiled decorators look for `Reflect.metadata`, so it must exist before the first of them runs.
// `require` spares the parse that `import` needs to find a CommonJS module's exports.
createRequire(import.meta.url)('reflect-metadata');

interface MetadataReader {
  getOwnMetadata(key: string, target: object, member?: string | symbol): unknown;
}

/** What the compiler records for interfaces, unions, `import type`, arrays, promises and the like. */
const SAYS_NOTHING = new Set<unknown>([Object, Function, Array, Promise, Map, Set]);

export function recordedType(
  key: 'design:type' | 'design:returntype',
  target: object,
  member: string | symbol,
): Class | undefined {
  const type = (Reflect as unknown as MetadataReader).getOwnMetadata(key, target, member);
  return isClass(type) ? type : undefined;
}

export function recordedParameterTypes(target: object, member?: string | symbol): (Class | undefined)[] | undefined {
  return (Reflect as unknown as MetadataReader).getOwnMetadata('design:paramtypes', target, member) as
    | (Class | undefined)[]
    | undefined;
}

export function identifiesBean(recorded: Class | undefined): recorded is Class {
  return recorded !== undefined && !SAYS_NOTHING.has(recorded);
}

/** Why a recorded type does not identify a bean. */
export function explainRecordedType(recorded: Class | undefined): string {
  if (recorded === undefined) {
    return 'no type was recorded: it is not declared, or the compiler emits no decorator metadata (tsx, esbuild)';
  }
  if (recorded === Object || recorded === Function) {
    return `the compiler recorded only ${recorded.name}, as it does for an interface, a union, an "import type" or a class from a module cycle`;
  }
  return `the compiler recorded only ${recorded.name}, without what it holds`;
}
