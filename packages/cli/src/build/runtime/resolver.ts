import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ModuleResolver } from '@vernal/core/tooling';
import type { BuildFolder } from './build-folder.js';
import { type BuildManifest, FILES, type Loaders, type LoadKind } from './manifest.js';
import { isPath, packageNameOf } from './specifiers.js';

const PACKAGE_FOLDER = new RegExp(`^${FILES.packages}/(@[^/]+/)?[^/]+`);
const ENDINGS = ['', '.js', '.json', '/index.js'];

/** Answers from the manifest what Node would answer from `node_modules`, and never looks outside the build for a package. */
export class Resolver implements ModuleResolver {
  loaders: Loaders = { import: {}, require: {} };

  constructor(
    private readonly folder: BuildFolder,
    private readonly manifest: BuildManifest,
  ) {}

  /** For a path that is not bundled, the answer is the absolute path, which Node may still find. */
  resolve(kind: LoadKind, specifier: string, fromFile: string): string | undefined {
    if (isPath(specifier)) {
      const file = resolve(dirname(fromFile), specifier);
      return ENDINGS.map((ending) => resolve(file + ending)).find((each) => this.loaderOf(kind, each)) ?? file;
    }
    const path = this.#recorded(kind, specifier, fromFile);
    return path ? this.folder.absolute(path) : undefined;
  }

  loaderOf(kind: LoadKind, file: string): (() => unknown) | undefined {
    const path = this.folder.relative(file) ?? '';
    return Object.hasOwn(this.loaders[kind], path) ? this.loaders[kind][path] : undefined;
  }

  hasModule(file: string): boolean {
    return this.loaderOf('import', file) !== undefined || existsSync(file);
  }

  /** A package whose name no code spells out is installed all the same, although nothing can import it. */
  resolvePackage(specifier: string, fromFile: string): string | undefined {
    const recorded = this.#recorded('import', specifier, fromFile);
    const isInstalled = this.manifest.installed.includes(packageNameOf(specifier));
    const path = recorded === undefined && isInstalled ? `${FILES.packages}/${specifier}` : recorded;
    return path ? this.folder.absolute(path) : undefined;
  }

  #recorded(kind: LoadKind, specifier: string, fromFile: string): string | null | undefined {
    const asker = PACKAGE_FOLDER.exec(this.folder.relative(fromFile) ?? '')?.[0] ?? '';
    const known = this.manifest.resolutions[asker]?.[kind] ?? {};
    return Object.hasOwn(known, specifier) ? known[specifier] : undefined;
  }
}
