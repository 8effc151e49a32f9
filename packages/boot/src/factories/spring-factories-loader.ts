import { existsSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import { type Class, nearestMatch, type ResourceLoader, sortByOrder, VernalError, WiringError } from '@vernal/core';
import { findMissingModule } from '../conditions/find-missing-module.js';
import { type FactoryEntry, type FolderEntry, shortKey } from './factory-entry.js';
import { dependenciesFirst, findStarters } from './find-starters.js';
import { belongsTo, manifestFile } from './installed-package.js';
import { FactoriesSection, outsidePackage } from './read-factories.js';
import { refuseSecondCopy } from './shared-packages.js';

/** A package that has a `"spring.factories"` section. */
export interface Starter {
  readonly name: string;
  readonly version: string | undefined;
  readonly folder: string;
}

const loaders = new WeakMap<ResourceLoader, SpringFactoriesLoader>();

/**
 * Reads what an application and its starters list under `"spring.factories"`. Any key can be an extension point:
 * ```ts
 * const codecs = await SpringFactoriesLoader.of(resourceLoader).load(Codec); // the entries under "Codec"
 * ```
 */
export class SpringFactoriesLoader {
  /** Sorted by name. */
  readonly starters: readonly Starter[];
  /** What is suspect but no fault, such as a misspelt key. */
  readonly warnings: readonly string[];
  readonly #sections: readonly FactoriesSection[];
  readonly #resourceLoader: ResourceLoader;
  readonly #checkedPackages = new Set<string>();

  private constructor(resourceLoader: ResourceLoader) {
    const { starters, warnings } = findStarters(resourceLoader.classpathRoot);
    this.#resourceLoader = resourceLoader;
    this.#sections = starters.map((starter) => new FactoriesSection(starter));
    WiringError.throwIfAny(this.#sections.flatMap((section) => section.faults));
    this.starters = starters.map(({ name, manifest, folder }) => ({ name, version: manifest.version, folder }));
    this.warnings = [...warnings, ...this.#sections.flatMap((section) => section.warnings)];
    // The application's own entries lie in its scanned folders, and may be excluded or import an absent module.
    for (const { file, exportName } of this.getEntries('EnableAutoConfiguration'))
      resourceLoader.keepFromScans(file, exportName);
  }

  /** Finds the starters of the application that a resource loader serves. It imports nothing. */
  static of(resourceLoader: ResourceLoader): SpringFactoriesLoader {
    if (!loaders.has(resourceLoader)) loaders.set(resourceLoader, new SpringFactoriesLoader(resourceLoader));
    return loaders.get(resourceLoader)!;
  }

  /** @internal */
  get servesWeb(): boolean {
    return this.#sections.some((section) => section.servesWeb);
  }

  /** The entries under a key: starters by name, and each one's entries as it lists them. */
  getEntries(key: string): FactoryEntry[] {
    return this.#sections.flatMap((section) => [...(section.entries.get(shortKey(key))?.values() ?? [])]);
  }

  /** The folders under a key such as `"Migrations"`. A starter's come after those of the starters that it depends on. */
  getFolders(key: string): FolderEntry[] {
    const folders = new Map(this.#sections.map((section) => [section.starter, section.folders.get(key) ?? []]));
    return dependenciesFirst([...folders.keys()]).flatMap((starter) =>
      folders.get(starter)!.map((folder) => ({ packageName: starter.name, folder })),
    );
  }

  /** A sorted instance of each entry under a key, leaving out those whose `onClass` is not met. */
  async load<T extends object>(type: Class<T>, key: string = type.name): Promise<T[]> {
    const entries: FactoryEntry[] = [];
    for (const entry of this.getEntries(key)) {
      if ((await findMissingModule(entry.onClass, this.#resourceLoader, entry.file)) === undefined) entries.push(entry);
    }
    const classes = await this.loadClasses(entries);
    return sortByOrder(classes.map((loaded, index) => instantiate(loaded, type, entries[index]!)));
  }

  /** Imports the classes of entries, all at once, and reports every one that fails. */
  async loadClasses(entries: readonly FactoryEntry[]): Promise<Class[]> {
    const modules = new Map<string, Promise<Readonly<Record<string, unknown>>>>();
    const results = await Promise.allSettled(
      entries.map(async (entry) => {
        if (!modules.has(entry.file)) modules.set(entry.file, this.#importFile(entry));
        return pickClass(await modules.get(entry.file)!, entry);
      }),
    );
    WiringError.throwIfAny(results.flatMap((result) => (result.status === 'rejected' ? result.reason : [])));
    return results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  }

  async #importFile(entry: FactoryEntry): Promise<Readonly<Record<string, unknown>>> {
    const { file, packageName, packageFolder } = entry;
    if (!existsSync(file)) {
      throw notLoaded(
        entry,
        `${file} does not exist.`,
        `build ${packageName}, and check that its "files" include this one.`,
      );
    }
    if (!belongsTo(packageFolder, realpathSync.native(file))) {
      throw outsidePackage(packageName, packageFolder, `the link ${relative(packageFolder, file)}`);
    }
    if (!this.#checkedPackages.has(packageFolder)) refuseSecondCopy(packageName, packageFolder);
    this.#checkedPackages.add(packageFolder);
    try {
      return await this.#resourceLoader.importModule(file);
    } catch (cause) {
      const { message = String(cause), code } = Object(cause) as Partial<NodeJS.ErrnoException>;
      const fix = /^(ERR_)?MODULE_NOT_FOUND$/.test(String(code))
        ? fixForMissingImport(entry, message)
        : `mend ${file}, or use another version of ${packageName}.`;
      throw notLoaded(entry, message, fix, cause);
    }
  }
}

function fixForMissingImport({ onClass, packageName }: FactoryEntry, message: string): string {
  // Its `onClass` held, so the application has such a module, where Node does not look on the starter's behalf.
  const unreachable = onClass.map((name) => name.split('#', 1)[0]!).find((name) => message.includes(`'${name}'`));
  return unreachable === undefined
    ? `install what it imports. If that is optional, ${packageName} should name it in the entry's "onClass".`
    : `the application has ${unreachable}, but ${packageName} cannot reach it. List it among the starter's optional "peerDependencies". If the starter is linked from a folder, install ${unreachable} there too, or install the starter's packed tarball.`;
}

function pickClass(exports: Readonly<Record<string, unknown>>, entry: FactoryEntry): Class {
  const value = exports[entry.exportName];
  if (typeof value === 'function' && value.prototype !== undefined) return value;
  const nearest = value === undefined ? nearestMatch(entry.exportName, Object.keys(exports)) : undefined;
  const fix = nearest ? `did you mean ${nearest}?` : 'export the class, or correct the entry.';
  throw notLoaded(entry, `${entry.file} exports no class named ${entry.exportName}.`, fix);
}

function instantiate<T>(loaded: Class, type: Class<T>, entry: FactoryEntry): T {
  if (!(loaded.prototype instanceof type)) {
    throw notLoaded(entry, `it does not extend ${type.name}.`, `write "class ${loaded.name} extends ${type.name}".`);
  }
  if (loaded.length > 0) {
    throw notLoaded(entry, 'its constructor has parameters.', 'remove them: it is made before any bean exists.');
  }
  try {
    return Reflect.construct(loaded, []) as T;
  } catch (cause) {
    throw notLoaded(entry, `its constructor threw ${String(cause)}`, `mend ${entry.file}.`, cause);
  }
}

function notLoaded(
  { id, file, packageFolder }: FactoryEntry,
  problem: string,
  fix: string,
  cause?: unknown,
): VernalError {
  return new VernalError(`The starter entry ${id} does not load: ${problem}`, {
    code: 'VERNAL_FACTORY_NOT_LOADED',
    details: { At: manifestFile(packageFolder) },
    facts: { id, file },
    fix,
    ...(cause !== undefined && { cause }),
  });
}
