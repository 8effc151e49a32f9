import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { REPOSITORY, run } from './support/commands.js';

it.each(readdirSync(join(REPOSITORY, 'packages')))(
  'packs %s with its build and no workspace versions',
  async (name) => {
    const folder = inject('tarballs');
    const tarball = readdirSync(folder).find((file) => new RegExp(`^vernal-${name}-\\d`).test(file))!;
    expect(await run(folder, 'tar', '-tzf', tarball)).toMatch(/^package\/dist\/.+\.js$/m);
    expect(await run(folder, 'tar', '-xzOf', tarball, 'package/package.json')).not.toMatch(/"(workspace|catalog):/);
  },
);
