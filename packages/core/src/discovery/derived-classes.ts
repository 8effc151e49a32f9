import { componentBases } from '../api/component-bases.js';
import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import { inspectSubclasses } from '../metadata/source/inspect.js';
import type { Class } from '../support/type.js';
import type { ClassFile } from './class-source.js';
import type { ClassDeclaration } from './declarations.js';

/** Every class in memory that extends one of the bases. Slow. */
export function liveSubclasses(): Class[] {
  return [...componentBases().keys()].flatMap(inspectSubclasses);
}

/** Whether a class extends a call of one of the factories. */
export function isDerived({ factory }: ClassDeclaration): boolean {
  return factory !== undefined && [...componentBases().values()].includes(factory.name);
}

/** Loads the packages whose unknown functions a file's classes extend, in case one is a starter that nothing has imported yet. */
export async function loadFactoryPackages({ file, declarations }: ClassFile, loader: ResourceLoader): Promise<void> {
  for (const declaration of declarations.classes) {
    const from = declaration.factory?.from;
    if (from === undefined || from.startsWith('.') || isDerived(declaration)) continue;
    const module = loader.resolveModule(from, file);
    // A package that cannot be loaded is no concern of the scan, unless a component needs it and reports that itself.
    if (module !== undefined) await loader.importModule(module).catch(() => {});
  }
}
