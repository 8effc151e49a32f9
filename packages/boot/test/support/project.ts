import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as boot from '@vernal/boot';
import * as core from '@vernal/core';
import { onTestFinished } from 'vitest';

export const PACKAGES = fileURLToPath(new URL('../../..', import.meta.url));
const TSC = join(PACKAGES, 'boot/node_modules/typescript/bin/tsc');
const COMPILER_FLAGS = [
  '--ignoreConfig',
  '--noCheck',
  '--noResolve',
  '--experimentalDecorators',
  '--emitDecoratorMetadata',
];

/** Text is written as it is, an object as JSON, and a `Link` as a symbolic link from the project's folder. */
export type Files = Record<string, string | object>;

export class Link {
  constructor(readonly target: string) {}
}

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** The lines of standard output that are not log lines. */
  readonly printed: string[];
  readonly logged: string[];
  readonly warnings: string[];
}

export interface RunOptions {
  readonly entry?: string;
  readonly cwd?: string;
  readonly env?: Record<string, string>;
  readonly nodeArgs?: readonly string[];
}

/** An application on disk that is removed after the test. Each `.ts` or `.cts` file gets Vernal's imports and is compiled. */
export class Project {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'vernal é #')));

  constructor(files: Files) {
    onTestFinished(() => rmSync(this.folder, { recursive: true }));
    const all: Files = {
      'package.json': { name: 'app', type: 'module' },
      'node_modules/@vernal/core': new Link(join(PACKAGES, 'core')),
      'node_modules/@vernal/boot': new Link(join(PACKAGES, 'boot')),
      ...files,
    };
    const sources = Object.keys(all).filter((path) => /\.c?ts$/.test(path));
    for (const [path, content] of Object.entries(all)) if (!sources.includes(path)) this.write(path, content);
    this.#compile(sources.map((path) => [path, all[path] as string]));
  }

  write(path: string, content: Files[string]): void {
    const file = join(this.folder, path);
    mkdirSync(dirname(file), { recursive: true });
    if (content instanceof Link) symlinkSync(resolve(this.folder, content.target), file);
    else writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  }

  run(args: readonly string[] = [], options: RunOptions = {}): Promise<Outcome> {
    return this.start(args, options).ended;
  }

  start(
    args: readonly string[] = [],
    { entry = 'src/app.js', cwd = this.folder, env, nodeArgs = [] }: RunOptions = {},
  ) {
    const child = spawn(process.execPath, [...nodeArgs, join(this.folder, entry), ...args], { cwd, env: { ...env } });
    onTestFinished(() => void child.kill('SIGKILL'));
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr'] as const) child[stream].on('data', (data) => (output[stream] += data));
    const ended = once(child, 'close').then(([code]) => outcomeOf(code as number | null, output));
    const waitFor = (text: string): Promise<void> =>
      new Promise((found, fail) => {
        const look = (): unknown => output.stdout.includes(text) && found();
        child.stdout.on('data', look);
        look();
        void ended.then(() => fail(new Error(`It ended without printing "${text}":\n${output.stderr}`)));
      });
    return { child, ended, waitFor };
  }

  #compile(sources: readonly (readonly [path: string, text: string])[]): void {
    if (sources.length === 0) return;
    const staged = sources.map(([path], index) => `.staged/${index}.${path.endsWith('.cts') ? 'cts' : 'mts'}`);
    sources.forEach(([, text], index) => this.write(staged[index]!, withImports(text)));
    execFileSync(process.execPath, [TSC, ...COMPILER_FLAGS, '--module', 'nodenext', '--target', 'es2023', ...staged], {
      cwd: this.folder,
    });
    sources.forEach(([path], index) => {
      this.write(
        path.replace(/ts$/, 'js'),
        readFileSync(join(this.folder, staged[index]!.replace(/ts$/, 'js')), 'utf8'),
      );
    });
  }
}

function withImports(text: string): string {
  const words = new Set(text.match(/\w+/g));
  const used = (module: object): string =>
    Object.keys(module)
      .filter((name) => words.has(name))
      .join(', ');
  return `import { ${used(core)} } from '@vernal/core'; import { ${used(boot)} } from '@vernal/boot'; ${text}`;
}

function outcomeOf(code: number | null, output: { stdout: string; stderr: string }): Outcome {
  const lines = output.stdout.split('\n').filter(Boolean);
  const isLog = (line: string): boolean => line.startsWith('{"level"');
  const logs = lines.filter(isLog).map((line) => JSON.parse(line) as { level: string; msg: string });
  return {
    code,
    ...output,
    printed: lines.filter((line) => !isLog(line)),
    logged: logs.map(({ msg }) => msg),
    warnings: logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg),
  };
}

/** The `package.json` of an application with these dependencies. */
export function dependingOn(...names: string[]): Files {
  return { 'package.json': { name: 'app', type: 'module', dependencies: versions(...names) } };
}

export function versions(...names: string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, '*']));
}

interface StarterOptions {
  readonly folder?: string;
  readonly manifest?: object;
  /** Annotations for a class, by its name. */
  readonly annotations?: Record<string, string>;
}

/** A starter with a file for each auto-configuration, which prints when it is imported and when it is applied. */
export function starter(name: string, classes: readonly string[], options: StarterOptions = {}): Files {
  const { folder = `node_modules/${name}`, manifest, annotations } = options;
  const factories = { EnableAutoConfiguration: classes.map((each) => `./${each}.js#${each}`) };
  const source = (each: string): string => `
    if (process.env.TRACE) console.log('imported ${each}');
    ${annotations?.[each] ?? '@AutoConfiguration()'}
    export class ${each} { constructor() { console.log('applied ${each}'); } }`;
  return {
    [`${folder}/package.json`]: { name, version: '1.0.0', type: 'module', 'spring.factories': factories, ...manifest },
    ...Object.fromEntries(classes.map((each) => [`${folder}/${each}.ts`, source(each)])),
  };
}

/** An entry file, with `before` above the application class and `after` below its run. */
export function app({ attributes = '', before = '', after = '' } = {}): Files {
  return {
    'src/app.ts': `${before}
      @SpringBootApplication(${attributes}) export class App {}
      const context = await SpringApplication.run(App);
      ${after}`,
  };
}
