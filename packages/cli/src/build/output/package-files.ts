import { basename, dirname, join, posix, relative, sep } from 'node:path';
import glob from 'fast-glob';
import type { BuildContext } from '../analysis/build-context.js';
import { manifestOf } from '../analysis/links.js';
import { codeFoldersOf, type Package } from '../analysis/packages.js';
import { usesOwnLocation } from '../analysis/read-module.js';
import type { Bundle } from '../bundling/bundle.js';
import { GitIgnore } from './git-ignore.js';
import type { Contents } from './output-folder.js';
import { isLocalState, isSecretFolder, looksSecret } from './private-files.js';

/** Core reads a package's name and version, and its licence must travel with its code. */
const NOTICES = ['package.json', '{licen[cs]e,notice,copying}*', '*/bundled-licenses*'];
const NEVER_READ = ['**/node_modules', '**/*.{ts,mts,cts,tsx,map,tsbuildinfo}', '{readme,changelog,history}*'];
const FOR_DEVELOPMENT = ['{test,tests,doc,docs,example,examples,bench,benchmark,benchmarks,coverage}/**'];
const SCRIPTS = ['**/*.{js,mjs,cjs}'];

/** Adds what the bundled packages may read from their own folders: migrations, pages, templates and the like. */
export function addPackageFiles(contents: Contents, { modules, addons }: Bundle, context: BuildContext): void {
  const { packages, survey, links, layout } = context;
  const holderOf = (file: string): Package => packages.holding(file);
  const bundled = new Set([...modules.keys()].map(holderOf));
  const readingFiles = new Set(
    [...modules].flatMap(([file, facts]) => (facts && usesOwnLocation(facts) ? holderOf(file) : [])),
  );
  const located = [...links.located].filter((file) => !bundled.has(holderOf(file)) || !/\.[cm]?js$/.test(file));
  const whole = new Set([...survey.members, ...located.map(holderOf)]);

  for (const holder of new Set([...bundled, ...whole])) {
    if (holder === packages.application) continue;
    const isWhole = whole.has(holder);
    const read =
      isWhole || readingFiles.has(holder)
        ? publishedFiles(holder, isWhole ? [] : [...SCRIPTS, ...FOR_DEVELOPMENT])
        : [];
    for (const file of [...list(holder, NOTICES, ['node_modules']), ...read]) {
      const isCode = (modules.has(file) || survey.modules.has(file)) && !file.endsWith('.json');
      if (!isCode && !isLocalState(file)) contents.set(layout.pathOf(file, holder), { copyOf: file });
    }
    // These mean nothing at run time, and may hold a credential or a path of this machine.
    const manifest = { ...holder.manifest, scripts: undefined, devDependencies: undefined };
    contents.set(layout.pathOf(manifestOf(holder), holder), { content: JSON.stringify(manifest) });
  }
  for (const file of addons) contents.set(layout.pathOf(file), { copyOf: file });
}

/** A package that is linked from a folder has more there than it would publish. */
export function publishedFiles(holder: Package, ignored: readonly string[]): string[] {
  const isLinked = !holder.folder.split(sep).includes('node_modules');
  const patterns = (isLinked &&
    holder.manifest.files?.map((each) => posix.normalize(each).replace(/^\/|\/$/g, ''))) || ['**'];
  const files = list(
    holder,
    [...NOTICES, ...patterns.flatMap((each) => [each, `${each}/**`])],
    [...NEVER_READ, ...ignored],
  ).filter((file) => !basename(file).startsWith('.'));
  return isLinked ? withoutPrivate(files, holder) : files;
}

/** As for npm, `files` overrules `.gitignore`. So does being code, since the compiler's output is usually ignored. */
function withoutPrivate(files: readonly string[], holder: Package): string[] {
  const git = holder.manifest.files ? undefined : new GitIgnore(holder.folder);
  const codeFolders = codeFoldersOf(holder);
  return files.filter((file) => {
    if (/\.([cm]?js|node)$/.test(file)) return true;
    const steps = relative(holder.folder, dirname(file)).split(sep);
    const isOutput = steps[0] !== '' && codeFolders.includes(join(holder.folder, steps[0]!));
    return (isOutput || !git?.ignores(file)) && !steps.some(isSecretFolder) && !looksSecret(file);
  });
}

function list({ folder }: Package, patterns: string[], ignore: string[]): string[] {
  return glob.sync(patterns, { cwd: folder, ignore, caseSensitiveMatch: false }).map((name) => join(folder, name));
}
