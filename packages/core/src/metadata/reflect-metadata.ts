import { createRequire } from 'node:module';
import type { Class } from '../support/type.js';
import { peekRecord, recordOf } from './class-record.js';

// Compiled decorators look for `Reflect.metadata`, so it must exist before the first of them runs.
//
// reflect-metadata spends three maps on each class, which is more than the container spends on making it a bean. So a
// constructor's types wait in the class's record, and reach the library only if other code asks it about that class.

type Decorate = (target: object, member?: string | symbol) => void;

interface MetadataApi {
  metadata(key: unknown, value: unknown): Decorate;
  defineMetadata(key: string, value: unknown, target: object): void;
  getOwnMetadata(key: string, target: object, member?: string | symbol): unknown;
}

/** Every copy of the library asks this one object where the metadata of a target is kept. */
interface Registry {
  getProvider: (target: object, member: string | symbol | undefined) => unknown;
}

export const PARAMETER_TYPES = 'design:paramtypes';

const api = Reflect as unknown as MetadataApi;

// An implementation that the application loaded first is its own affair, and is left as it is.
if (!Reflect.has(Reflect, 'getOwnMetadata')) {
  // `require` spares the parse that `import` needs to find a CommonJS module's exports.
  createRequire(import.meta.url)('reflect-metadata');
  holdConstructorTypes();
}

export function ownMetadata(key: string, target: object, member?: string | symbol): unknown {
  return api.getOwnMetadata(key, target, member);
}

function holdConstructorTypes(): void {
  const registry = Reflect.get(Reflect, Symbol.for('@reflect-metadata:registry')) as Registry | undefined;
  if (!registry?.getProvider) return;
  const { getProvider } = registry;
  const metadata = api.metadata.bind(api);

  api.metadata = (key, value) => (target, member) => {
    if (key === PARAMETER_TYPES && member === undefined && typeof target === 'function') {
      recordOf(target as Class).parameterTypes = value as Class[];
    } else {
      metadata(key, value)(target, member);
    }
  };

  registry.getProvider = (target, member) => {
    const record = member === undefined ? peekRecord(target as Class) : undefined;
    const types = record?.parameterTypes;
    if (types) {
      record.parameterTypes = undefined;
      api.defineMetadata(PARAMETER_TYPES, types, target);
    }
    return getProvider(target, member);
  };
}
