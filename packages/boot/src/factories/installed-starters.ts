import { existsSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import type { ResourceLoader } from '@vernal/core';
import { refuseForeignBundle } from '@vernal/core/tooling';
import { type FactoryEntry, notLoaded } from './factory-entry.js';
import { findStarters } from './find-starters.js';
import { importEntry } from './import-entry.js';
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
    refuseForeignBundle();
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
    return importEntry(entry, this.resourceLoader);
  }
}
