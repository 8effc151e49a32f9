import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface Vernal {
  readonly boot: typeof import('@vernal/boot');
  readonly core: typeof import('@vernal/core');
}

/** The copy of boot in a folder, and the copy of core that it uses. */
export async function importVernal(bootFolder: string): Promise<Vernal> {
  const require = createRequire(join(bootFolder, 'package.json'));
  const load = <Module>(name: string): Promise<Module> => import(pathToFileURL(require.resolve(name)).href);
  return { boot: await load('@vernal/boot'), core: await load('@vernal/core') };
}
