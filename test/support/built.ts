import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';
import { REPOSITORY } from './workspace.js';

const run = promisify(execFile);
const OPTIONS = { env: { PATH: process.env.PATH, NO_COLOR: '1' }, maxBuffer: Infinity };

/** What an application consists of: its beans in their order, its conditions report, and its own account of its routes. */
export interface Portrait {
  readonly beans: string[];
  readonly conditions: string;
  readonly warnings: string[];
  readonly responses: Record<string, string | number>;
}

/** A folder outside every project, removed after the file's tests. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vernal built ')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Builds a project of this repository into `folder`, and returns the file to start. It builds a copy, because the
 * compiler would rewrite files that other tests are running.
 */
export async function buildSample(project: string, folder: string): Promise<string> {
  const copy = join(folder, 'project');
  const isCopied = (file: string): boolean =>
    !/[\\/](tsconfig\.json|test|build|\.turbo)$/.test(file.slice(project.length));
  cpSync(project, copy, { recursive: true, filter: isCopied });
  const command = [join(REPOSITORY, 'packages/cli/bin/vernal.js'), 'build', '--out', join(folder, 'build')];
  await run(process.execPath, command, { ...OPTIONS, cwd: copy });
  rmSync(copy, { recursive: true });
  return join(folder, 'build/app.js');
}

export async function portraitOf(entry: string, cwd: string, ...args: string[]): Promise<Portrait> {
  const probe = join(import.meta.dirname, 'portrait-probe.cjs');
  const { stdout } = await run(process.execPath, ['--require', probe, entry, ...args], { ...OPTIONS, cwd });
  return JSON.parse(stdout.split('\n').at(-1)!) as Portrait;
}
