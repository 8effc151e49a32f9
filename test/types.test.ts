// The public types, as a user's compiler sees them. Each `@ts-expect-error` in the fixtures is a mistake that it must refuse.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compile } from './support/compile.js';
import { read } from './support/workspace.js';

const FOLDER = join(import.meta.dirname, 'fixtures/types');

it.each(['typescript', 'typescript5'] as const)('accepts right uses and refuses wrong ones under %s', (compiler) => {
  const files = Object.fromEntries(readdirSync(FOLDER).map((name) => [name, read(FOLDER, name)]));
  expect(
    compile(compiler, files, {
      skipLibCheck: true,
      noImplicitOverride: true,
      noUncheckedIndexedAccess: true,
      isolatedModules: true,
      declaration: true,
    }),
  ).toEqual([]);
});
