import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const REPOSITORY = join(import.meta.dirname, '../../..');

const { packageManager } = JSON.parse(readFileSync(join(REPOSITORY, 'package.json'), 'utf8')) as {
  packageManager: string;
};

/** The variables of a user's shell, without those that npm and vitest set for this repository. */
export function userEnvironment(): NodeJS.ProcessEnv {
  const isOurs = /^(VITEST|NODE_ENV$|NODE_PATH$|FORCE_COLOR$|npm_(package|lifecycle)_|npm_config_local_prefix$)/;
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs.test(name))), NO_COLOR: '1' };
}

/** Resolves to what the command printed, and rejects with that too if it fails. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env: userEnvironment(), maxBuffer: Infinity }, (error, stdout, stderr) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout + stderr),
    );
  });
}

/** Runs the repository's version of pnpm, which need not be on the path. */
export function pnpm(cwd: string, ...args: string[]): Promise<string> {
  return run(cwd, 'npx', '--yes', packageManager, ...args);
}
