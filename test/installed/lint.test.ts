import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { entryPointsOf, PACKAGES, REPOSITORY } from '../support/workspace.js';
import { run } from './support/commands.js';

describe.each(PACKAGES)('the tarball of $id', (project) => {
  const tarball = join(inject('tarballs'), `vernal-${project.id}-${project.manifest.version}.tgz`);

  it('passes publint', async () => {
    await expect(run(REPOSITORY, 'npx', 'publint', 'run', '--strict', tarball)).resolves.toContain('All good');
  });

  // There is no CommonJS build. Such applications use Node's `require` of ES modules, which this tool does not model.
  it.runIf(entryPointsOf(project).length > 0)('passes Are the Types Wrong', async () => {
    await expect(run(REPOSITORY, 'npx', 'attw', '--profile=esm-only', tarball)).resolves.toContain('(from ESM)');
  });
});
