import { relative } from 'node:path';
import { describe, expect, it } from 'vitest';
import { faultsOf } from './support/import-rules.js';
import { APPS, PACKAGES, read, scriptsIn } from './support/workspace.js';

const projects = [...PACKAGES, ...APPS];

it.each(projects)('$id imports only what it may', (project) => {
  const files = scriptsIn(project.folder).map((file) => relative(project.folder, file));
  expect(files).not.toEqual([]);
  expect(
    files.flatMap((file) => faultsOf(project, file, read(project.folder, file)).map((fault) => `${file}: ${fault}`)),
  ).toEqual([]);
});

describe('the rules', () => {
  it.each([
    ['core', 'src/a.ts', "import { Binder } from '@vernal/boot';", 'goes against the direction'],
    ['starter-web', 'src/a.ts', "export * from '@vernal/test';", 'goes against the direction'],
    ['starter-web', 'src/a.ts', "await import('@example/audit-starter');", 'goes against the direction'],
    ['boot', 'src/a.ts', "import type { A } from '../../core/src/index.js';", 'leaves the package'],
    ['boot', 'test/a.test.ts', "import '../../core/src/index.js';", 'leaves the package'],
    ['boot', 'src/a.ts', "import '../../../test/support/browser.js';", 'leaves the package'],
    ['notes', 'src/a.ts', "type A = import('@vernal/core/dist/index.js').A;", 'is not exported'],
    ['core', 'src/a.ts', "createRequire(import.meta.url)('pino');", 'is not among the dependencies or peers'],
    ['core', 'src/a.ts', "import 'rolldown';", 'is not among the dependencies or peers'],
    ['core', 'src/a.test.ts', "require('fastify');", 'is not declared'],
    ['boot', 'src/a.ts', "const fix = 'install @vernal/starter-web';", 'names starter-web'],
  ])('refuse in %s/%s: %s', (id, file, text, fault) => {
    const project = projects.find((each) => each.id === id)!;
    expect(faultsOf(project, file, text)).toEqual([expect.stringContaining(fault)]);
  });
});
