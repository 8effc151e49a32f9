import { splitArguments } from './arguments.js';
import { createProgram } from './program.js';
import { printError } from './terminal/output.js';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

const { own, passed } = splitArguments(process.argv.slice(2), createProgram([]));
await createProgram(passed)
  .parseAsync(own, { from: 'user' })
  .catch((error: unknown) => printError(error, own.includes('--json')));
