import { accessSync, constants, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import ignore from 'ignore';
import { CommandError } from '../../terminal/command-error.js';
import type { Survey } from '../analysis/survey.js';
import { GitIgnore } from './git-ignore.js';
import { isBuildFolder } from './output-folder.js';
import { isDatabaseFolder, isLocalState, isSecretFolder, looksSecret } from './private-files.js';

const CONFIGURATION = /^(config\/(.+\/)?)?application[^/]*\.(ya?ml|properties|json)$/;
const SETTINGS = /\.(ya?ml|properties|json)$/;
const SOURCE = /\.([cm]?tsx?|[cm]?[jt]s\.map|tsbuildinfo)$/;
/** What a project has for its developers and their tools. */
const FOR_DEVELOPMENT = ignore({ allowRelativePaths: true }).add(
  `.* *.log *.tgz *.cpuprofile *.heapsnapshot *.http __tests__ /test /tests /coverage /README* /CHANGELOG* /Dockerfile*
  /*compose*.y*ml /tsconfig*.json /*.config.* /package-lock.json /pnpm-*.yaml /yarn.lock /bun.lock*`.split(/\s+/),
);
/** Git ignores both what tools generate and what the application stores. These are the usual names of the first kind. */
const GENERATED = /^(static|public|dist|build|out|generated|assets|templates|views|www|js|css|fonts)$/;
/** A project's own script may copy such a folder among the compiler's output. */
const ASSETS = /\/(static|public|assets)\//;
const UPLOADS = /^uploads?$/i;

/** The application's files other than its code, by their paths from its folder. A folder ends in `/`. */
export interface ApplicationFiles {
  readonly held: readonly string[];
  /** Those that are private, or that git ignores. */
  readonly withheld: readonly string[];
  /** Those of the withheld that the application seems to read, and that `--include` would bring. */
  readonly missed: readonly string[];
  /** The text of each file of settings, by its absolute path. */
  readonly settings: ReadonlyMap<string, string>;
}

/** Paths from the working directory, of files or folders. */
export interface FileOptions {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
}

/** A file or folder, with what it takes over from the folders above it. */
interface Entry {
  readonly path: string;
  /** The code or the settings give its path, or that of a folder above it. */
  readonly isNamed: boolean;
  /** `--include` does. */
  readonly isIncluded: boolean;
  /** Git ignores it, and it is taken for a tool's output. */
  readonly isGenerated: boolean;
  readonly isAmongSecrets: boolean;
  /** The real paths of the folders above it. */
  readonly above: readonly string[];
}

/**
 * A property can name any file at a later start, so a build holds all that belong to the project, and none that is only
 * this machine's.
 */
export function selectApplicationFiles(
  root: string,
  codeFolder: string,
  modules: Survey['modules'],
  { include = [], exclude = [] }: FileOptions,
): ApplicationFiles {
  const included = new Set(include.map((path) => givenPath(root, resolve(path), '--include')));
  const excluded = new Set(exclude.map((path) => givenPath(root, resolve(path), '--exclude')));
  const code = pathFrom(root, codeFolder);
  const named = new Set<string>();
  const name = (text: string, fromFile: string): void => {
    const locations = Array.from(text.matchAll(/classpath\*?:\/*([^\s'",;*{$\]]+)/g), ([, path]) => join(root, path!));
    if (/^\.\.?\/[^\n]*$/.test(text)) locations.push(resolve(dirname(fromFile), text));
    for (const file of locations) named.add(pathFrom(root, file));
  };
  for (const { file, strings } of modules.values()) for (const text of strings) name(text, file);

  // Settings may name further settings.
  for (const settings = new Map<string, string>(); ;) {
    const { held, withheld, missed } = new Selection(root, code, modules, named, included, excluded);
    const unread = held
      .filter((path) => SETTINGS.test(path))
      .map((path) => join(root, path))
      .filter((file) => !settings.has(file));
    const known = named.size;
    for (const file of unread) {
      settings.set(file, readFileSync(file, 'utf8').replace(/^[ \t]*#.*/gm, ''));
      name(settings.get(file)!, file);
    }
    if (named.size === known) return { held, withheld, missed, settings };
  }
}

function givenPath(root: string, file: string, option: string): string {
  const path = pathFrom(root, file);
  if (existsSync(file) && !/^(\.\.(\/|$)|$)/.test(path)) return path;
  throw new CommandError(`${option} names ${file}, which is not a file or folder inside ${root}.`, {
    code: 'VERNAL_CLI_BUILD_PATH',
    fix: 'correct the path.',
  });
}

/** One walk through the project. */
class Selection {
  readonly held: string[] = [];
  readonly withheld: string[] = [];
  readonly missed: string[] = [];
  readonly #git: GitIgnore;
  /** The folders that hold something wanted, and so are entered whatever they are. */
  readonly #onTheWay = new Set(['config']);

