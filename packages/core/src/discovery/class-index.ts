import { join, sep } from 'node:path';
import { type ModuleExports, namedExports } from '../environment/resources/module-loader.js';
import { annotatedClassesIn, bundledClassesIn, declaringFrameOf } from '../metadata/class-files.js';
import { isAnnotatedClass } from '../metadata/class-record.js';
import { displayPath, locate } from '../metadata/locate.js';
import { NONE } from '../support/collections.js';
import { type Class, isAssignable } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';
import { type ClassFile, type ClassRequest, ClassSource, type ScanOrigin } from './class-source.js';
import type { ClassDeclaration, FileDeclarations } from './declarations.js';
import { isDerived } from './derived-classes.js';
import { withoutExtension } from './file-scan.js';
import { loadFailure, startingModules } from './import-scanned.js';

/** One file of a {@link ClassIndex}. */
export interface IndexedFile {
  /** The absolute path that its classes are declared under, by `declareBundledClass`. It need not exist. */
  readonly file: string;
  /** What `readDeclarations` gave for it. */
  readonly declarations: FileDeclarations;
  /** Runs its module. */
  readonly load: () => Promise<unknown>;
}

/** Finds classes in what a build recorded, so it lists, reads and parses no file. */
export class ClassIndex extends ClassSource {
  readonly #files: ReadonlyMap<string, IndexedFile>;
  readonly #folders: readonly string[];

  /**
   * @param folders The absolute folders that the build looked through. A scan of any other is refused.
   * @param files What `listCode` found in them, in its order.
   */
  constructor(folders: readonly string[], files: readonly IndexedFile[]) {
    super();
    this.#folders = folders.map(asPrefix);
    this.#files = new Map(files.map((indexed) => [indexed.file, indexed]));
  }

  async filesIn(folder: string, { scanningClass }: ScanOrigin): Promise<ClassFile[]> {
    const prefix = asPrefix(folder);
    const files = [...this.#files.values()].filter(({ file }) => file.startsWith(prefix));
    const isKnown = (indexed: string): boolean => (files.length > 0 ? prefix.startsWith(indexed) : prefix === indexed);
    if (!this.#folders.some(isKnown)) {
      throw new VernalError(`The folder ${displayPath(folder)} is to be scanned, and it is not part of the build.`, {
        code: 'VERNAL_SCAN_FAILED',
        details: { At: scanningClass && locate(scanningClass) },
        facts: { path: folder },
        fix: 'check its name. Move it among the sources that tsc compiles, or write it out in basePackages, and build again.',
      });
    }
    return files.map(({ file, declarations }) => {
      const path = withoutExtension(file.slice(prefix.length)).replaceAll(sep, '/');
      return { file, path, declarations };
    });
  }

  async load(requests: readonly ClassRequest[], { scanningFile }: ScanOrigin): Promise<Class[][]> {
    const found: Class[][] = [];
    let starting: ReadonlySet<string> | undefined;
    for (const {
      file: { file },
      undecorated,
    } of requests) {
      // A module that has declared a class has begun, and may be the one that awaits the start.
      if (bundledClassesIn(file).length === 0) await this.#run(file);
      const classes = bundledClassesIn(file);
      const annotated = annotatedClassesIn(file).filter((type) => isAmong(classes, type));
      const wanted = undecorated.filter(({ name }) => !annotated.some((type) => type.name === name));
      const needsExports = !wanted.every(isDerived) && !(starting ??= startingModules(scanningFile)).has(file);
      const exported = needsExports ? Object.values(namedExports(await this.#run(file))) : NONE;
      found.push(wanted.length === 0 ? annotated : annotated.concat(undecoratedAmong(classes, wanted, exported)));
    }
    return found;
  }

  #run(file: string): Promise<ModuleExports> {
    return this.#files
      .get(file)!
      .load()
      .catch((cause: unknown) => {
        throw loadFailure(file, cause);
      }) as Promise<ModuleExports>;
  }
}

/** As in a scan of files, a class that only an include filter wants has to be exported. */
function undecoratedAmong(
  classes: readonly Class[],
  wanted: readonly ClassDeclaration[],
  exported: readonly unknown[],
): Class[] {
  return classes.filter(
    (type) =>
      wanted.some((one) => one.name === type.name && (isDerived(one) || exported.includes(type))) &&
      !isAnnotatedClass(type),
  );
}

/** Another library's decorator may have put a subclass in the place of a top-level class. */
function isAmong(topLevel: readonly Class[], type: Class): boolean {
  if (topLevel.includes(type)) return true;
  return topLevel.some((declared) => isAssignable(type, declared)) && !declaringFrameOf(type)?.getFunctionName();
}

function asPrefix(folder: string): string {
  return join(folder, sep);
}
