import { type ResourceLoader, VernalError } from '@vernal/core';

/** The first of `'pkg'` or `'pkg#Export'` that is absent. Only the second form imports the module. */
export async function findMissingModule(
  names: readonly string[],
  resourceLoader: ResourceLoader,
  fromFile: string | undefined,
): Promise<string | undefined> {
  for (const name of names) {
    // A leading # belongs to the specifier, as in the "imports" of a package.json.
    const [, specifier = name, exportName] = /^(.+)#([^#]+)$/.exec(name) ?? [];
    const file = resourceLoader.resolveModule(specifier, fromFile);
    if (file === undefined) return name;
    if (exportName === undefined) continue;
    const exports = await resourceLoader.importModule(file).catch((cause: unknown) => {
      throw new VernalError(`${specifier} is installed, but importing it to look for ${exportName} failed.`, {
        code: 'VERNAL_BROKEN_MODULE',
        details: { Cause: String(cause) },
        facts: { specifier, file },
        fix: `install ${specifier} again, or remove it.`,
        cause,
      });
    });
    // A CommonJS module that is a function or a class keeps its other exports on itself.
    if (exports[exportName] === undefined && !Object.hasOwn(Object(exports.default) as object, exportName)) return name;
  }
  return undefined;
}
