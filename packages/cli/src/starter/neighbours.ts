import { dirname } from 'node:path';
import glob from 'fast-glob';
import { installedFolder, type Manifest, type Project, readProject } from '../project/project.js';

export function dependenciesOf({ dependencies, optionalDependencies, peerDependencies }: Manifest): string[] {
  return Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies });
}

/** A dependency that is not installed here may be a starter too. */
export function bringsStarters(project: Project): boolean {
  return dependenciesOf(project.manifest)
    .map((name) => installedFolder(project, name))
    .some((folder) => folder === undefined || isStarter(folder));
}

/** The folders of the installed starters that the project declares in any way, and of Vernal's own. */
export function startersAround(project: Project): string[] {
  const { folder, manifest } = project;
  const scope = dirname(installedFolder(project, '@vernal/boot') ?? folder);
  const vernals = glob.sync('starter-*', { cwd: scope, onlyDirectories: true }).map((name) => `@vernal/${name}`);
  return [...new Set([...dependenciesOf(manifest), ...Object.keys(manifest.devDependencies ?? {}), ...vernals])]
    .flatMap((name) => installedFolder(project, name) ?? [])
    .filter(isStarter);
}

function isStarter(folder: string): boolean {
  return readProject(folder).manifest['spring.factories'] !== undefined;
}
