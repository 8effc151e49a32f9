import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { isatty } from 'node:tty';
import { VernalError } from '@vernal/core';
import type pino from 'pino';
import { toText } from './text-format.js';

const STDOUT = 1;

export interface OutputSettings {
  readonly format?: string;
  readonly file?: string;
}

/** Shared by all applications in the process, so that none leaves a file open of its own. */
const destinations = new Map<string | number, pino.DestinationStream>();

export function openPino({ format = 'auto', file }: OutputSettings): pino.Logger {
  const createPino = createRequire(import.meta.url)('pino') as typeof pino;
  const stdout = destination(createPino, STDOUT);
  const copy = file ? destination(createPino, resolve(file)) : undefined;
  const asText = format === 'text' || (format === 'auto' && isatty(STDOUT));
  const coloured = asText && process.stdout.isTTY && process.stdout.hasColors();
  const write = (line: string): void => {
    stdout.write(asText ? toText(line, coloured) : line);
    copy?.write(line);
  };
  return createPino(
    {
      level: 'trace',
      base: null,
      timestamp: createPino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // Errors are plain data by now, and pino would take them apart a second time.
      serializers: { err: (error: unknown) => error },
    },
    { write },
  );
}

/** Writes are synchronous, so no line is lost however the process ends. */
function destination(createPino: typeof pino, target: string | number): pino.DestinationStream {
  const known = destinations.get(target);
  if (known) return known;
  try {
    const stream = createPino.destination({ dest: target, sync: true, mkdir: true });
    // A full disk or a closed terminal must not turn a log line into a crash, nor fill memory with unwritten lines.
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE')
        process.emitWarning(`Logging to ${target === STDOUT ? 'stdout' : target} has stopped: ${error.message}`);
      stream.write = () => true;
    });
    destinations.set(target, stream);
    return stream;
  } catch (cause) {
    throw new VernalError(`The log file ${target} cannot be opened (${(cause as NodeJS.ErrnoException).code}).`, {
      code: 'VERNAL_LOG_FILE',
      facts: { file: target },
      fix: 'set logging.file.name to a file that this process may write.',
      cause,
    });
  }
}
