import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export const BIN = join(import.meta.dirname, '../bin/vernal.js');
export const SHOP = join(import.meta.dirname, '../../../test/fixtures/shop');
export const ENV = { PATH: process.env.PATH, HOME: process.env.HOME, NO_COLOR: '1' };

export interface Result {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export function node(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}): Promise<Result> {
  return new Promise((resolve) => {
    execFile(process.execPath, args, { cwd, env: { ...ENV, ...env } }, (error, stdout, stderr) =>
      resolve({ code: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

export function vernal(cwd: string, ...args: string[]): Promise<Result> {
  return node(cwd, [BIN, ...args]);
}

/** A folder with these files, removed after the test. It has the shop's packages installed, unless it is `bare`. */
export function project(files: Record<string, string | object>, { bare = false } = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vernal cli ')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  if (!bare) symlinkSync(join(SHOP, 'node_modules'), join(folder, 'node_modules'));
  write(folder, files);
  return folder;
}

export function write(folder: string, files: Record<string, string | object>): void {
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

/** Scaffolds a project beside the shop's packages, so that nothing needs installing. */
export async function scaffold(name: string, ...options: string[]): Promise<string> {
  const parent = project({});
  const { code, stderr } = await vernal(parent, 'new', name, ...options);
  if (code !== 0) throw new Error(stderr);
  return join(parent, name.replace(/^@.*\//, ''));
}

export async function compile(folder: string): Promise<void> {
  const { code, stdout } = await node(folder, [join(SHOP, 'node_modules/typescript/bin/tsc')]);
  if (code !== 0) throw new Error(stdout);
}
