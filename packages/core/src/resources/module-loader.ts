import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { canRequireModules } from './require-modules.js';

export type ModuleExports = Readonly<Record<string, unknown>>;

type Import = (url: string) => Promise<ModuleExports>;

/** A test runner that compiles modules itself puts its own `import()` here. */
const REPLACEMENT = Symbol.for('vernal.moduleLoader');

const require = createRequire(import.meta.url);

/** Imports an application's or a starter's code. */
export async function importFile(file: string, isCommonJs = false): Promise<ModuleExports> {
  const replacement = Reflect.get(globalThis, REPLACEMENT) as Import | undefined;
  if (replacement) return replacement(pathToFileURL(file).href);
  // Importing CommonJS would parse the file a second time, only to list its exports.
  return (isCommonJs ? require(file) : import(pathToFileURL(file).href)) as ModuleExports;
}

/** Whether JavaScript files may be required, which is faster than importing them. */
export async function canRequireFiles(): Promise<boolean> {
  return !Reflect.get(globalThis, REPLACEMENT) && canRequireModules();
}

/** Node cannot always see a CommonJS module's named exports, but they are all on its default one. */
export function namedExports(module: ModuleExports): ModuleExports {
  return typeof module.default === 'object' ? { ...module.default, ...module } : module;
}
