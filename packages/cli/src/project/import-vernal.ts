import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export type CoreTooling = typeof import('@vernal/core/tooling');

export interface Vernal {
  readonly boot: typeof import('@vernal/boot');
  readonly bootTooling: typeof import('@vernal/boot/tooling');
  readonly core: typeof import('@vernal/core');
  readonly coreTooling: CoreTooling;
}

/** The copy of boot in a folder, and the copy of core that it uses. */
export async function importVernal(bootFolder: string): Promise<Vernal> {
  return {
    boot: await importFrom(bootFolder, '@vernal/boot'),
    bootTooling: await importFrom(bootFolder, '@vernal/boot/tooling'),
    core: await importFrom(bootFolder, '@vernal/core'),
    coreTooling: await importCoreTooling(bootFolder),
  };
}

/** The project's own rules for keys and its parser. The command may be installed where Vernal is not. */
export function importCoreTooling(bootFolder: string): Promise<CoreTooling> {
  return importFrom(bootFolder, '@vernal/core/tooling');
}

function importFrom<Module>(folder: string, name: string): Promise<Module> {
  return import(pathToFileURL(createRequire(join(folder, 'package.json')).resolve(name)).href);
}
