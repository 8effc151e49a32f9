import { readFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import { CommandError } from '../../terminal/command-error.js';
import type { BuildContext } from '../analysis/build-context.js';
import { manifestOf } from '../analysis/links.js';
import type { Package } from '../analysis/packages.js';
import type { Contents } from './output-folder.js';
import { publishedFiles } from './package-files.js';
import { isLocalState } from './private-files.js';

/** What compiling an addon needs and leaves behind. */
const INTERMEDIATE = ['build/*/{obj,obj.target}/**', 'build/Makefile', '**/*.{o,a,c,cc,cpp,h,hpp,gyp,gypi,mk}'];

/** Makes a package that `--external` names loadable, since code may ask for it by a name that it computes. */
export function linkExternal(name: string, { packages, survey, links }: BuildContext): void {
  if ([...survey.members].some((member) => member.name === name)) throw needsVernal(name);
  for (const member of survey.members)
    for (const kind of packages.find(name, member) ? (['import', 'require'] as const) : [])
      links.load(kind, name, manifestOf(member));
}

/** A misspelt name would leave its package bundled. */
export function refuseUnusedExternals(names: readonly string[], { layout }: BuildContext): void {
  const unknown = names.find((name) => ![...layout.externals.keys()].some((external) => external.name === name));
  if (unknown === undefined) return;
  throw new CommandError(`--external names ${unknown}, which is not a package that the application can load.`, {
    code: 'VERNAL_CLI_BUILD_EXTERNAL',
    fix: 'correct the name, or install the package.',
  });
}

/** Adds the packages that Node loads itself, each with what it depends on, where Node will find them. */
export function addExternalPackages(contents: Contents, { layout, packages, survey }: BuildContext): void {
  // A Map visits what is added meanwhile, so a package's own dependencies are placed before theirs.
  const placed = new Map([...layout.externals].map(([external, modules]) => [`${modules}/${external.name}`, external]));
  for (const [folder, owner] of placed) {
    const files = publishedFiles(owner, INTERMEDIATE).filter((file) => !isLocalState(file));
    for (const file of files)
      contents.set(`${folder}/${relative(owner.folder, file).replaceAll(sep, '/')}`, { copyOf: file });

    for (const [name, dependency] of packages.dependenciesOf(owner)) {
      if (survey.members.has(dependency)) throw needsVernal(owner.name);
      if (onlyInstalls(name, owner, files)) continue;
      const candidates = searchPath(folder).map((modules) => `${modules}/${name}`);
      const nearest = candidates.find((candidate) => placed.has(candidate));
      if (nearest === undefined) placed.set(candidates.at(-1)!, dependency);
      else if (placed.get(nearest) !== dependency) placed.set(candidates[0]!, dependency);
    }
  }
}

function needsVernal(name: string): CommandError {
  return new CommandError(`${name} uses Vernal, and outside the bundle it would get a second copy of it.`, {
    code: 'VERNAL_CLI_BUILD_EXTERNAL',
    fix: `give --external the dependency of ${name} that cannot be bundled, and not ${name} itself.`,
  });
}

/** The `node_modules` folders that Node tries for a package in a folder, the nearest first. */
function searchPath(folder: string): string[] {
  const steps = folder.split('/');
  const above = steps.flatMap((step, index) => (step === 'node_modules' ? steps.slice(0, index + 1).join('/') : []));
  return [posix.join(folder, 'node_modules'), ...above.reverse()];
}

/** Whether a dependency is a tool of the install script that no code mentions, as one that downloads a binary is. */
function onlyInstalls(name: string, { manifest }: Package, files: readonly string[]): boolean {
  if (!manifest.scripts?.install?.includes(name)) return false;
  return !files.some((file) => /\.[cm]?js$/.test(file) && readFileSync(file, 'utf8').includes(name));
}
