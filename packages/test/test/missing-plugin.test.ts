import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

const ROOT = join(import.meta.dirname, '../../..');

it('says that the plugin is missing when vitest imports an entry file that scans TypeScript', () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vernal-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = {
    'package.json': '{ "name": "shop", "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
    // An installed package is left to Node, and so these linked ones have to be.
    'vitest.config.js': `export default { test: { server: { deps: { external: [/packages.\\w+.dist/] } } } };`,
    'src/till.ts': `import { Service } from '@vernal/core';\n@Service() export class Till {}`,
    'src/app.ts': `import { SpringApplication, SpringBootApplication } from '@vernal/boot';
      @SpringBootApplication() export class App {}
      await SpringApplication.run(App);`,
    'src/app.test.ts': `import './app.js';`,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const { stdout, stderr } = spawnSync(process.execPath, [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run'], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stdout + stderr).toMatch(/VERNAL_SCAN_FAILED[^]*src.till\.ts[^]*add plugins: \[vernal\(\)\]/);
});
