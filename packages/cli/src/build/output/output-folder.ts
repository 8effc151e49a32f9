import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, posix } from 'node:path';
import glob from 'fast-glob';
import { CommandError } from '../../terminal/command-error.js';
import { FILES } from '../runtime/manifest.js';

/** The list of what a build wrote, which is all that the next one removes. */
const INVENTORY = 'vernal/files.json';
/** It is inside the build's folder, which may be a mount point, so that its files can be renamed into place. */
const DRAFT = '.vernal-draft';
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** By path in the build: the file to copy, or what to write. */
export type Contents = Map<string, { readonly copyOf: string } | { readonly content: string | Buffer }>;

export function isBuildFolder(folder: string): boolean {
  return existsSync(join(folder, INVENTORY));
}

/** Throws unless the folder is absent, empty, or an earlier build. */
export function assertWritable(folder: string): void {
  if (!existsSync(folder) || isBuildFolder(folder)) return;
  if (statSync(folder).isDirectory() && readdirSync(folder).every((name) => name === DRAFT)) return;
  throw new CommandError(`${folder} holds files that "vernal build" did not write.`, {
    code: 'VERNAL_CLI_BUILD_FOLDER',
    fix: 'move them, or build into another folder with --out FOLDER.',
  });
}

/**
 * Writes a draft, and replaces the earlier build only once `tryOut` has passed it. An application that ran in the folder
 * may have left its database or its uploads, so files that no build wrote are kept. Returns their paths.
 */
export async function writeBuild(
  folder: string,
  contents: Contents,
  tryOut: (draft: string) => Promise<void>,
): Promise<string[]> {
  const draft = join(folder, DRAFT);
  const discard = (): void => rmSync(draft, { recursive: true, force: true });
  // A listener cannot run in the middle of synchronous code, so it also keeps a signal from ending `publish` halfway.
  const interrupt = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    discard();
    for (const [path, source] of contents) {
      if ('copyOf' in source) copyFileSync(source.copyOf, makeWayFor(draft, path));
      else writeFileSync(makeWayFor(draft, path), source.content);
    }
    await tryOut(draft);
    return publish(draft, folder, [...contents.keys(), ...glob.sync('vernal/*.cache', { cwd: draft })]);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

function publish(draft: string, folder: string, paths: readonly string[]): string[] {
  const entries = paths.map((path) => entryOf(draft, path));
  const earlier = isBuildFolder(folder) ? (JSON.parse(readFileSync(join(folder, INVENTORY), 'utf8')) as string[]) : [];
  const known = new Set([...earlier, ...entries]);
  const [written, kept] = [[] as string[], [] as string[]];
  const options = { cwd: folder, dot: true, onlyFiles: false, followSymbolicLinks: false, objectMode: true } as const;
  for (const { path, dirent } of glob.sync('**', { ...options, ignore: [DRAFT, INVENTORY] }))
    if (!dirent.isDirectory()) (dirent.isFile() && known.has(entryOf(folder, path)) ? written : kept).push(path);
  refuseOverwriting(folder, kept, paths);

  const record = (all: Iterable<string>): void => {
    writeFileSync(makeWayFor(draft, INVENTORY), JSON.stringify([...all]));
    renameSync(join(draft, INVENTORY), makeWayFor(folder, INVENTORY));
  };
  // If the process is killed here, the next build knows the files of both, and with no launcher a mixture cannot start.
  record(known);
  rmSync(join(folder, FILES.launcher), { force: true });
  for (const path of written) remove(folder, path);
  for (const path of [...paths.filter((each) => each !== FILES.launcher), FILES.launcher])
    renameSync(join(draft, path), makeWayFor(folder, path));
  record(entries);
  return kept.sort();
}

/** One of the application's files is listed with its digest, since it may hold data once it has been changed. */
function entryOf(folder: string, path: string): string {
  if (path.startsWith('vernal/')) return path;
  const content = readFileSync(join(folder, path));
  return `${path} ${createHash('sha256').update(content).digest('base64url')}`;
}

function refuseOverwriting(folder: string, kept: readonly string[], paths: readonly string[]): void {
  const files = new Set(paths);
  const needed = new Set([...paths, ...paths.flatMap(foldersAbove)]);
  const clash = kept.find((path) => needed.has(path) || foldersAbove(path).some((above) => files.has(above)));
  if (clash === undefined) return;
  throw new CommandError(
    `The build would overwrite ${join(folder, clash)}, which was added or changed after a build.`,
    {
      code: 'VERNAL_CLI_BUILD_FOLDER',
      fix: 'move that file, or delete it.',
    },
  );
}

/** Removes a file, and the folders that this leaves empty. */
function remove(folder: string, path: string): void {
  rmSync(join(folder, path), { force: true });
  for (const above of foldersAbove(path)) {
    try {
      rmdirSync(join(folder, above));
    } catch {
      return;
    }
  }
}

/** The nearest comes first. */
function foldersAbove(path: string): string[] {
  const parent = posix.dirname(path);
  return parent === '.' ? [] : [parent, ...foldersAbove(parent)];
}

function makeWayFor(folder: string, path: string): string {
  const file = join(folder, path);
  mkdirSync(dirname(file), { recursive: true });
  return file;
}
