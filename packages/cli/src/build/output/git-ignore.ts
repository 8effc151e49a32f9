import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import ignore, { type Ignore } from 'ignore';

/** What git would leave untracked in a package. Git itself is not asked, since an image is built without it. */
export class GitIgnore {
  readonly #rules = new Map<string, Ignore | undefined>();
  readonly #top: string;

  constructor(root: string) {
    this.#top = root;
    while (!existsSync(join(this.#top, '.git')) && dirname(this.#top) !== this.#top) this.#top = dirname(this.#top);
    // A package that is ignored as a whole is no part of the repository around it.
    if (this.ignores(root, true)) this.#top = root;
  }

  /** The nearest `.gitignore` that speaks of the file decides. */
  ignores(file: string, isFolder = false): boolean {
    for (let folder = file; folder !== this.#top;) {
      folder = dirname(folder);
      const path = relative(folder, file).replaceAll(sep, '/') + (isFolder ? '/' : '');
      const verdict = this.#rulesIn(folder)?.test(path);
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
    }
    return false;
  }

  #rulesIn(folder: string): Ignore | undefined {
    if (!this.#rules.has(folder)) {
      const files = ['.git/info/exclude', '.gitignore'].map((name) => join(folder, name)).filter(existsSync);
      const text = files.map((file) => new TextDecoder().decode(readFileSync(file))).join('\n');
      this.#rules.set(folder, text ? ignore({ allowRelativePaths: true }).add(text) : undefined);
    }
    return this.#rules.get(folder);
  }
}
