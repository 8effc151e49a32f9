import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  EnumerablePropertySource,
  type PropertyOrigin,
  readText,
  SystemEnvironmentPropertySource,
  VernalError,
} from '@vernal/core';

const MAX_FILES = 10_000;

/** The sources of a folder of mounted secrets. A file may be named like a key, or like a variable. */
export function readConfigTree(folder: string): EnumerablePropertySource[] {
  const tree = new ConfigTreePropertySource(folder);
  const variables = tree.propertyNames.filter((name) => /^[A-Z][A-Z\d]*(_[A-Z\d]+)+$/.test(name));
  return variables.length === 0 ? [tree] : [tree, new ConfigTreeVariables(tree, variables)];
}

/** The path of each file is a key, and its content is the value. */
class ConfigTreePropertySource extends EnumerablePropertySource {
  readonly #files = new Map<string, string>();
  readonly #values = new Map<string, string>();

  constructor(folder: string) {
    super(`configtree:${folder}`);
    this.#walk(folder, '', []);
  }

  get propertyNames(): readonly string[] {
    return [...this.#files.keys()];
  }

  /** Files are read on first use, since a binary key store often lies among them. */
  getProperty(key: string): string | undefined {
    const file = this.#files.get(key);
    if (file === undefined) return undefined;
    // `echo` ends a password with a line break that is no part of it. Text of several lines is kept whole.
    if (!this.#values.has(key)) this.#values.set(key, readText(file).replace(/^([^\n]*)\n$/, '$1'));
    return this.#values.get(key);
  }

  override getOrigin(key: string): PropertyOrigin {
    return { source: this.name, key, file: this.#files.get(key) };
  }

  override isLiteral(): boolean {
    return true;
  }

  #walk(folder: string, prefix: string, ancestors: readonly string[]): void {
    const real = realpathSync(folder);
    if (ancestors.includes(real)) return;
    for (const name of listFolder(folder)) {
      const path = join(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) this.#walk(path, `${prefix}${name}.`, [...ancestors, real]);
      else if (stats?.isFile()) this.#files.set(prefix + name, path);
      if (this.#files.size <= MAX_FILES) continue;
      throw new VernalError(`${this.name} has more than ${MAX_FILES} files, which is the limit.`, {
        code: 'VERNAL_FILE_LIMIT',
        fix: 'name the folder that holds only the mounted files.',
      });
    }
  }
}

/** Files such as `SPRING_DATASOURCE_PASSWORD`, as the keys of a Kubernetes Secret are often named. */
class ConfigTreeVariables extends SystemEnvironmentPropertySource {
  constructor(
    private readonly tree: ConfigTreePropertySource,
    names: readonly string[],
  ) {
    super(Object.fromEntries(names.map((name) => [name, tree.getProperty(name)])), `${tree.name} (variables)`);
  }

  override getOrigin(key: string): PropertyOrigin {
    return this.tree.getOrigin(this.findKey(key) ?? key);
  }

  override isLiteral(): boolean {
    return true;
  }
}

/** The names in a folder, sorted, without the "..data" folders in which Kubernetes keeps what it links to. */
export function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith('..'))
      .sort();
  } catch (cause) {
    throw new VernalError(`The folder ${folder} cannot be read (${(cause as NodeJS.ErrnoException).code}).`, {
      code: 'VERNAL_UNREADABLE_FILE',
      facts: { file: folder },
      fix: 'check its permissions.',
      cause,
    });
  }
}
