import { CommandError } from './command-error.js';
import { NO, printable, rows, warning } from './text.js';

/** What a reporting command found, for programs and for people. */
export interface Report {
  readonly data: unknown;
  readonly text: () => string;
  readonly failed?: boolean;
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** On standard error, so that standard output holds the report alone. */
export function warn(text: string): void {
  process.stderr.write(`${printable(warning(text))}\n`);
}

export function printReport(report: Report, json: boolean | undefined): void {
  print(json ? JSON.stringify(report.data, undefined, 2) : report.text());
  if (report.failed) process.exitCode = 1;
}

export function printError(error: unknown, json: boolean): void {
  if (error instanceof Error && 'syscall' in error) {
    error = new CommandError(error.message, { code: 'VERNAL_CLI_SYSTEM', fix: 'check the path and its permissions.' });
  }
  if (!(error instanceof CommandError)) throw error;
  const { code, message, fix } = error;
  if (json) print(JSON.stringify({ error: { code, message, fix } }, undefined, 2));
  else process.stderr.write(`${printable(`${NO} ${code}: ${message}\n${rows([['Fix', fix]])}`)}\n`);
  process.exitCode = 1;
}
