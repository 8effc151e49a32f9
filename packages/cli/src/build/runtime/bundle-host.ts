import { existsSync } from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import { dirname, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { BuildFolder } from './build-folder.js';
import { FILES, type Host, type Loaders, type LoadKind, ON_DISK } from './manifest.js';
import type { Resolver } from './resolver.js';
import { isPath, packageNameOf } from './specifiers.js';

type DeclareClass = (file: string, type: unknown) => void;

/** Gives each bundled module the place, the `require` and the `import` that it would have had as a file. */
export class BundleHost implements Host {
  readonly #nodeRequire: NodeJS.Require;
  readonly #metas = new Map<string, ImportMeta>();
  /** Core's own classes are declared before core can be told. */
  readonly #early: Parameters<DeclareClass>[] = [];
  #declare: DeclareClass = (...declared) => void this.#early.push(declared);

  /** `node:module` as bundled code sees it. Node's own is left as it is. */
  readonly #module = new Proxy(Module, {
    get: (target, name) =>
      name === 'createRequire' ? (from: string | URL) => this.#requireAt(pathOf(from)) : Reflect.get(target, name),
  });

  constructor(
    private readonly folder: BuildFolder,
    private readonly resolver: Resolver,
    private readonly main: string,
  ) {
    this.#nodeRequire = createRequire(folder.absolute(FILES.launcher));
  }

  define(loaders: Loaders): void {
    this.resolver.loaders = loaders;
  }

  meta(path: string): ImportMeta {
    if (!this.#metas.has(path)) {
      const filename = this.folder.absolute(path);
      const resolve = (specifier: string): string =>
        isBuiltin(specifier) ? specifier : pathToFileURL(this.#resolve('import', specifier, filename)).href;
      const url = pathToFileURL(filename).href;
      this.#metas.set(path, {
        url,
        filename,
        dirname: dirname(filename),
        main: path === this.main,
        resolve,
      } as ImportMeta);
    }
    return this.#metas.get(path)!;
  }

  async import(path: string, given: unknown, options?: ImportCallOptions): Promise<unknown> {
    const specifier = pathOf(String(given));
    if (isBuiltin(specifier) || specifier.startsWith('data:')) return import(specifier, options);
    const from = this.folder.absolute(path);
    const file = this.#resolve('import', specifier, from);
    const load = this.resolver.loaderOf('import', file);
    if (load) return load();
    if (!existsSync(file)) throw notInBuild('import', specifier, from);
    return import(pathToFileURL(file).href, options);
  }

  requireFrom(path: string): NodeJS.Require {
    return this.#requireAt(this.folder.absolute(path));
  }

  requireLater(builtin: string): object {
    let loaded: object | undefined;
    const load = (): object => (loaded ??= this.#nodeRequire(builtin) as object);
    return new Proxy(Object.create(null) as object, {
      get: (_, name) => Reflect.get(load(), name),
      set: (_, name, value) => Reflect.set(load(), name, value),
      deleteProperty: (_, name) => Reflect.deleteProperty(load(), name),
    });
  }

  remember(path: string, module: object): void {
    this.#nodeRequire.cache[this.folder.absolute(path)] = module as NodeJS.Module;
  }

  mainModule(path: string, module: object): object | undefined {
    return path === this.main ? module : this.#nodeRequire.main;
  }

  missing(path: string, specifier: string): never {
    throw notInBuild('import', specifier, this.folder.absolute(path));
  }

  declareClass(path: string, type: unknown): void {
    this.#declare(this.folder.absolute(path), type);
  }

  sendClassesTo(declare: DeclareClass): void {
    this.#declare = declare;
    for (const declared of this.#early.splice(0)) declare(...declared);
  }

  #requireAt(from: string): NodeJS.Require {
    const resolve = (specifier: string): string => {
      if (isBuiltin(specifier)) return specifier;
      if (specifier.startsWith(ON_DISK)) return this.folder.absolute(specifier.slice(ON_DISK.length));
      const file = this.#resolve('require', specifier, from);
      try {
        return isPath(specifier) && !this.resolver.loaderOf('require', file) ? this.#nodeRequire.resolve(file) : file;
      } catch {
        throw notInBuild('require', specifier, from);
      }
    };
    const require = (specifier: string): unknown => {
      if (specifier === 'module' || specifier === 'node:module') return this.#module;
      if (isBuiltin(specifier)) return this.#nodeRequire(specifier);
      const file = resolve(specifier);
      const load = this.resolver.loaderOf('require', file);
      if (!load && !existsSync(file)) throw notInBuild('require', specifier, from);
      return load ? load() : this.#nodeRequire(file);
    };
    return Object.assign(require, this.#nodeRequire, { resolve: Object.assign(resolve, { paths: () => [] }) });
  }

  #resolve(kind: LoadKind, specifier: string, from: string): string {
    const file = this.resolver.resolve(kind, specifier, from);
    if (file === undefined) throw notInBuild(kind, specifier, from);
    return file;
  }
}

function pathOf(location: string | URL): string {
  return String(location).startsWith('file:') ? fileURLToPath(location) : String(location);
}

/** It has Node's code and first words, since libraries look at those to tell that an optional module is absent. */
function notInBuild(kind: LoadKind, specifier: string, from: string): Error {
  const [, asker = 'NAME'] = from.replaceAll(sep, '/').split(`/${FILES.packages}/`);
  const name = packageNameOf(isPath(specifier) ? asker : specifier);
  const message =
    `Cannot find module '${specifier}' from ${from}: it is not part of the build. ` +
    `Install it and write its name out in the code, or build with "vernal build --external ${name}".`;
  return Object.assign(new Error(message), { code: kind === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND' });
}
