import { pathToFileURL } from 'node:url';

export type ModuleExports = Readonly<Record<string, unknown>>;

type Import = (url: string) => Promise<ModuleExports>;

/** A test runner that compiles modules itself puts its own `import()` here. */
export function replacementLoader(): Import | undefined {
  return Reflect.get(globalThis, Symbol.for('vernal.moduleLoader')) as Import | undefined;
}

/** Imports an application's or a starter's code. */
export function importFile(file: string): Promise<ModuleExports> {
  const { href } = pathToFileURL(file);
  return replacementLoader()?.(href) ?? (import(href) as Promise<ModuleExports>);
}

/** Node cannot always see a CommonJS module's named exports, but they are all on its default one. */
export function namedExports(module: ModuleExports): ModuleExports {
  return typeof module.default === 'object' ? { ...module.default, ...module } : module;
}
