import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { readText, VernalError } from '@vernal/core';

/** The parts of a `package.json` that boot reads. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly optionalDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly peerDependenciesMeta?: Readonly<Record<string, { readonly optional?: boolean } | undefined>>;
  readonly 'spring.factories'?: unknown;
}

export interface InstalledPackage {
  readonly name: string;
  /** The real path, with links followed. */
  readonly folder: string;
  readonly manifest: Manifest;
}

export function manifestFile(folder: string): string {
  return join(folder, 'package.json');
}

/** A folder with no `package.json` counts as a package that declares nothing. */
export function readPackage(folder: string): InstalledPackage {
  const file = manifestFile(folder);
  const manifest = existsSync(file) ? parseManifest(file) : {};
  return { name: manifest.name ?? basename(folder), folder, manifest };
}

function parseManifest(file: string): Manifest {
  try {
    const manifest: unknown = JSON.parse(readText(file));
    if (isRecord(manifest)) return manifest;
    throw new TypeError('It holds no JSON object.');
  } catch (cause) {
    throw new VernalError(`${file} cannot be read.`, {
      code: 'VERNAL_INVALID_PACKAGE_JSON',
      details: { Cause: (cause as Error).message },
      facts: { file },
      fix: 'correct the file, or install the package again.',
      cause,
    });
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Looks where Node would, but not through `exports`, which may hide `package.json`. */
export function findInstalledFolder(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = dirname(folder)) {
    const candidate = join(folder, 'node_modules', name);
    if (existsSync(manifestFile(candidate))) return realpathSync.native(candidate);
    if (dirname(folder) === folder) return undefined;
  }
}

/** Whether a path is within a package's own files, as opposed to outside it or in a package installed under it. */
export function belongsTo(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  const steps = inside.split(sep);
  return !isAbsolute(inside) && steps[0] !== '..' && !steps.includes('node_modules');
}
