// Compiles the programs in the guide, and compares what they print with what it says they print.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';

const CORE = join(import.meta.dirname, '..');
const guide = readFileSync(join(CORE, '../../docs/enable-annotations.md'), 'utf8');
const blocks = Array.from(
  guide.matchAll(/^```ts\n\/\/ (\S+)\.ts\n(.*?)^```\n(?:\n```text\n(.*?)^```)?/gms),
  ([, name, source, output]) => ({ name: name!, source: source!, output }),
);
let folder: string;

beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'vernal-guide-'));
  for (const path of ['src', 'node_modules/@vernal']) mkdirSync(join(folder, path), { recursive: true });
  symlinkSync(CORE, join(folder, 'node_modules/@vernal/core'));
  symlinkSync(join(CORE, 'node_modules/@types'), join(folder, 'node_modules/@types'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'guide', type: 'module' }));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ extends: join(CORE, '../../tsconfig.base.json') }));
  for (const { name, source } of blocks) writeFileSync(join(folder, 'src', `${name}.ts`), source);
  execFileSync(join(CORE, 'node_modules/.bin/tsc'), ['-p', folder], { stdio: 'inherit' });
});
afterAll(() => rmSync(folder, { recursive: true }));

it('finds every block', () => expect(blocks).toHaveLength(guide.split('```ts').length - 1));

it.each(blocks.filter(({ name }) => name.endsWith('-example')))('runs $name', ({ name, output }) => {
  expect(execFileSync(process.execPath, [join(folder, 'dist', `${name}.js`)], { encoding: 'utf8' })).toBe(output);
});
