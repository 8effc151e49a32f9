// Runs in the probe, where the packed files can be imported.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Class } from '@vernal/core';
import type { Vernal } from '../project/import-vernal.js';
import type { Problem, WholeStarterQuestion } from './problem.js';

const SCRIPT = /(?<!\.(test|spec))\.[cm]?js$/;
const SUFFIX = /AutoConfiguration$/;

interface Declared {
  readonly type: Class;
  readonly file: string;
  readonly exportName: string;
}

/** Finds the auto-configurations that no application would get, and the orderings that would have no effect. */
export async function autoConfigurationProblems(vernal: Vernal, question: WholeStarterQuestion): Promise<Problem[]> {
  const { boot, core } = vernal;
  const { folder, name, neighbours } = question;
  const loaderOf = (root: string): ReturnType<typeof boot.SpringFactoriesLoader.of> =>
    boot.SpringFactoriesLoader.of(new core.ResourceLoader(root));
  const entriesOf = (root: string) =>
    loaderOf(root)
      .getEntries('EnableAutoConfiguration')
      .filter(({ packageFolder }) => packageFolder === root);

  const entries = entriesOf(folder);
  const applied = withAllThatTheyBring(vernal, await loaderOf(folder).loadClasses(entries));
  const declared = await declaredAutoConfigurations(vernal, question);
  const known = [
    ...[...entries, ...neighbours.flatMap(entriesOf)].map(({ id }) => id),
    ...declared.map(({ type }) => `${name}#${type.name}`),
  ];
  return [
    ...declared.filter(({ type }) => !applied.has(type)).map((each) => unlisted(each, folder)),
    ...[...applied].flatMap((type) =>
      [boot.AutoConfigureBefore, boot.AutoConfigureAfter]
        .flatMap((annotation) => core.AnnotationMetadata.introspect(type).getAllAnnotationAttributes(annotation))
        .flatMap(({ value }) => value.filter((reference) => typeof reference === 'string'))
        .flatMap((reference) => misspelt(vernal, type, reference, known) ?? []),
    ),
  ];
}

/** Only files that use the annotation are imported, since a package may also hold scripts. */
async function declaredAutoConfigurations(
  { boot, core, coreTooling }: Vernal,
  { folder, files }: WholeStarterQuestion,
): Promise<Declared[]> {
  const resourceLoader = new core.ResourceLoader(folder);
  const exportsOf = async (file: string, text: string): Promise<Readonly<Record<string, unknown>>> =>
    coreTooling.readDeclarations(file, text).classes.some(({ isDecorated }) => isDecorated)
      ? resourceLoader.importModule(file)
      : {};
  const declared = new Map<Class, Declared>();
  for (const file of files.filter((path) => SCRIPT.test(path)).map((path) => join(folder, path))) {
    const text = readFileSync(file, 'utf8');
    if (!text.includes('@vernal/boot') || !/\bAutoConfiguration\b/.test(text)) continue;
    // A file that no entry loads may be meant for another setting, such as a template.
    const exports = await exportsOf(file, text).catch(() => ({}));
    for (const [exportName, type] of Object.entries(exports)) {
      if (typeof type !== 'function') continue;
      const metadata = type.prototype && core.AnnotationMetadata.introspect(type);
      const isOwn = metadata?.file !== undefined && !relative(folder, metadata.file).startsWith('..');
      if (isOwn && metadata.isAnnotated(boot.AutoConfiguration)) declared.set(type, { type, file, exportName });
    }
  }
  return [...declared.values()];
}

/** The classes, their superclasses, and all that they import. */
function withAllThatTheyBring({ boot, core }: Vernal, listed: readonly Class[]): Set<Class> {
  const all = new Set(listed);
  for (const type of all) {
    const metadata = core.AnnotationMetadata.introspect(type);
    const brought = [
      ...metadata.getAllAnnotationAttributes(core.Import).flatMap(({ value }) => value),
      ...metadata.getAllAnnotationAttributes(boot.ImportAutoConfiguration).flatMap(({ classes = [] }) => classes),
    ];
    for (const each of brought) {
      if (typeof each === 'function') all.add(core.resolveDeferred(each, () => `@Import on ${type.name}`) as Class);
    }
    const parent = Object.getPrototypeOf(type) as Class;
    if (parent.prototype) all.add(parent);
  }
  return all;
}

function unlisted({ type, file, exportName }: Declared, folder: string): Problem {
  const path = relative(folder, file).replaceAll('\\', '/');
  return {
    code: 'VERNAL_STARTER_UNLISTED',
    message: `${type.name} is an @AutoConfiguration(), and nothing lists or imports it, so no application gets it.`,
    fix: `add "./${path}#${exportName}" to "EnableAutoConfiguration" under "spring.factories".`,
  };
}

/** A name may rightly be that of a starter which is not installed here, so it takes a sign to call it a slip. */
function misspelt({ core }: Vernal, type: Class, reference: string, ids: readonly string[]): Problem | undefined {
  const [packageName, exportName] = partsOf(reference);
  if (ids.some((id) => id === reference || partsOf(id)[1] === reference)) return undefined;

  const isNear = (written: string, meant: string): boolean => {
    // The usual ending would make any two names look alike.
    const ending = SUFFIX.test(written) && SUFFIX.test(meant) ? SUFFIX : /$/;
    return core.nearestMatch(written.replace(ending, ''), [meant.replace(ending, '')]) !== undefined;
  };
  const inPackage = ids.filter((id) => partsOf(id)[0] === packageName);
  const meant = (inPackage.length > 0 ? inPackage : ids).find((id) => {
    const [otherPackage = '', otherExport] = partsOf(id);
    return isNear(exportName, otherExport) && (packageName === undefined || isNear(packageName, otherPackage));
  });
  if (meant === undefined && inPackage.length === 0) return undefined;
  return {
    code: 'VERNAL_STARTER_UNKNOWN_ORDER',
    message: `"before" or "after" of ${type.name} names ${reference}, which does not exist, so it orders nothing.`,
    fix: meant ? `did you mean ${meant}?` : `name one of ${inPackage.join(', ')}.`,
  };
}

function partsOf(id: string): [packageName: string | undefined, exportName: string] {
  const at = id.lastIndexOf('#');
  return [at < 0 ? undefined : id.slice(0, at), id.slice(at + 1)];
}
