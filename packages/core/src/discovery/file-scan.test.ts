import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { FileScan, listCode } from './file-scan.js';

function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

it('passes over tests, declarations, dependencies, hidden names, links and output that has its source', async () => {
  const names = 'a.js a.ts b.mjs a.test.js a.d.ts .c.js .git/d.js x/node_modules/e.js __tests__/f.js dist/g.js x/h.cjs';
  const folder = folderWith(Object.fromEntries(names.split(' ').map((name) => [name, ''])));
  symlinkSync(join(folder, 'x'), join(folder, 'linked'));
  symlinkSync(join(folder, 'a.js'), join(folder, 'linked.js'));
  expect(await listCode(folder, false)).toEqual(['a.js', 'b.mjs', 'dist/g.js', 'x/h.cjs']);
  expect(await listCode(folder, true)).toEqual(['a.ts', 'b.mjs', 'x/h.cjs']);
});

it('reads a file with a byte-order mark, a shebang, Windows line ends and a stray Latin-1 byte', async () => {
  const text =
    '\xEF\xBB\xBF#!/usr/bin/env node\r\n// caf\xE9\r\nlet A = class A {};\r\nA = __decorate([Mine()], A);\r\n';
  const [file] = await new FileScan().filesIn(folderWith({ 'a.js': Buffer.from(text, 'latin1') }), {});
  expect(file.declarations.classes).toMatchObject([{ name: 'A', isDecorated: true }]);
});
