import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import glob from 'fast-glob';
import { CommandError } from '../../terminal/command-error.js';

/** The list of what a build wrote, which is all that the next one removes. */
const INVENTORY = 'vernal/files.json';

/** By path in the build: the file to copy, or what to write. */
export type Contents = Map<string, { readonly copyOf: string } | { readonly content: string | Buffer }>;

export function isBuildFolder(folder: string): boolean {
  return existsSync(join(folder, INVENTORY));
}

/** Throws unless the folder is absent, empty, or an earlier build. */
export function assertWritable(folder: string): void {
  if (!existsSync(folder) || readdirSync(folder).length === 0 || isBuildFolder(folder)) return;
  throw new CommandError(`${folder} holds files that "vernal build" did not write.`, {
    code: 'VERNAL_CLI_BUILD_FOLDER',
    fix: 'move them, or build into another folder with --out FOLDER.',
  });
}

/**
 * Replaces the earlier build. An application that ran there may have left its database or its uploads, so files that no
 * build wrote are kept. Returns their paths.
 */
export function writeBuild(folder: string, contents: Contents): string[] {
  const kept = isBuildFolder(folder) ? removeEarlierBuild(folder) : [];
  const clash = kept.find((path) => contents.has(path));
  // The inventory goes first, so that the next build can clear up after one that is interrupted.
  place(folder, INVENTORY, (file) => writeFileSync(file, JSON.stringify(clash ? [] : [...contents.keys()])));
  if (clash) {
    throw new CommandError(`The build would overwrite ${join(folder, clash)}, which no build wrote.`, {
      code: 'VERNAL_CLI_BUILD_FOLDER',
      fix: 'move that file, or delete it.',
    });
  }
  for (const [path, source] of contents)
    place(folder, path, (file) =>
      'copyOf' in source ? copyFileSync(source.copyOf, file) : writeFileSync(file, source.content),
    );
  return kept;
}

function removeEarlierBuild(folder: string): string[] {
  const written = new Set(JSON.parse(readFileSync(join(folder, INVENTORY), 'utf8')) as string[]);
  const entries = glob.sync('**', {
    cwd: folder,
    dot: true,
    onlyFiles: false,
    markDirectories: true,
    followSymbolicLinks: false,
  });
  const kept: string[] = [];
  // In reverse order, a folder comes after what it holds.
  for (const path of entries.sort().reverse()) {
    const file = join(folder, path);
    if (path.endsWith('/')) {
      if (readdirSync(file).length === 0) rmdirSync(file);
    } else if (written.has(path) || /^vernal\/[^/]+\.cache$/.test(path)) rmSync(file);
    else if (path !== INVENTORY) kept.unshift(path);
  }
  return kept;
}

function place(folder: string, path: string, write: (file: string) => void): void {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  write(file);
}
