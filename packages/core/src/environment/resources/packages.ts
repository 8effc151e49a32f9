import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** A package on disk. One with no name is called after its folder. */
export interface PackageInfo {
  readonly name: string;
  readonly version: string | undefined;
  readonly folder: string;
}

const packagesByFolder = new Map<string, PackageInfo | undefined>();

/** The package that holds a file. */
export function packageOf(file: string): PackageInfo | undefined {
  const folder = dirname(file);
  if (folder === file) return undefined;
  if (!packagesByFolder.has(folder)) packagesByFolder.set(folder, readPackage(folder) ?? packageOf(folder));
  return packagesByFolder.get(folder);
}

function readPackage(folder: string): PackageInfo | undefined {
  try {
    const text = readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, '');
    const manifest = JSON.parse(text) as { name?: string; version?: string };
    // Build output often has a package.json that says only which module format the folder holds.
    if (/^(dist|build|out|lib|cjs|esm)$/.test(basename(folder)) && manifest.name === undefined) return undefined;
    return { name: manifest.name ?? basename(folder), version: manifest.version, folder };
  } catch {
    return undefined;
  }
}
