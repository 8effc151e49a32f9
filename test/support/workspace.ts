import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const REPOSITORY = join(import.meta.dirname, '../..');

type Versions = Readonly<Record<string, string>>;

export interface Manifest {
  readonly name: string;
  readonly version?: string;
  readonly exports?: Readonly<Record<string, string | { readonly types: string; readonly default: string }>>;
  readonly dependencies?: Versions;
  readonly peerDependencies?: Versions;
  readonly devDependencies?: Versions;
}

export interface Project {
  /** The folder's name, such as `starter-web`. */
  readonly id: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

export function read(...path: string[]): string {
  return readFileSync(join(...path), 'utf8');
}

function projectsIn(parent: string): Project[] {
  return readdirSync(join(REPOSITORY, parent))
    .map((id) => join(REPOSITORY, parent, id))
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ id: basename(folder), folder, manifest: JSON.parse(read(folder, 'package.json')) }));
}

/** What is published. */
export const PACKAGES = projectsIn('packages');
export const APPS = projectsIn('apps');

/** The scripts below a folder, as absolute paths. Builds, installed packages and sample projects are left out. */
export function scriptsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) return /\.[cm]?[jt]s$/.test(entry.name) ? [path] : [];
    const isBuild = existsSync(join(path, 'vernal/manifest.json'));
    return isBuild || /^(\..*|node_modules|dist|fixtures|templates)$/.test(entry.name) ? [] : scriptsIn(path);
  });
}

/** The files that a project's build is made from. */
export function sourcesOf({ folder }: Project): string[] {
  return scriptsIn(join(folder, 'src')).filter((file) => !file.endsWith('.test.ts'));
}

/** What users can import from a package, each with its declaration file. */
export function entryPointsOf({ folder, manifest }: Project): { specifier: string; types: string }[] {
  return Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) =>
    typeof target === 'string'
      ? []
      : { specifier: manifest.name + subpath.slice(1), types: join(folder, target.types) },
  );
}
