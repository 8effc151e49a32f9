import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compile } from './support/compile.js';
import { entryPointsOf, PACKAGES, read, REPOSITORY } from './support/workspace.js';

describe.each(PACKAGES)('$id', ({ id, folder, manifest }) => {
  it('has what a published package needs', () => {
    expect(manifest).toMatchObject({
      name: `@vernal/${id}`,
      version: PACKAGES[0]!.manifest.version,
      description: expect.any(String),
      license: 'MIT',
      type: 'module',
      files: expect.arrayContaining(['dist']),
      exports: { './package.json': './package.json' },
      engines: { node: '>=20.19' },
    });
    expect(read(folder, 'LICENSE')).toBe(read(REPOSITORY, 'LICENSE'));
    expect(existsSync(join(folder, 'README.md')), 'README.md').toBe(true);
  });

  it('takes its siblings as peers, so that each is installed once', () => {
    expect(Object.keys({ ...manifest.dependencies }).filter((name) => name.startsWith('@vernal/'))).toEqual([]);
  });

  it('asks for plain versions, since an install from git does not rewrite them', () => {
    const versions = Object.entries({ ...manifest.dependencies, ...manifest.peerDependencies });
    expect(versions.filter(([, version]) => /^(workspace|catalog):/.test(version))).toEqual([]);
  });
});

it('has declarations that TypeScript 5 accepts with an ordinary lib and no skipLibCheck', () => {
  const imports = PACKAGES.flatMap(entryPointsOf).map(({ specifier }, i) => `import * as m${i} from '${specifier}';`);
  const errors = compile('typescript5', { 'all.ts': imports.join('\n') }, { target: 'es2022', lib: ['es2022'] });
  // Other libraries answer for their own declarations.
  expect(errors.filter((error) => !/^\S*node_modules\/\.pnpm\//.test(error))).toEqual([]);
}, 300_000);
