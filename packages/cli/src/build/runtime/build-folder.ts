import { readFileSync } from 'node:fs';
import { sep } from 'node:path';

/** The folder of a build, wherever it has been copied to. */
export class BuildFolder {
  readonly #prefix: string;

  constructor(readonly root: string) {
    this.#prefix = root.endsWith(sep) ? root : root + sep;
  }

  /** The build's paths are normal already, and `join` would take milliseconds over thousands of them. */
  absolute(path: string): string {
    return path === '' ? this.root : this.#prefix + path.replaceAll('/', sep);
  }

  /** `undefined` for a file outside the build. */
  relative(file: string): string | undefined {
    return file.startsWith(this.#prefix) ? file.slice(this.#prefix.length).replaceAll(sep, '/') : undefined;
  }

  read(path: string): Buffer {
    return readFileSync(this.absolute(path));
  }

  readJson<Content>(path: string): Content {
    return JSON.parse(readFileSync(this.absolute(path), 'utf8')) as Content;
  }
}
