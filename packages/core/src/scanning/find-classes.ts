import { readFileSync } from 'node:fs';
import { classesDeclaredIn, fileOf, peekRecord } from '../annotations/class-record.js';
import { assertFromThisCopy } from '../configuration/validate-class.js';
import { inspectSubclasses } from '../source/inspect.js';
import { type Class, isAssignable, isClass } from '../types/type.js';
import { type ClassDeclaration, FileDeclarations } from './declarations.js';
import { importScanned, startingModules } from './import-scanned.js';
import type { ScannedFile } from './list-files.js';

const componentBases = new Map<Class, string>();

/**
 * Makes scans treat the subclasses of `base` as components although they have no decorator, where they are written as
 * `class Name extends factoryName(…)`.
 */
export function scanSubclassesOf(base: Class, factoryName: string): void {
  componentBases.set(base, factoryName);
}

export function extendsComponentBase(type: Class): boolean {
  for (const base of componentBases.keys()) if (isAssignable(type, base)) return true;
  return false;
}

export interface FoundClass {
  readonly type: Class;
  readonly path: string;
}

/** The annotated classes of the files, and the plain ones that might be wanted. A file with neither is never run. */
export async function findClasses(
  files: readonly ScannedFile[],
  scanningFile: string | undefined,
  isWanted: ((declaration: ClassDeclaration, path: string) => boolean) | undefined,
): Promise<FoundClass[]> {
  const starting = startingModules(scanningFile);
  const plans = files.flatMap(({ file, path }) => {
    const text = new FileDeclarations(readFileSync(file, 'utf8'));
    const derived = [...componentBases.values()].flatMap((factory) => text.classesExtending(factory));
    const plain = [...derived, ...(isWanted ? text.classes.filter((declaration) => isWanted(declaration, path)) : [])];
    const isLoaded = classesDeclaredIn(file).length > 0;
    if (!isLoaded && plain.length === 0 && !text.hasDecoratedClass) return [];
    return { file, path, text, derived, plain, needsImport: !starting.has(file) && (!isLoaded || plain.length > 0) };
  });
  const modules = await importScanned(
    plans.filter((plan) => plan.needsImport).map(({ file }) => file),
    starting,
  );

  let liveSubclasses: Class[] | undefined;
  return plans.flatMap(({ file, path, text, derived, plain }) => {
    const declared = classesDeclaredIn(file);
    if (declared.length === 0) assertFromThisCopy(file);
    const types = declared.filter(({ isTopLevel }) => isTopLevel || text.hasNamespace).map(({ type }) => type);
    for (const declaration of plain) {
      const isIt = (value: unknown): value is Class => isClass(value) && value.name === declaration.name;
      if (types.some(isIt)) continue;
      let type = Object.values(modules.get(file) ?? {}).find(isIt);
      if (!type && derived.includes(declaration)) {
        // It is not exported, or its module has not finished, so only the engine knows it.
        liveSubclasses ??= [...componentBases.keys()].flatMap(inspectSubclasses);
        type = liveSubclasses.filter(isIt).findLast((candidate) => fileOf(candidate) === file);
      }
      if (type && !peekRecord(type)?.uses.length) types.push(type);
    }
    return types.map((type) => ({ type, path }));
  });
}
