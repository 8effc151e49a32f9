import { type Stats, statSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeOrigin, type PropertyOrigin, VernalError } from '@vernal/core';
import { maskSecrets } from '../secrets/mask-secrets.js';
import { listFolder } from './config-tree.js';

/** From the lowest precedence to the highest. */
const EXTENSIONS = ['yaml', 'yml', 'properties'];
const LOCATION = /^(optional:)?(?:([a-z][\w+-]+):)?(.*?)((?:\[(?:\.|[\w-]+=)[^[\]]*\])*)$/s;
const FORMAT_HINT = /^(?:\.|extension=\.?)(\w+)$/;

export interface SearchSettings {
  readonly classpathRoot: string;
  readonly workingDirectory: string;
  /** `spring.config.name`: what files are called in a folder. */
  readonly names: readonly string[];
  readonly ignoreMissing: boolean;
}

/** A file or a config tree that exists. */
export interface ConfigResource {
  readonly path: string;
  readonly kind: 'named file' | 'found file' | 'tree';
  readonly format?: string;
}

/** One item of `spring.config.import` or `spring.config.location`, such as `optional:file:./config/`. */
export class ConfigLocation {
  readonly #optional: boolean;
  readonly #isTree: boolean;
  readonly #format: string | undefined;
  /** Ends before the `*`, if one was written. A `*` in the name of the folder that it starts from is only a character. */
  readonly #path: string;
  readonly #afterWildcard: string | undefined;

  constructor(
    private readonly text: string,
    private readonly settings: SearchSettings,
    readonly origin?: PropertyOrigin,
  ) {
    const [, optional, scheme, path = '', hints = ''] = LOCATION.exec(text.trim())!;
    this.#optional = optional !== undefined || settings.ignoreMissing;
    this.#isTree = scheme === 'configtree';
    this.#format = this.#formatIn(hints);
    const [before = '', after, ...more] = path.split('*');
    this.#path = this.#resolve(scheme, before);
    this.#afterWildcard = after;
    if (after !== undefined && (more.length > 0 || !/(^|[\\/])$/.test(before) || !isLastName(after)))
      throw this.#error('VERNAL_INVALID_CONFIG', 'misplaces a *', 'use one *, for the last folder, as in config/*/.');
  }

  /** What the location holds, for no profile or for one, from the lowest precedence to the highest. */
  find(profile?: string): ConfigResource[] {
    const paths = this.#expand().filter((path) => profile !== undefined || statOf(path));
    if (paths.length === 0 && profile === undefined && !this.#optional) {
      const fix = 'create it, correct the location, or write optional: before it.';
      const path = this.#afterWildcard === undefined ? this.#path : join(this.#path, '*', this.#afterWildcard);
      throw this.#error('VERNAL_CONFIG_NOT_FOUND', 'does not exist', fix, path);
    }
    return paths.flatMap((path) => this.#resourcesAt(path, profile === undefined ? '' : `-${profile}`));
  }

  /** The profiles for which the location has a file. */
  profiles(): string[] {
    if (this.#isTree) return [];
    try {
      return this.#expand().flatMap((path) => this.#profilesAt(path));
    } catch (error) {
      // A folder may be missing, or may give up its files by name and refuse to list them.
      if (error instanceof VernalError) return [];
      throw error;
    }
  }

  /** `[.yml]` and `[extension=.yml]` name the format. Another hint must not pass for a part of the file's name. */
  #formatIn(hints: string): string | undefined {
    let format: string | undefined;
    for (const hint of hints.match(/[^[\]]+/g) ?? []) {
      if (/^encoding=utf-?8$/i.test(hint)) continue;
      format = FORMAT_HINT.exec(hint)?.[1]?.toLowerCase();
      if (format !== undefined) continue;
      const fix = 'name a format as in [.yml] or [extension=.yml], and save the file as UTF-8.';
      throw this.#error('VERNAL_INVALID_CONFIG', `has the unknown hint [${hint}]`, fix);
    }
    return format;
  }

  #profilesAt(path: string): string[] {
    const [folder, stems, endings] = statOf(path)?.isDirectory()
      ? [path, this.settings.names, EXTENSIONS.map((type) => `.${type}`)]
      : [dirname(path), [basename(path, extname(path))], [extname(path)]];
    return listFolder(folder)
      .filter((file) => endings.includes(extname(file)))
      .map((file) => basename(file, extname(file)))
      .flatMap((name) => stems.flatMap((stem) => (name.startsWith(`${stem}-`) ? name.slice(stem.length + 1) : [])));
  }

  #resourcesAt(path: string, suffix: string): ConfigResource[] {
    const isFolder = statOf(path)?.isDirectory();
    if (this.#isTree) {
      if (suffix !== '') return [];
      if (isFolder) return [{ path, kind: 'tree' }];
      throw this.#error('VERNAL_INVALID_CONFIG', 'is not a folder', 'give configtree: the folder of the files.', path);
    }
    const format = this.#format;
    if (!isFolder && suffix === '') return [{ path, kind: 'named file', format }];
    const extension = extname(path);
    const candidates = isFolder
      ? this.settings.names.flatMap((name) => EXTENSIONS.map((type) => join(path, `${name}${suffix}.${type}`)))
      : [`${path.slice(0, path.length - extension.length)}${suffix}${extension}`];
    return candidates
      .filter((file) => statOf(file)?.isFile())
      .map((file) => ({ path: file, kind: 'found file', format }));
  }

  #expand(): string[] {
    const [parent, rest] = [this.#path, this.#afterWildcard];
    if (rest === undefined) return [parent];
    if (!statOf(parent)?.isDirectory()) return [];
    const folders = listFolder(parent).filter((name) => statOf(join(parent, name))?.isDirectory());
    return folders.map((name) => resolve(join(parent, name, rest)));
  }

  #resolve(scheme: string | undefined, path: string): string {
    const { classpathRoot, workingDirectory } = this.settings;
    if (scheme === 'classpath') return resolve(join(classpathRoot, path));
    if (scheme === 'file' && path.startsWith('///')) return resolve(fileURLToPath(`file:${path}`));
    if (scheme === 'file' || scheme === 'configtree') return resolve(workingDirectory, path);
    if (scheme !== undefined) {
      const fix = 'use file:, classpath: or configtree:, with or without optional: in front.';
      throw this.#error('VERNAL_INVALID_CONFIG', `has the unknown prefix ${scheme}:`, fix);
    }
    // A bare path is relative to the file that names it.
    const importer = this.origin?.line !== undefined && isAbsolute(this.origin.file!);
    return importer ? resolve(this.origin.file!, '..', path) : resolve(workingDirectory, path);
  }

  #error(code: string, problem: string, fix: string, path?: string): VernalError {
    const location = maskSecrets(this.text.trim());
    return new VernalError(`The configuration location ${JSON.stringify(location)} ${problem}.`, {
      code,
      details: { At: this.origin && describeOrigin(this.origin), Path: path },
      facts: { location, origin: this.origin },
      fix,
    });
  }
}

/** Whether the text after a `*` ends the folder, and names a file in it at most. */
function isLastName(after: string): boolean {
  const [rest, ...names] = after.split(/[\\/]/);
  return rest === '' && names.filter((name) => name !== '' && name !== '.').length <= 1;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === 'ENOTDIR') return undefined;
    throw new VernalError(`${path} cannot be read (${code}).`, {
      code: 'VERNAL_UNREADABLE_FILE',
      facts: { file: path },
      fix: 'check the path and its permissions.',
      cause,
    });
  }
}
