import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { buildSample, portraitOf, temporaryFolder } from '../../../test/support/built.js';
import { REPOSITORY } from '../../../test/support/workspace.js';

// Conduit has such a test of its own.
describe.each([
  ['apps/notes', '--spring.autoconfigure.exclude=@example/audit-starter'],
  ['test/fixtures/shop', '--spring.profiles.active=sale'],
])('%s', (path, variation) => {
  const folder = temporaryFolder();

  it('is the same application when it is built', async () => {
    const project = join(REPOSITORY, path);
    const built = await buildSample(project, folder);
    const portraits = [];
    for (const args of [[], [variation]]) {
      const all = [...args, '--spring.datasource.url=sqlite::memory:', '--springdoc.api-docs.enabled=true'];
      const scanned = await portraitOf(join(project, 'dist/app.js'), folder, ...all);
      expect(await portraitOf(built, folder, ...all)).toEqual(scanned);
      portraits.push(scanned);
    }
    expect(portraits[0]).not.toEqual(portraits[1]);
  }, 120_000);
});
