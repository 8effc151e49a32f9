import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const STARTER = join(import.meta.dirname, '../..');

/** Links this starter, and some of its development dependencies, into a project. */
export function install(project: string, names: readonly string[]): void {
  for (const name of [...names, '@vernal/starter-events']) {
    const link = join(project, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(names.includes(name) ? join(STARTER, 'node_modules', name) : STARTER, link);
  }
}
