import { readFileSync } from 'node:fs';
import { classesDeclaredIn, fileOf, hasDeclaredClasses, peekRecord } from '../metadata/class-record.js';
import { assertFromThisCopy } from '../loading/validate-class.js';
import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import { type Class, isClass } from '../support/type.js';
import { derivedClassesOf, liveSubclasses } from './component-bases.js';
import { type ClassDeclaration, FileDeclarations } from './declarations.js';
import { importScanned, runScanned, startingModules } from './import-scanned.js';
import type { ScannedFile } from './list-files.js';

export interface FoundClass {
  readonly type: Class;
  readonly path: string;
}

export interface Search {
  readonly resourceLoader: ResourceLoader;
  readonly scanningFile: string | undefined;
  /** Whether a class with no decorator might pass an include filter. */
  readonly isWanted: ((declaration: ClassDeclaration, path: string) => boolean) | undefined;
}

interface ReadFile extends ScannedFile {
  readonly text: FileDeclarations;
  readonly wanted: readonly ClassDeclaration[];
  derived: readonly ClassDeclaration[];
}

/** The annotated classes of the files, and the plain ones that might be wanted. A file with neither is never run. */
export async function findClasses(
  files: readonly ScannedFile[],
  { resourceLoader, scanningFile, isWanted }: Search,
): Promise<FoundClass[]> {
  const starting = startingModules(scanningFile);
  const read = files.flatMap(({ file, path }): ReadFile | [] => {
    const text = new FileDeclarations(readFileSync(file, 'utf8'));
    if (text.declaresOnly(resourceLoader.keptFromScans(file))) return [];
    return {
      file,
      path,
      text,
      wanted: isWanted ? text.classes.filter((declaration) => isWanted(declaration, path)) : [],
      derived: [],
    };
  });
  const loadable = read.filter(({ file }) => !starting.has(file));

  await runScanned(
    loadable.filter(({ file, text }) => !hasDeclaredClasses(file) && text.hasDecoratedClass),
    starting,
  );
  // These come second, because the files above have usually loaded the starters whose factories they call.
  for (const candidate of read) {
    if (candidate.text.classesExtendingCalls.length > 0)
      candidate.derived = await derivedClassesOf(candidate.text, candidate.file, resourceLoader);
  }
  // A class with no decorator is found among its module's exports.
  const modules = await importScanned(
    loadable.filter(({ wanted, derived }) => wanted.length + derived.length > 0),
    starting,
  );

  let live: Class[] | undefined;
  return read.flatMap(({ file, path, text, wanted, derived }) => {
    const declared = classesDeclaredIn(file);
    if (declared.length === 0) assertFromThisCopy(file);
    const types = declared.filter(({ isTopLevel }) => isTopLevel || text.hasNamespace).map(({ type }) => type);
    for (const declaration of [...derived, ...wanted]) {
      const isIt = (value: unknown): value is Class => isClass(value) && value.name === declaration.name;
      if (types.some(isIt)) continue;
      let type = Object.values(modules.get(file) ?? {}).find(isIt);
      // It is not exported, or its module has not finished, so only the engine knows it.
      if (!type && derived.includes(declaration))
        type = (live ??= liveSubclasses()).findLast((known) => isIt(known) && fileOf(known) === file);
      if (type && !peekRecord(type)?.uses.length) types.push(type);
    }
    return types.map((type) => ({ type, path }));
  });
}
