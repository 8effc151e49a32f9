import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { rethrowEarlierFailure } from './require-modules.js';

export type ModuleExports = Readonly<Record<string, unknown>>;

type Import = (url: string) => Promise<ModuleExports>;

const require = createRequire(import.meta.url);

/** A test runner that compiles modules itself puts its own `import()` here. */
export function replacementLoader(): Import | undefined {
  return Reflect.get(globalThis, Symbol.for('vernal.moduleLoader')) as Import | undefined;
}

/** Imports an application's or a starter's code. */
export async function importFile(file: string, isCommonJs = false): Promise<ModuleExports> {
  const replacement = replacementLoader();
  if (replacement) return replacement(pathToFileURL(file).href);
  // Importing CommonJS would parse the file a second time, only to list its exports.
  if (isCommonJs) return require(file) as ModuleExports;
  await rethrowEarlierFailure(file);
  return import(pathToFileURL(file).href) as Promise<ModuleExports>;
}

/** Node cannot always see a CommonJS module's named exports, but they are all on its default one. */
export function namedExports(module: ModuleExports): ModuleExports {
  return typeof module.default === 'object' ? { ...module.default, ...module } : module;
}
