import { existsSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import type { ResourceLoader } from '@vernal/core';
import { type FactoryEntry, notLoaded } from './factory-entry.js';
import { findStarters } from './find-starters.js';
import { belongsTo } from './installed-package.js';
import { outsidePackage } from './read-factories.js';
import { refuseSecondFramework } from './second-copies.js';
import { type Discovery, StarterSource } from './starter-source.js';

/** The starters in `node_modules`. */
export class InstalledStarters extends StarterSource {
  readonly #checkedPackages = new Set<string>();

  constructor(private readonly resourceLoader: ResourceLoader) {
    super();
  }

  discover(): Discovery {
    return findStarters(this.resourceLoader.classpathRoot);
  }

  async importFile(entry: FactoryEntry): Promise<Readonly<Record<string, unknown>>> {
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
    if (!this.#checkedPackages.has(packageFolder)) refuseSecondFramework({ name: packageName, folder: packageFolder });
    this.#checkedPackages.add(packageFolder);
    try {
      return await this.resourceLoader.importModule(file);
    } catch (cause) {
      const { message = String(cause), code } = Object(cause) as Partial<NodeJS.ErrnoException>;
      const fix = /^(ERR_)?MODULE_NOT_FOUND$/.test(String(code))
        ? fixForMissingImport(entry, message)
        : `correct ${file}, or use another version of ${packageName}.`;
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
