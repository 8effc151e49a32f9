import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

export type ModuleExports = Readonly<Record<string, unknown>>;

/** A test runner that compiles modules itself puts its own `import()` here. */
const REPLACEMENT = Symbol.for('vernal.moduleLoader');

/** The one place where Vernal imports an application's or a starter's code. */
export async function importFile(file: string, isCommonJs = false): Promise<ModuleExports> {
  const replacement = Reflect.get(globalThis, REPLACEMENT) as ((url: string) => Promise<ModuleExports>) | undefined;
  if (replacement) return replacement(pathToFileURL(file).href);
  // Importing CommonJS would parse the file a second time, only to list its exports.
  return (isCommonJs ? createRequire(file)(file) : import(pathToFileURL(file).href)) as ModuleExports;
}

/** Node cannot always see a CommonJS module's named exports, but they are all on its default one. */
export function namedExports(module: ModuleExports): ModuleExports {
  return typeof module.default === 'object' ? { ...module.default, ...module } : module;
}
