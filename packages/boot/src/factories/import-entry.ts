import type { ResourceLoader } from '@vernal/core';
import { type FactoryEntry, notLoaded } from './factory-entry.js';

/** Runs the file of an entry, and says what to do if that fails. */
export async function importEntry(
  entry: FactoryEntry,
  resourceLoader: ResourceLoader,
): Promise<Readonly<Record<string, unknown>>> {
  const { file, packageName } = entry;
  try {
    return await resourceLoader.importModule(file);
  } catch (cause) {
    const { message = String(cause), code } = Object(cause) as Partial<NodeJS.ErrnoException>;
    const fix = /^(ERR_)?MODULE_NOT_FOUND$/.test(String(code))
      ? fixForMissingImport(entry, message)
      : `correct ${file}, or use another version of ${packageName}.`;
    throw notLoaded(entry, message, fix, cause);
  }
}

function fixForMissingImport({ onClass, packageName }: FactoryEntry, message: string): string {
  // Its `onClass` held, so the application has such a module, where Node does not look on the starter's behalf.
  const unreachable = onClass.map((name) => name.split('#', 1)[0]!).find((name) => message.includes(`'${name}'`));
  return unreachable === undefined
    ? `install what it imports. If that is optional, ${packageName} should name it in the entry's "onClass".`
    : `the application has ${unreachable}, but ${packageName} cannot reach it. List it among the starter's optional "peerDependencies". If the starter is linked from a folder, install ${unreachable} there too, or install the starter's packed tarball.`;
}
