import { exec } from 'node:child_process';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { installedFolder, type Project } from '../project/project.js';
import { CommandError } from '../terminal/command-error.js';
import { dependenciesOf } from './neighbours.js';

/** The files that npm would publish. */
export async function listPackedFiles({ folder }: Project): Promise<string[]> {
  try {
    const command = 'npm pack --dry-run --json --ignore-scripts --foreground-scripts=false';
    const { stdout } = await promisify(exec)(command, { cwd: folder, maxBuffer: Infinity });
    // It gives a list of packages, or in later versions an object.
    const [packed] = Object.values(JSON.parse(stdout) as Record<string, { files: { path: string }[] }>);
    return packed!.files.map(({ path }) => path);
  } catch (cause) {
    throw new CommandError(`npm cannot pack the starter: ${(cause as Error).message.trim()}`, {
      code: 'VERNAL_CLI_PACK_FAILED',
      fix: 'make "npm pack --dry-run" work in this folder.',
    });
  }
}

/** Lays out what a user would have: the packed files, and only those packages that the user is sure to have too. */
export function copyPacked(
  project: Project,
  files: readonly string[],
  onClass: readonly string[],
  target: string,
): void {
  for (const file of files) cpSync(join(project.folder, file), join(target, file), { dereference: true });
  const { optionalDependencies, peerDependenciesMeta } = project.manifest;
  const isSure = (name: string): boolean =>
    (!peerDependenciesMeta?.[name]?.optional && !optionalDependencies?.[name]) ||
    onClass.some((module) => module === name || module.startsWith(`${name}/`) || module.startsWith(`${name}#`));
  for (const name of dependenciesOf(project.manifest).filter(isSure)) {
    const folder = installedFolder(project, name);
    if (!folder) continue;
    const link = join(target, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(folder, link, 'junction');
  }
}
