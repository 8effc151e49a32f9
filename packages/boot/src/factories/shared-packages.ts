import { realpathSync } from 'node:fs';
import { sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type PackageInfo, packageOf, VernalError } from '@vernal/core';
import { describeCopy } from './find-starters.js';
import { findInstalledFolder, readPackage } from './installed-package.js';

let running: ReadonlyMap<string, string | undefined> | undefined;

/** The package that this code runs from. */
export function bootPackage(): PackageInfo | undefined {
  return packageOf(fileURLToPath(import.meta.url));
}

function runningCopies(): ReadonlyMap<string, string | undefined> {
  const boot = bootPackage();
  if (boot?.name !== '@vernal/boot') return new Map();
  const folder = realpathSync.native(boot.folder);
  return new Map([
    ['@vernal/core', findInstalledFolder('@vernal/core', folder)],
    ['@vernal/boot', folder],
  ]);
}

/** A second copy has annotations and base classes of its own, which the running copy would silently not recognise. */
export function refuseSecondCopy(packageName: string, packageFolder: string): void {
  for (const [name, own] of (running ??= runningCopies())) {
    const other = findInstalledFolder(name, packageFolder);
    if (own === undefined || other === undefined || other === own) continue;
    throw new VernalError(`The starter ${packageName} brings a second copy of ${name}.`, {
      code: 'VERNAL_STARTER_SECOND_COPY',
      details: { Running: describeCopy(readPackage(own)), Second: describeCopy(readPackage(other)) },
      facts: { packageName, locations: [own, other] },
      fix: packageFolder.split(sep).includes('node_modules')
        ? `list ${name} under "peerDependencies" in ${packageName}, then run "npm dedupe" or "pnpm dedupe".`
        : `${packageName} is linked from a folder, where it finds the copy that it was developed with. Install the tarball that "npm pack" makes of it, or give a workspace one version of ${name}.`,
    });
  }
}
