import type { ApplicationContext } from '@vernal/core';
import type { DataSource, Sandbox } from '@vernal/starter-data';
import { starterExport } from './starter-beans.js';
import { invalid } from '../invalid.js';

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
  }
}
