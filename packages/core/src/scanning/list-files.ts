import { realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { VernalError } from '../errors/vernal-error.js';

export interface ScannedFile {
  readonly file: string;
  /** From the scanned folder, with `/` and without the extension. */
  readonly path: string;
}

const NOT_APPLICATION_CODE = /\.(test|spec|d)\.[cm]?[jt]sx?$/;
const SOURCE = /\.[cm]?tsx?$/;
const SCRIPT = /\.[cm]?js$/;
const OUTPUT = /^(dist|build|out|coverage)\//;
const EXTENSION = /\.[^./]+$/;

/** The code files under a folder, sorted. TypeScript counts only when the scanning code itself runs as TypeScript. */
export async function listFiles(folder: string, includeSources: boolean): Promise<ScannedFile[]> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new VernalError(`There is no folder ${folder} to scan.`, {
      code: 'VERNAL_RESOURCE_NOT_FOUND',
      facts: { path: folder },
      fix: "give basePackages as folders, relative to the annotated class's file.",
    });
  }
  // The folder is the working directory and no part of the pattern, so its name may hold any character.
  const cwd = realpathSync(folder);
  const { default: glob } = await import('fast-glob');
  const names = glob
    .sync('**', { cwd, followSymbolicLinks: false, ignore: ['**/node_modules', '**/__tests__'] })
    .filter((name) => !NOT_APPLICATION_CODE.test(name))
    .filter((name) =>
      includeSources ? SOURCE.test(name) || (SCRIPT.test(name) && !OUTPUT.test(name)) : SCRIPT.test(name),
    );
  const sources = new Set(names.filter((name) => SOURCE.test(name)).map((name) => name.replace(EXTENSION, '')));
  return names
    .map((name) => ({ name, path: name.replace(EXTENSION, '') }))
    .filter(({ name, path }) => SOURCE.test(name) || !sources.has(path))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map(({ name, path }) => ({ file: join(cwd, name), path }));
}

export function isSourceFile(file: string | undefined): boolean {
  return file !== undefined && SOURCE.test(file);
}
