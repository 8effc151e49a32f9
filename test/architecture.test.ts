import { join, relative, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { faultsOf, folderCirclesOf, importsAgainst } from './support/import-rules.js';
import { APPS, PACKAGES, read, scriptsIn } from './support/workspace.js';

const projects = [...PACKAGES, ...APPS];

it.each(projects)('$id imports only what it may', (project) => {
  const files = scriptsIn(project.folder).map((file) => relative(project.folder, file));
  expect(files).not.toEqual([]);
  expect(
    files.flatMap((file) => faultsOf(project, file, read(project.folder, file)).map((fault) => `${file}: ${fault}`)),
  ).toEqual([]);
});

/** The shipped source of a package, by paths from its `src`. */
function sourceTextsOf({ folder }) {
  const src = join(folder, 'src');
  const files = scriptsIn(src).filter((file) => !file.endsWith('.test.ts'));
  return Object.fromEntries(files.map((file) => [relative(src, file).replaceAll(sep, '/'), read(file)]));
}

it.each(PACKAGES)('the folders of $id import each other in no circle', (project) => {
  expect(folderCirclesOf(sourceTextsOf(project))).toEqual([]);
});

it("core's layers import only those above them", () => {
  const layers = 'support metadata environment api definitions discovery loading planning runtime context features';
  expect(importsAgainst(layers.split(' '), sourceTextsOf(PACKAGES.find(({ id }) => id === 'core')))).toEqual([]);
});

describe('the rules', () => {
  it.each([
    ['two folders, through a type', { 'a/x.ts': '../b/y.js', 'b/y.ts': '../a/z.js' }],
    ['three folders', { 'a/x.ts': '../b/y.js', 'b/y.ts': '../c/z.js', 'c/z.ts': '../a/x.js' }],
    ['two folders inside a third', { 'top/a/x.ts': '../b/y.js', 'top/b/y.ts': '../a/x.js' }],
    ['a folder and a file beside it', { 'a/x.ts': '../main.js', 'main.ts': './a/y.js' }],
  ])('find the circle of %s', (_, imports) => {
    const sources = Object.entries(imports).map(([file, path]) => [file, `import type { T } from '${path}';`]);
    const [circle, ...others] = folderCirclesOf(Object.fromEntries(sources));
    expect([circle.map((step) => step.split(' ')[0]), others]).toEqual([Object.keys(imports), []]);
  });

  it('let the files of one folder import each other', () => {
    expect(folderCirclesOf({ 'a/x.ts': "import './y.js';", 'a/y.ts': "import './x.js';" })).toEqual([]);
  });

  it('find an import that goes down the layers', () => {
    const sources = { 'low/x.ts': "import '../high/y.js';", 'high/y.ts': "import '../low/x.js';" };
    expect(importsAgainst(['high', 'low'], sources)).toEqual(['high/y.ts imports low/x.js']);
  });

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
