// One application with web, data and a third party's starter, installed and run in the ways that users do it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, inject, it, onTestFinished } from 'vitest';
import { portraitOf } from '../support/built.js';
import { read, REPOSITORY } from '../support/workspace.js';
import { pnpm, run, userEnvironment } from './support/commands.js';

const PACKAGES = ['core', 'boot', 'starter-web', 'starter-data'];
const FIXTURES = join(import.meta.dirname, 'fixtures');
const SQLITE = join(REPOSITORY, 'packages/starter-data/node_modules/better-sqlite3');
const starterFolder = join(inject('workspace'), 'audit-starter');

beforeAll(() => pnpm(join(REPOSITORY, 'apps/audit-starter'), 'pack', '--pack-destination', starterFolder));

it('runs from tarballs installed by npm, compiled by TypeScript 5', async () => {
  const project = createProject('npm', tarballOf, { type: 'module', devDependencies: { typescript: '^5.9.0' } });
  // npm would spend minutes compiling the SQLite driver that the repository already has.
  await run(project, 'npm', 'install', '--ignore-scripts');
  const binary = 'build/Release/better_sqlite3.node';
  cpSync(join(SQLITE, binary), join(project, 'node_modules/better-sqlite3', binary));
  expect(await run(project, 'npx', 'tsc', '--version')).toMatch(/^Version 5\./);
  await run(project, 'npx', 'tsc');
  expect(await exercise(project, 'dist/app.js')).toEqual(WORKING);
  await expectSameWhenBuilt(project);
});

it('runs from tarballs installed by pnpm, as CommonJS', async () => {
  const project = createProject('pnpm', tarballOf, { type: 'commonjs', devDependencies: { typescript: '^7.1.0' } });
  await pnpm(project, 'install');
  await run(project, 'npx', 'tsc');
  expect(read(project, 'dist/app.js')).toContain('require("@vernal/boot")');
  expect(await exercise(project, 'dist/app.js')).toEqual(WORKING);
  await expectSameWhenBuilt(project);
});

it('runs from the last commit installed by pnpm as a git URL, under tsx with explicit types', async () => {
  const commit = (await run(REPOSITORY, 'git', 'rev-parse', 'HEAD')).trim();
  const urlOf = (name: string): string => `git+${pathToFileURL(REPOSITORY).href}#${commit}&path:/packages/${name}`;
  const built = PACKAGES.map((name) => `@vernal/${name}@${urlOf(name)}`);
  const project = createProject('git', urlOf, { type: 'module', devDependencies: { tsx: '^4.20.0' } }, built);
  cpSync(join(FIXTURES, 'explicit-types'), join(project, 'src'), { recursive: true });
  await pnpm(project, 'install');
  expect(await exercise(project, '--import=tsx', 'src/app.ts')).toEqual(WORKING);
});

async function expectSameWhenBuilt(project: string): Promise<void> {
  const scanned = await portraitOf(join(project, 'dist/app.js'), project);
  await run(project, 'npx', 'vernal', 'build');
  const shipped = `${project}-shipped`;
  renameSync(join(project, 'build'), shipped);
  rmSync(project, { recursive: true });
  expect(await portraitOf(join(shipped, 'app.js'), shipped)).toEqual(scanned);
  expect(await exercise(shipped, 'app.js')).toEqual(WORKING);
}

function tarballOf(name: string): string {
  const file = readdirSync(inject('tarballs')).find((each) => new RegExp(`^vernal-${name}-\\d`).test(each))!;
  return `file:${join(inject('tarballs'), file)}`;
}

function createProject(
  name: string,
  sourceOf: (name: string) => string,
  { type, devDependencies }: { type: string; devDependencies: object },
  built: readonly string[] = [],
): string {
  const project = join(inject('workspace'), `notes-${name}`);
  cpSync(join(FIXTURES, 'notes'), project, { recursive: true });
  const manifest = {
    name: 'notes',
    private: true,
    type,
    main: 'dist/app.js',
    dependencies: {
      ...Object.fromEntries(PACKAGES.map((each) => [`@vernal/${each}`, sourceOf(each)])),
      '@example/audit-starter': `file:${join(starterFolder, readdirSync(starterFolder)[0]!)}`,
      'better-sqlite3': JSON.parse(read(SQLITE, 'package.json')).version,
      kysely: '^0.28.0',
      zod: '^4.1.0',
    },
    devDependencies: { '@types/node': '^20.19.0', '@vernal/cli': tarballOf('cli'), ...devDependencies },
    pnpm: { onlyBuiltDependencies: ['better-sqlite3', 'esbuild', ...built] },
  };
  writeFileSync(join(project, 'package.json'), JSON.stringify(manifest, undefined, 2));
  return project;
}

const WORKING = {
  created: { id: 1, title: 'Café' },
  refused: 400,
  found: { id: 1, title: 'Café', limit: 5, keepFor: 2000 },
  described: ['/notes', '/notes/{id}'],
  output: expect.stringContaining('POST /notes succeeded'),
  complaints: [],
  exitCode: 0,
};

/** Starts the application, uses each of its starters, and stops it. */
async function exercise(project: string, ...args: string[]): Promise<object> {
  const child = spawn(process.execPath, args, { cwd: project, env: userEnvironment() });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let output = '';
  const address = await new Promise<string>((resolve, reject) => {
    const collect = (chunk: Buffer): void => {
      output += chunk.toString();
      if (output.includes('Started ')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(output)![0]);
    };
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    child.once('close', () => reject(new Error(output)));
  });
  const headers = { 'content-type': 'application/json' };
  const post = (title: string): Promise<Response> =>
    fetch(`${address}/notes`, { method: 'POST', headers, body: JSON.stringify({ title }) });
  const created = await (await post('Café')).json();
  const refused = (await post('')).status;
  const found = await (await fetch(`${address}/notes/1`)).json();
  const { paths = {} } = (await (await fetch(`${address}/v3/api-docs`)).json()) as { paths?: object };
  child.kill('SIGTERM');
  const [exitCode] = await closed;
  const complaints = output.split('\n').filter((line) => /"level":"(warn|error)"|Warning:/.test(line));
  return { created, refused, found, described: Object.keys(paths), output, complaints, exitCode };
}
