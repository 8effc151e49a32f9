import { createRequire } from 'node:module';
import { type Class, superclassOf } from '../types/type.js';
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

export const PARAMETER_TYPES = 'design:paramtypes';
const ACCESSORS = [
  'defineMetadata',
  'deleteMetadata',
  'getMetadata',
  'getMetadataKeys',
  'getOwnMetadata',
  'getOwnMetadataKeys',
  'hasMetadata',
  'hasOwnMetadata',
];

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
  const metadata = api.metadata.bind(api);
  const define = api.defineMetadata.bind(api);

  api.metadata = (key, value) => (target, member) => {
    if (key === PARAMETER_TYPES && member === undefined && typeof target === 'function') {
      recordOf(target as Class).parameterTypes = value as Class[];
    } else {
      release(target);
      metadata(key, value)(target, member);
    }
  };

  const release = (subject: unknown): void => {
    // The library looks through superclasses too.
    for (let type = subject; typeof type === 'function'; type = superclassOf(type as Class)) {
      const record = peekRecord(type as Class);
      if (!record?.parameterTypes) continue;
      define(PARAMETER_TYPES, record.parameterTypes, type);
      record.parameterTypes = undefined;
    }
  };

  for (const name of ACCESSORS) {
    const accessor = Reflect.get(Reflect, name) as (...args: unknown[]) => unknown;
    Reflect.set(Reflect, name, (...args: unknown[]) => {
      args.forEach(release);
      return accessor(...args);
    });
  }
}
