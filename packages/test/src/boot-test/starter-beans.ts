import { join } from 'node:path';
import { SpringFactoriesLoader } from '@vernal/boot';
import type { ApplicationContext, Type } from '@vernal/core';

/** The beans of a type that a starter exports. The starter is optional, so the application's copy is asked. */
export async function starterBeans<T>(
  context: ApplicationContext,
  starter: string,
  exportName: string,
): Promise<Map<string, T>> {
  const { resourceLoader } = context;
  const folder = SpringFactoriesLoader.of(resourceLoader).starters.find(({ name }) => name === starter)?.folder;
  const file = resourceLoader.resolveModule(starter, folder && join(folder, 'package.json'));
  if (file === undefined) return new Map();
  const type = (await resourceLoader.importModule(file))[exportName] as Type<T>;
  const beans = new Map<string, T>();
  for (const name of context.getBeanNamesForType(type)) beans.set(name, await context.getBeanAsync<T>(name));
  return beans;
}
