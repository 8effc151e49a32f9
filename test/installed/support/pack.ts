import { mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { pnpm, REPOSITORY } from './commands.js';

declare module 'vitest' {
  export interface ProvidedContext {
    /** A folder with one tarball of each package, such as `vernal-core-0.1.0.tgz`. */
    tarballs: string;
    /** A folder outside the repository for the tests' projects. It is removed afterwards. */
    workspace: string;
  }
}

/** Packs every package once, for all the tests of this folder. */
export default async function pack(project: TestProject): Promise<() => Promise<void>> {
  const workspace = await realpath(await mkdtemp(join(tmpdir(), 'vernal-installed-')));
  const tarballs = join(workspace, 'tarballs');
  await pnpm(REPOSITORY, '--filter=./packages/*', 'pack', '--pack-destination', tarballs);
  project.provide('tarballs', tarballs);
  project.provide('workspace', workspace);
  return () => rm(workspace, { recursive: true, force: true });
}
