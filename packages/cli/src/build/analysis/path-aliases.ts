import { join, relative, resolve, sep } from 'node:path';
import { createPathsMatcher, parseTsconfig } from 'get-tsconfig';
import { compilerOptionsOf } from '../../project/build-output.js';
import type { Project } from '../../project/project.js';

/** Gives the compiled file that a specifier stands for, if it is one of the `paths` of `tsconfig.json`. */
export type AliasResolver = (specifier: string) => string | undefined;

/** The compiler leaves aliases as they are, for a later tool or a loader to resolve. A build runs neither. */
export function aliasResolverOf(
  project: Project,
  codeFolder: string,
  isModule: (file: string) => boolean,
): AliasResolver {
  const { paths, baseUrl, rootDir = '.' } = compilerOptionsOf(project);
  if (paths === undefined && baseUrl === undefined) return () => undefined;
  const path = join(project.folder, 'tsconfig.json');
  const sourcesOf = createPathsMatcher({ path, config: parseTsconfig(path) })!;

  const outputsOf = (source: string): string[] => {
    const steps = relative(resolve(project.folder, rootDir), source.replace(/\.([cm]?)tsx?$/, '.$1js')).split(sep);
    // With no `rootDir`, the compiler drops the folders that all sources share.
    const stems = steps.map((_, at) => join(codeFolder, ...steps.slice(at)));
    return stems.flatMap((stem) => [stem, `${stem}.js`, join(stem, 'index.js')]);
  };
  return (specifier) => sourcesOf(specifier).flatMap(outputsOf).find(isModule);
}
