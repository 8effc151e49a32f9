import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { compilerOptionsOf, removeOrphans } from '../project/build-output.js';
import { type Project, requireInstalled } from '../project/project.js';
import { CommandError } from '../terminal/command-error.js';

/** Runs the project's own compiler once. A project in plain JavaScript has nothing to compile. */
export async function compile(project: Project): Promise<void> {
  if (!existsSync(join(project.folder, 'tsconfig.json'))) return;
  const tsc = join(requireInstalled(project, 'typescript'), 'bin/tsc');
  // Errors name the sources by these maps.
  const flags = compilerOptionsOf(project).inlineSourceMap ? [] : ['--sourceMap'];
  const compiler = spawn(process.execPath, [tsc, ...flags], { cwd: project.folder, stdio: ['ignore', 2, 2] });
  const [status] = (await once(compiler, 'exit')) as [number | null];
  if (status !== 0)
    throw new CommandError('The sources do not compile.', {
      code: 'VERNAL_CLI_COMPILER',
      fix: 'correct the errors above.',
    });
  removeOrphans(project);
}
