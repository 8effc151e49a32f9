import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const CORE = join(import.meta.dirname, '..');
const IMPORTS = `import { AnnotationConfigApplicationContext, Component, ComponentScan, Configuration, Import, scanSubclassesOf } from '@vernal/core';`;
export const MAIN = `
  const context = new AnnotationConfigApplicationContext();
  context.register(App);
  const done = context.refresh().then(() => console.log(context.getBeanDefinitionNames().join()), (error) => console.log(error.code, error.message));`;

/** Compiles the sources with tsc, runs `main.ts` in a process of its own, and gives what it printed. */
export function run(
  sources,
  { folder = 'app', type = 'module', flags = [], compiler = {}, prepare = (_root) => {} } = {},
) {
  const temporary = realpathSync(mkdtempSync(join(tmpdir(), 'vernal-')));
  onTestFinished(() => rmSync(temporary, { recursive: true }));
  const root = join(temporary, folder);
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    noCheck: true,
    sourceMap: true,
    rootDir: 'src',
    outDir: 'dist',
    ...compiler,
  };
  const files = {
    'package.json': JSON.stringify({ name: 'shop', type }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    ...Object.fromEntries(Object.entries(sources).map(([name, text]) => [`src/${name}`, `${IMPORTS}\n${text}`])),
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  mkdirSync(join(root, 'node_modules/@vernal'), { recursive: true });
  symlinkSync(CORE, join(root, 'node_modules/@vernal/core'));
  execFileSync(join(CORE, 'node_modules/.bin/tsc'), { cwd: root });
  prepare(root);
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, 'dist/main.js'], {
    cwd: root,
    encoding: 'utf8',
    timeout: 30_000,
  });
  return (stdout || stderr).trim();
}
