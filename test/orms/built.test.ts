import { execFile } from 'node:child_process';
import { cpSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { FIXTURE, generateClient } from '../fixtures/orms/clients/generate.js';
import { temporaryFolder } from '../support/built.js';
import { read, REPOSITORY } from '../support/workspace.js';

const folder = temporaryFolder();
const node = (cwd: string, ...args: string[]) =>
  promisify(execFile)(process.execPath, args, { cwd, env: { PATH: process.env.PATH, NO_COLOR: '1' } });

it('runs all three ORMs in one transaction after vernal build', { timeout: 240_000 }, async () => {
  const project = join(folder, 'project');
  cpSync(join(FIXTURE, 'app'), project, { recursive: true });
  cpSync(await generateClient('sqlite'), join(project, 'src/generated'), { recursive: true });
  symlinkSync(join(FIXTURE, 'node_modules'), join(project, 'node_modules'), 'junction');
  const manifest = { ...JSON.parse(read(FIXTURE, 'package.json')), main: 'dist/app.js' };
  writeFileSync(join(project, 'package.json'), JSON.stringify(manifest));
  await node(project, join(REPOSITORY, 'packages/cli/bin/vernal.js'), 'build', '--out', join(folder, 'build'));
  rmSync(project, { recursive: true });

  const { stdout } = await node(folder, 'build/app.js', '--spring.datasource.url=sqlite::memory:');
  expect(stdout).not.toContain('does not cover');
  expect(JSON.parse(stdout.trim().split('\n').at(-1)!)).toEqual({
    failure: 'RangeError: undone',
    names: ['Drizzle kept', 'Prisma kept', 'TypeORM kept'],
  });
});
