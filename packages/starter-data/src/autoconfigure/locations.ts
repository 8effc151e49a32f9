import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { ResourceLoader } from '@vernal/core';
import { missingLocation } from '../sql/script-errors.js';

/** The folders or files that a property's locations name. One that is missing is an error unless it is `optional:`. */
export function resolveLocations(
  resourceLoader: ResourceLoader,
  key: string,
  locations: readonly string[],
  kind: 'folder' | 'file',
): string[] {
  return locations.flatMap((written) => {
    const location = written.replace(/^optional:/, '');
    const path = resourceLoader.resolvePath(
      location.replace(/^classpath\*:/, 'classpath:').replace(/^filesystem:/, 'file:'),
    );
    const found =
      kind === 'file' && path.includes('*') ? matching(path) : [path].filter((each) => kindOf(each) === kind);
    if (found.length === 0 && location === written) throw missingLocation(key, location, `${kind} at ${path}`);
    return found;
  });
}

function kindOf(path: string): 'folder' | 'file' | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

/** Only what follows the last plain folder is a pattern, so brackets in the application's own path stay text. */
function matching(path: string): string[] {
  const glob = createRequire(import.meta.url)('fast-glob') as typeof import('fast-glob');
  const slashed = path.replaceAll('\\', '/');
  const cut = slashed.lastIndexOf('/', slashed.indexOf('*')) + 1;
  return glob.sync(slashed.slice(cut), { cwd: slashed.slice(0, cut), absolute: true }).sort();
}
