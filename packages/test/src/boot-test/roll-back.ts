import type { ApplicationContext } from '@vernal/core';
import type { CacheManager } from '@vernal/starter-cache';
import type { DataSource, Sandbox } from '@vernal/starter-data';
import { starterExport } from './starter-beans.js';
import { invalid } from '../invalid.js';

const CACHE_MANAGER = 'vernal.cacheManager';
/** The beans of other starters that remember what a test did: its requests, and the messages that it sent. */
const RECORDS = ['memoryRateLimitStore', 'vernal.rabbitSentMessages'];

/** Runs `test` with every database in one transaction each, and rolls those back. */
export async function withRollback(context: ApplicationContext, test: () => Promise<void>): Promise<void> {
  const type = await starterExport<typeof DataSource>(context, '@vernal/starter-data', 'DataSource');
  const dataSources = [...((await type?.allIn(context))?.values() ?? [])];
  if (dataSources.length === 0) {
    throw invalid(
      'The test is transactional, and the application has no DataSource.',
      'add @vernal/starter-data, or remove "transactional".',
    );
  }
  const sandboxes: Sandbox[] = [];
  try {
    for (const dataSource of dataSources) sandboxes.push(dataSource.openSandbox());
    await test();
  } finally {
    await Promise.all(sandboxes.map((sandbox) => sandbox.rollback()));
    await clearCaches(context);
    for (const name of RECORDS)
      if (context.containsBean(name)) (await context.getBeanAsync<{ clear?(): void }>(name)).clear?.();
  }
}

/** What a test committed to its savepoints was cached, and the next test would be given rows that are gone. */
async function clearCaches(context: ApplicationContext): Promise<void> {
  if (!context.containsBean(CACHE_MANAGER)) return;
  const caches = await context.getBeanAsync<Partial<CacheManager>>(CACHE_MANAGER);
  // A TestBean in its place may have only some of the members.
  for (const name of caches.cacheNames ?? []) await caches.getCache?.(name).clear();
}
