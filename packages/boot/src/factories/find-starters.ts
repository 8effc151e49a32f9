import { existsSync, realpathSync } from 'node:fs';
import { findInstalledFolder, type InstalledPackage, type Manifest, readPackage } from './installed-package.js';

export interface Discovery {
  /** The packages that have a `"spring.factories"` section, by name. The application itself may be one. */
  readonly starters: readonly InstalledPackage[];
  readonly warnings: readonly string[];
}

/** Walks from the application through its dependencies, and goes on only through those that are starters. */
export function findStarters(classpathRoot: string): Discovery {
  const application = readPackage(existsSync(classpathRoot) ? realpathSync.native(classpathRoot) : classpathRoot);
  const found = new Map([[application.name, application]]);
  const seen = new Set([application.folder]);
  const warnings: string[] = [];

  // A Map visits what is added meanwhile, so the walk is breadth first and the copy nearest the application wins.
  for (const owner of found.values()) {
    for (const name of runtimeDependencies(owner.manifest)) {
      const folder = findInstalledFolder(name, owner.folder);
      if (folder === undefined && owner === application && isRequired(name, owner.manifest)) {
        warnings.push(`The dependency ${name} is not installed. If it is a starter, it has no effect until it is.`);
      }
      if (folder === undefined || seen.has(folder)) continue;
      seen.add(folder);
      const dependency = readPackage(folder);
      if (!isStarter(dependency)) continue;
      const used = found.get(dependency.name);
      if (used) warnings.push(twoCopies(used, dependency));
      else found.set(dependency.name, dependency);
    }
  }
  return { starters: [...found.values()].filter(isStarter).sort((a, b) => (a.name < b.name ? -1 : 1)), warnings };
}

/** The starters in their order, except that each comes after those that it depends on. */
export function dependenciesFirst(starters: readonly InstalledPackage[]): InstalledPackage[] {
  const waiting = new Map(starters.map((starter) => [starter.name, starter]));
  const visit = (name: string): InstalledPackage[] => {
    const starter = waiting.get(name);
    waiting.delete(name);
    return starter ? [...runtimeDependencies(starter.manifest).flatMap(visit), starter] : [];
  };
  return starters.flatMap(({ name }) => visit(name));
}

function isStarter({ manifest }: InstalledPackage): boolean {
  return manifest['spring.factories'] !== undefined;
}

/** An optional peer is left out: finding one shows only that it is somewhere in `node_modules`. */
function runtimeDependencies(manifest: Manifest): string[] {
  const peers = Object.keys(manifest.peerDependencies ?? {}).filter(
    (name) => !manifest.peerDependenciesMeta?.[name]?.optional,
  );
  const direct = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });
  return [...new Set([...direct, ...peers])].sort();
}

function isRequired(name: string, { dependencies, optionalDependencies }: Manifest): boolean {
  return dependencies?.[name] !== undefined && optionalDependencies?.[name] === undefined;
}

function twoCopies(used: InstalledPackage, ignored: InstalledPackage): string {
  return (
    `The starter ${used.name} is installed twice: ${describeCopy(used)} is used, and ${describeCopy(ignored)} is not. ` +
    'Make the versions agree and run "npm dedupe" or "pnpm dedupe".'
  );
}

export function describeCopy({ manifest, folder }: InstalledPackage): string {
  return `${manifest.version ?? 'a copy with no version'} at ${folder}`;
}
