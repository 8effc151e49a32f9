import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import { inspectSubclasses } from '../metadata/source/inspect.js';
import { type Class, isAssignable } from '../support/type.js';
import type { ClassDeclaration, FileDeclarations } from './declarations.js';

const factoryNames = new Map<Class, string>();

/**
 * Makes scans treat the subclasses of `base` as components although they have no decorator, where they are written as
 * `class Name extends factoryName(…)`. Call it when the module that exports the factory is loaded.
 */
export function scanSubclassesOf(base: Class, factoryName: string): void {
  factoryNames.set(base, factoryName);
}

export function extendsComponentBase(type: Class): boolean {
  for (const base of factoryNames.keys()) if (isAssignable(type, base)) return true;
  return false;
}

/** Every class in memory that extends one of the bases. Slow. */
export function liveSubclasses(): Class[] {
  return [...factoryNames.keys()].flatMap(inspectSubclasses);
}

/**
 * The classes of a file that extend a call of one of the factories. If the call is unknown and comes from a package,
 * that package is loaded, in case it is a starter that nothing has imported yet. The file itself is not run.
 */
export async function derivedClassesOf(
  text: FileDeclarations,
  file: string,
  loader: ResourceLoader,
): Promise<ClassDeclaration[]> {
  const derived = (): ClassDeclaration[] =>
    text.classesExtendingCalls.filter((declaration) =>
      [...factoryNames.values()].includes(text.factoryOf(declaration).name),
    );
  for (const declaration of text.classesExtendingCalls) {
    const { from } = text.factoryOf(declaration);
    if (from === undefined || from.startsWith('.') || derived().includes(declaration)) continue;
    const module = loader.resolveModule(from, file);
    // A package that cannot be loaded is no concern of the scan, unless a component needs it and reports that itself.
    if (module !== undefined) await loader.importModule(module).catch(() => {});
  }
  return derived();
}
