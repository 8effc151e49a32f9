import { pathToFileURL } from 'node:url';

export type ModuleExports = Readonly<Record<string, unknown>>;

/** A test runner that compiles modules itself puts its own `import()` here. */
const REPLACEMENT = Symbol.for('vernal.moduleLoader');

/** The one place where Vernal imports an application's or a starter's code. */
export function importFile(file: string): Promise<ModuleExports> {
  const url = pathToFileURL(file).href;
  const replacement = Reflect.get(globalThis, REPLACEMENT) as ((url: string) => Promise<ModuleExports>) | undefined;
  return replacement ? replacement(url) : (import(url) as Promise<ModuleExports>);
}

/** Node cannot always see a CommonJS module's named exports, but they are all on its default one. */
export function namedExports(module: ModuleExports): ModuleExports {
  return typeof module.default === 'object' ? { ...module.default, ...module } : module;
}
