import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import colors from 'picocolors';
import { type Project, requireInstalled } from '../project/project.js';
import { CommandError } from '../terminal/command-error.js';
import { print } from '../terminal/output.js';
import { Child } from './child.js';

/** Runs the project's own compiler in watch mode, prints its errors, and tells how many there were in each round. */
export function watchSources(project: Project, onCompiled: (errors: number) => void): Child {
  if (!existsSync(join(project.folder, 'tsconfig.json'))) {
    throw new CommandError(`There is no tsconfig.json in ${project.folder}.`, {
      code: 'VERNAL_CLI_COMPILER',
      fix: 'add one. An application in plain JavaScript needs only "node --watch".',
    });
  }
  const tsc = join(requireInstalled(project, 'typescript'), 'bin/tsc');
  const flags = ['--watch', '--preserveWatchOutput', '--noEmitOnError', '--pretty', String(colors.isColorSupported)];
  const compiler = new Child([tsc, ...flags], project.folder, ['ignore', 'pipe', 'inherit']);
  createInterface({ input: compiler.process.stdout! }).on('line', (line) => {
    const plain = stripVTControlCharacters(line);
    const [, errors] = /Found (\d+) errors?\. Watching for file changes/.exec(plain) ?? [];
    if (errors !== undefined) onCompiled(Number(errors));
    else if (plain.trim() !== '' && !/Starting (incremental )?compilation/.test(plain)) print(line);
  });
  return compiler;
}