  constructor(
    private readonly root: string,
    private readonly code: string,
    private readonly modules: Survey['modules'],
    private readonly named: ReadonlySet<string>,
    private readonly included: ReadonlySet<string>,
    private readonly excluded: ReadonlySet<string>,
  ) {
    this.#git = new GitIgnore(root);
    for (const path of [...named, ...included, code])
      for (const { index } of path.matchAll(/\//g)) this.#onTheWay.add(path.slice(0, index));
    this.#enter({ path: '', isNamed: false, isIncluded: false, isGenerated: false, isAmongSecrets: false, above: [] });
  }

  #enter(folder: Entry): void {
    const real = realpathSync(join(this.root, folder.path));
    if (folder.above.includes(real)) return;
    for (const name of readdirSync(real).sort()) {
      const path = posix.join(folder.path, name);
      if (['node_modules', '.git'].includes(name) || path === 'package.json' || !existsSync(join(real, name))) continue;
      this.#visit({
        ...folder,
        path,
        isNamed: folder.isNamed || this.named.has(path),
        isIncluded: folder.isIncluded || this.included.has(path),
        above: [...folder.above, real],
      });
    }
  }

  #visit(entry: Entry): void {
    const { path } = entry;
    if (this.excluded.has(path)) return;
    const file = join(this.root, path);
    const stats = statSync(file);
    const isWanted = entry.isNamed || entry.isIncluded || path === this.code || this.#onTheWay.has(path);
    if (!isWanted && FOR_DEVELOPMENT.ignores(stats.isDirectory() ? `${path}/` : path)) return;
    if (stats.isDirectory() && !isBuildFolder(file)) this.#visitFolder(entry, file, isWanted);
    else if (stats.isFile() && !this.#isCode(entry, file)) this.#visitFile(entry, file);
  }

  #visitFolder(entry: Entry, folder: string, isWanted: boolean): void {
    const { path, isNamed, isIncluded } = entry;
    const name = posix.basename(path);
    if (isDatabaseFolder(folder) || (!isWanted && this.#isForeign(entry, folder))) return this.#withhold(`${path}/`);
    const isIgnored = !isIncluded && (UPLOADS.test(path) || this.#git.ignores(folder, true));
    const isOutput = path === this.code || entry.isGenerated || (isNamed && GENERATED.test(name));
    const isGenerated = isIgnored && isOutput && !UPLOADS.test(name);
    if (isIgnored && !isGenerated && !this.#onTheWay.has(path)) return this.#withhold(`${path}/`, isNamed);
    this.#enter({ ...entry, isGenerated, isAmongSecrets: entry.isAmongSecrets || isSecretFolder(folder) });
  }

  #visitFile(entry: Entry, file: string): void {
    const { path, isNamed } = entry;
    const isConfiguration = CONFIGURATION.test(path);
    const isRead = isNamed || isConfiguration;
    const isIgnored = !entry.isIncluded && this.#git.ignores(file);
    const isGenerated = entry.isGenerated || (isNamed && GENERATED.test(posix.basename(posix.dirname(path))));
    if (!isRead && !entry.isIncluded && this.#isForeign(entry, file)) this.#withhold(path);
    else if (isLocalState(file)) this.#withhold(path);
    else if (isIgnored && !isGenerated) this.#withhold(path, isRead);
    // A secret that the project both keeps and asks for by its own name was put there on purpose.
    else if (entry.isIncluded || (!isIgnored && (isConfiguration || this.named.has(path)))) this.held.push(path);
    else if (entry.isAmongSecrets || looksSecret(file)) this.#withhold(path, isRead);
    else this.held.push(path);
  }

  /** A script in a named folder, such as `static`, is a file to serve. */
  #isCode({ path, isNamed, isIncluded }: Entry, file: string): boolean {
    if (this.code !== '' && path.startsWith(`${this.code}/`)) {
      const isCopied = ASSETS.test(path.slice(this.code.length)) && !existsSync(`${file}.map`);
      return SOURCE.test(file) || (/\.[cm]?js$/.test(file) && !isCopied);
    }
    return !isNamed && !isIncluded && (SOURCE.test(file) || this.modules.has(file));
  }

  /** It is a link that leads out of the project, or another user's, as the volume of a container is. */
  #isForeign({ above }: Entry, file: string): boolean {
    try {
      accessSync(file, constants.R_OK);
    } catch {
      return true;
    }
    const real = realpathSync(file);
    return !above.some((folder) => `${real}${sep}`.startsWith(join(folder, sep)));
  }

  #withhold(path: string, isMissed = false): void {
    this.withheld.push(path);
    if (isMissed) this.missed.push(path);
  }
}

function pathFrom(root: string, file: string): string {
  return relative(root, file).replaceAll(sep, '/');
}
