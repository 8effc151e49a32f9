import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import ignore from 'ignore';
import type { Survey } from '../analysis/survey.js';
import { isBuildFolder } from './output-folder.js';
import { isLocalState, looksSecret } from './private-files.js';

const CONFIGURATION = /^(config\/(.+\/)?)?application[^/]*\.(ya?ml|properties|json)$/;
const SETTINGS = /\.(ya?ml|properties|json)$/;
const SOURCE = /\.([cm]?tsx?|[cm]?[jt]s\.map|tsbuildinfo)$/;
/** What a project has for its developers and their tools, as `.gitignore` would list it. */
const FOR_DEVELOPMENT = `.* *.log *.tgz *.cpuprofile __tests__ /test /tests /coverage /README* /CHANGELOG* /Dockerfile*
  /*compose*.y*ml /tsconfig*.json /*.config.* /package-lock.json /pnpm-*.yaml /yarn.lock /bun.lock*`.split(/\s+/);

/** The application's files other than its code, by their paths from its folder. */
export interface ApplicationFiles {
  readonly held: readonly string[];
  /** Those that are private, or that `.gitignore` lists. A folder ends in `/`. */
  readonly withheld: readonly string[];
  /** The text of each file of settings, by its absolute path. */
  readonly settings: ReadonlyMap<string, string>;
}

/**
 * A property can name any file at a later start, so a build holds all that belong to the project. What is only this
 * machine's is left out, unless the code or the settings name it, as they do a generated `static` folder.
 */
export function selectApplicationFiles(root: string, codeFolder: string, survey: Survey): ApplicationFiles {
  const named = new Set<string>();
  const name = (text: string, fromFile: string): void => {
    const locations = Array.from(text.matchAll(/classpath\*?:\/*([^\s'",;*{$\]]+)/g), ([, path]) => join(root, path!));
    if (/^\.\.?\/[^\n]*$/.test(text)) locations.push(resolve(dirname(fromFile), text));
    for (const file of locations) named.add(pathFrom(root, file));
  };
  for (const { file, strings } of survey.modules.values()) for (const text of strings) name(text, file);

  // Settings may name further settings.
  for (const settings = new Map<string, string>(); ;) {
    const files = walk(root, pathFrom(root, codeFolder), named, survey);
    const unread = files.held
      .filter((path) => SETTINGS.test(path))
      .map((path) => join(root, path))
      .filter((file) => !settings.has(file));
    const known = named.size;
    for (const file of unread) {
      settings.set(file, readFileSync(file, 'utf8'));
      name(settings.get(file)!, file);
    }
    if (named.size === known) return { ...files, settings };
  }
}

function walk(
  root: string,
  code: string,
  named: ReadonlySet<string>,
  survey: Survey,
): Omit<ApplicationFiles, 'settings'> {
  const gitignore = join(root, '.gitignore');
  const untracked = ignore().add(existsSync(gitignore) ? readFileSync(gitignore, 'utf8').replace(/^\uFEFF/, '') : '');
  const forDevelopment = ignore().add(FOR_DEVELOPMENT);
  const wanted = [...named, code, 'config'].filter(Boolean);
  const [held, withheld] = [[] as string[], [] as string[]];

  const visit = (folder: string, isInNamed: boolean, above: readonly string[]): void => {
    for (const entry of readdirSync(join(root, folder)).sort()) {
      const path = posix.join(folder, entry);
      const file = join(root, path);
      const stats = statSync(file, { throwIfNoEntry: false });
      if (!stats || ['node_modules', '.git'].includes(entry) || path === 'package.json') continue;
      const isNamed = isInNamed || named.has(path);
      const shown = stats.isDirectory() ? `${path}/` : path;
      const isNeeded = isNamed || CONFIGURATION.test(path) || wanted.some((each) => `${each}/`.startsWith(`${path}/`));
      const isCompiled = code !== '' && path.startsWith(`${code}/`);
      if (!isNeeded && forDevelopment.ignores(shown)) continue;
      if (!isNeeded && !isCompiled && untracked.ignores(shown)) {
        if (!isBuildFolder(file)) withheld.push(shown);
      } else if (stats.isDirectory()) {
        const real = realpathSync(file);
        if (!isBuildFolder(file) && !above.includes(real)) visit(path, isNamed, [...above, real]);
      } else if (!stats.isFile() || isCode(file, isCompiled, isNamed)) continue;
      else if (isLocalState(file) || (!isNamed && looksSecret(file))) withheld.push(path);
      else held.push(path);
    }
  };
  // A script in a named folder, such as `static`, is a file to serve.
  const isCode = (file: string, isCompiled: boolean, isNamed: boolean): boolean =>
    isCompiled
      ? SOURCE.test(file) || /\.[cm]?js$/.test(file)
      : !isNamed && (SOURCE.test(file) || survey.modules.has(file));
  visit('', false, [root]);
  return { held, withheld };
}

function pathFrom(root: string, file: string): string {
  return relative(root, file).replaceAll(sep, '/');
}
