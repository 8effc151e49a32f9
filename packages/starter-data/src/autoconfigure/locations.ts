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
    const standard = location.replace(/^classpath\*:/, 'classpath:').replace(/^filesystem:/, 'file:');
    const path = resourceLoader.resolvePath(standard);
    const found =
      kind === 'file' && standard.includes('*')
        ? matching(resourceLoader, standard)
        : [path].filter((each) => kindOf(each) === kind);
    if (found.length === 0 && location === written) throw missingLocation(key, location, `${kind} at ${path}`);
    return found;
  });
}

/** With no `vendor`, a location that depends on it is left out. */
export function forVendor(location: string, vendor: string | undefined): string[] {
  if (vendor !== undefined) return [location.replaceAll('{vendor}', vendor)];
  return location.includes('{vendor}') ? [] : [location];
}

function kindOf(path: string): 'folder' | 'file' | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

/** Only what follows the last plain folder as written is a pattern, so the application's own path stays text. */
function matching(resourceLoader: ResourceLoader, location: string): string[] {
  const glob = createRequire(import.meta.url)('fast-glob') as typeof import('fast-glob');
  const [folder] = /^(classpath:|file:)?([^*]*[\\/])?/.exec(location)!;
  const pattern = location.slice(folder.length).replaceAll('\\', '/');
  return glob.sync(pattern, { cwd: resourceLoader.resolvePath(`${folder}.`), absolute: true }).sort();
}
