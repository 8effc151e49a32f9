import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { SpringFactoriesLoader } from '@vernal/boot';
import { type BeanFactory, type ResourceLoader, VernalError } from '@vernal/core';
import { findMigrations, type MigrationFile } from '../migrations/migration-files.js';
import { forVendor } from './locations.js';

const KEY = 'Migrations';

/** The migrations that packages list under `"spring.factories"`, by package, in the order to run them. */
export function starterMigrations(
  resourceLoader: ResourceLoader,
  beanFactory: BeanFactory,
  vendor: string | undefined,
): Map<string, MigrationFile[]> {
  const folders = new Map<string, string[]>();
  for (const { packageName, folder: listed, onBean } of SpringFactoriesLoader.of(resourceLoader).getFolders(KEY)) {
    if (onBean !== undefined && !beanFactory.containsBean(onBean)) continue;
    for (const folder of forVendor(listed, vendor)) {
      if (!existsSync(folder)) throw missingFolder(packageName, folder, folder === listed ? undefined : vendor);
      folders.set(packageName, [...(folders.get(packageName) ?? []), folder]);
    }
  }
  const found = Array.from(folders, ([name, own]) => [name, findMigrations(own)] as const);
  return new Map(found.filter(([, migrations]) => migrations.length > 0));
}

/** In a starter's own tests these lie inside the application's `db/migration`, and must not run a second time. */
export function starterFolders(resourceLoader: ResourceLoader): string[] {
  return SpringFactoriesLoader.of(resourceLoader)
    .getFolders(KEY)
    .flatMap(({ folder }) => ['sqlite', 'postgresql', 'mysql'].flatMap((vendor) => forVendor(folder, vendor)));
}

function missingFolder(packageName: string, folder: string, vendor: string | undefined): VernalError {
  const isUnsupported = vendor !== undefined && existsSync(dirname(folder));
  return new VernalError(`${packageName} lists migrations, and there is no folder at ${folder}.`, {
    code: 'VERNAL_SQL_LOCATION_NOT_FOUND',
    facts: { packageName, location: folder },
    fix: isUnsupported
      ? `use a database that ${packageName} supports, or add its migrations for ${vendor}.`
      : `check that the "files" of ${packageName} include that folder.`,
  });
}
