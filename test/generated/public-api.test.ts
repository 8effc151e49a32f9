import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { publicApiOf, readDeclarations } from '../support/public-api.js';
import { entryPointsOf, PACKAGES, REPOSITORY } from '../support/workspace.js';

const program = readDeclarations(PACKAGES);

describe.each(PACKAGES.filter((project) => entryPointsOf(project).length > 0))('the public API of $id', (project) => {
  const { report, untyped } = publicApiOf(project, program);

  it('is as announced (after a deliberate change, run `npm run generate` and `npx changeset`)', async () => {
    await expect(report).toMatchFileSnapshot(join(REPOSITORY, 'api', `${project.id}.md`));
  });

  it('has no `any`', () => {
    expect(untyped).toEqual([]);
  });
});

it('follows an export to the types that it uses, and no further', () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vernal-api-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'dist'));
  writeFileSync(
    join(folder, 'dist/index.d.ts'),
    'type Used = any[];\ntype Unused = any;\nexport declare function run(input: Used): void;\nexport {};',
  );
  const exports = { '.': { types: './dist/index.d.ts', default: './dist/index.js' } };
  const project = { id: 'sample', folder, manifest: { name: 'sample', exports } };
  const { report, untyped } = publicApiOf(project, readDeclarations([project]));
  expect(report).toMatch(/function run\(input: Used\): void;.*not exported.*type Used = any\[\];/s);
  expect(untyped).toEqual(['type Used = any[];']);
});
