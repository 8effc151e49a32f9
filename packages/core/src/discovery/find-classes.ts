import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import { refuseUnsupportedRuntime } from '../environment/runtime.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { NONE } from '../support/collections.js';
import type { Class } from '../support/type.js';
import type { ClassFile, ClassRequest, ClassSource, ScanOrigin } from './class-source.js';
import type { ClassDeclaration } from './declarations.js';
import { isDerived, loadFactoryPackages } from './derived-classes.js';
import { startingModules } from './import-scanned.js';

export interface FoundClass {
  readonly metadata: AnnotationMetadata;
  readonly file: ClassFile;
}

export interface ClassSearch extends ScanOrigin {
  /** Absolute paths. */
  readonly folders: readonly string[];
  /** Whether a class with no decorator might pass an include filter. */
  readonly isWanted: (declaration: ClassDeclaration, path: string) => boolean;
}

/** The annotated classes in some folders, and the others that might be wanted. A file with neither is never run. */
export async function findClasses(
  source: ClassSource,
  resourceLoader: ResourceLoader,
  search: ClassSearch,
): Promise<FoundClass[]> {
  refuseUnsupportedRuntime();
  const files = (await filesIn(source, search)).filter((file) => !isKeptFromScans(file, resourceLoader));
  const classesByFile = new Map<ClassFile, Class[]>();
  const load = async (requests: readonly ClassRequest[]): Promise<void> => {
    const loaded = await source.load(requests, search);
    requests.forEach(({ file }, index) => classesByFile.set(file, loaded[index]!));
  };

  const decorated = files.filter(({ declarations }) => declarations.classes.some(({ isDecorated }) => isDecorated));
  await load(decorated.map((file) => ({ file, undecorated: NONE })));

  // The others come second, because the files above have usually loaded the starters whose factories they call.
  for (const file of files.filter(extendsCall)) await loadFactoryPackages(file, resourceLoader);
  const requests: ClassRequest[] = [];
  for (const file of files) {
    const undecorated = file.declarations.classes.filter((found) => isWanted(found, file, search));
    if (undecorated.length > 0) requests.push({ file, undecorated });
  }
  await load(requests);

  return files.flatMap((file) =>
    (classesByFile.get(file) ?? NONE).map((type) => ({ metadata: AnnotationMetadata.introspect(type), file })),
  );
}

function extendsCall({ declarations }: ClassFile): boolean {
  return declarations.classes.some(({ factory }) => factory);
}

function isWanted(found: ClassDeclaration, { file, path, declarations }: ClassFile, search: ClassSearch): boolean {
  if (!isDerived(found)) return search.isWanted(found, path);
  // The engine discards a class that nothing refers to when its module ends, so a build has to pass over it too.
  return !found.isUnused || (declarations.awaits === true && startingModules(search.scanningFile).has(file));
}

/** Folders may overlap, and a file counts where it is first met. */
async function filesIn(source: ClassSource, search: ClassSearch): Promise<ClassFile[]> {
  const files = new Map<string, ClassFile>();
  for (const folder of search.folders) {
    for (const found of await source.filesIn(folder, search)) if (!files.has(found.file)) files.set(found.file, found);
  }
  return [...files.values()];
}

/** Whether all that the file could give a scan is imported by other means, as an auto-configuration is. */
function isKeptFromScans({ file, declarations }: ClassFile, resourceLoader: ResourceLoader): boolean {
  const kept = resourceLoader.keptFromScans(file);
  if (kept.length === 0) return false;
  return declarations.classes.every(
    ({ name, isDecorated, factory }) => kept.includes(name) || !(isDecorated || factory),
  );
}
