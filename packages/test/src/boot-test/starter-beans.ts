import { join } from 'node:path';
import { SpringFactoriesLoader } from '@vernal/boot';
import type { ApplicationContext, Type } from '@vernal/core';

/** What a starter exports under a name. The starter is optional, so the application's copy is asked. */
export async function starterExport<T>(
  { resourceLoader }: ApplicationContext,
  starter: string,
  exportName: string,
): Promise<T | undefined> {
  const folder = SpringFactoriesLoader.of(resourceLoader).starters.find(({ name }) => name === starter)?.folder;
  const file = resourceLoader.resolveModule(starter, folder && join(folder, 'package.json'));
  return file === undefined ? undefined : ((await resourceLoader.importModule(file))[exportName] as T);
}

/** The beans of a type that a starter exports. */
export async function starterBeans<T>(
  context: ApplicationContext,
  starter: string,
  exportName: string,
): Promise<Map<string, T>> {
  const type = await starterExport<Type<T>>(context, starter, exportName);
  const beans = new Map<string, T>();
  for (const name of type ? context.getBeanNamesForType(type) : [])
    beans.set(name, await context.getBeanAsync<T>(name));
  return beans;
}
