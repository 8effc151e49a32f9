import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { hasDeclaredClasses } from '../metadata/class-record.js';
import { settlesWithin } from '../runtime/shutdown.js';
import { messageOf, VernalError } from '../support/vernal-error.js';
import {
  importFile,
  type ModuleExports,
  namedExports,
  replacementLoader,
} from '../environment/resources/module-loader.js';
import { canRequireModules, tryToRequire } from '../environment/resources/require-modules.js';
import { displayPath } from '../metadata/locate.js';
import { moduleCycleError } from '../support/type.js';
import { FileDeclarations } from './declarations.js';
import { isSourceFile } from './list-files.js';

interface TextFile {
  readonly file: string;
  readonly text: FileDeclarations;
}

/** Milliseconds of idleness after which imports are suspected of waiting on the starting module, and known to. */
const SUSPICIOUS = 200;
const CONCLUSIVE = 2000;

/** The modules that may be stopped at `await run(…)`: the process's entry file, and that of the scanning class. */
export function startingModules(scanningFile: string | undefined): Set<string> {
  const [, entry] = process.argv;
  const main = [entry, `${entry}.js`, `${entry}/index.js`].find(
    (file) => file && /\.[cm]?[jt]sx?$/.test(file) && existsSync(file),
  );
  return new Set([scanningFile, main && realpathSync(main)].filter((file) => file !== undefined));
}

/**
 * Runs files, by `require` as far as that goes and then by importing. One that has declared its classes is left alone,
 * since it may be the one that awaits the start.
 */
export async function runScanned(files: readonly TextFile[], starting: ReadonlySet<string>): Promise<void> {
  let next = 0;
  const mayRequire = files.length > 1 && !replacementLoader() && (await canRequireModules());
  if (mayRequire) while (next < files.length && runsNow(files[next]!.file)) next++;
  await importScanned(
    files.slice(next).filter(({ file }) => !hasDeclaredClasses(file)),
    starting,
  );
}

function runsNow(file: string): boolean {
  try {
    return hasDeclaredClasses(file) || (!isSourceFile(file) && tryToRequire(file));
  } catch (cause) {
    throw loadFailure(file, cause);
  }
}

/** Imports files concurrently. The error, if any, is that of the first file in order, so it is always the same. */
export async function importScanned(
  files: readonly TextFile[],
  starting: ReadonlySet<string>,
): Promise<Map<string, ModuleExports>> {
  if (files.length === 0) return new Map();
  const pending = new Set(files.map(({ file }) => file));
  const loaded = Promise.allSettled(
    files.map(({ file, text }) => importFile(file, text.isCommonJs).finally(() => pending.delete(file))),
  );
  if (await stalls(loaded, SUSPICIOUS)) await rejectDeadlock(pending, starting);
  return new Map(
    (await loaded).map((result, index) => {
      if (result.status === 'rejected') throw loadFailure(files[index]!.file, result.reason);
      return [files[index]!.file, namedExports(result.value)];
    }),
  );
}

/** A module that imports one stopped at a top-level `await` cannot load until that one goes on, and it never will. */
async function rejectDeadlock(pending: ReadonlySet<string>, starting: ReadonlySet<string>): Promise<void> {
  const reached = new Set([...pending].filter((file) => !starting.has(file)));
  const harmless = new Set<string>();
  for (const file of reached) {
    for (const imported of relativeImportsOf(file)) {
      if (!starting.has(imported)) reached.add(imported);
      else if (harmless.has(imported) || !(await stalls(importFile(imported), CONCLUSIVE))) harmless.add(imported);
      else if (pending.size > 0 && /\bawait\b/.test(readFileSync(imported, 'utf8'))) throw deadlock(file, imported);
    }
  }
}

/** Whether the process sits idle for a whole period while the work is unfinished. Being busy, however long, is no stall. */
async function stalls(work: Promise<unknown>, period: number): Promise<boolean> {
  for (;;) {
    const before = performance.eventLoopUtilization();
    if (await settlesWithin(work, period)) return false;
    if (performance.eventLoopUtilization(before).utilization < 0.1) return true;
  }
}

function relativeImportsOf(file: string): string[] {
  return new FileDeclarations(readFileSync(file, 'utf8')).relativeImports.flatMap((specifier) => {
    const path = resolve(dirname(file), specifier);
    return (
      [path, path.replace(/js$/, 'ts'), `${path}.ts`].find(
        (candidate) => /\.[cm]?[jt]sx?$/.test(candidate) && existsSync(candidate),
      ) ?? []
    );
  });
}

function deadlock(file: string, entry: string): VernalError {
  return new VernalError(
    `${displayPath(file)} imports ${displayPath(entry)}, which is waiting for the application to start, so it can never load.`,
    {
      code: 'VERNAL_MODULE_CYCLE',
      facts: { file },
      fix: `move what it imports out of ${displayPath(entry)}, or move the awaited start into a file of its own.`,
    },
  );
}

function loadFailure(file: string, cause: unknown): VernalError {
  if (cause instanceof VernalError) {
    cause.message = cause.message.replace(/\n|$/, (end) => `\n  File:    ${displayPath(file)}${end}`);
    return cause;
  }
  if (cause instanceof ReferenceError && cause.message.includes('before initialization')) {
    return moduleCycleError(`${displayPath(file)}, or a module that it imports,`, cause);
  }
  return new VernalError(`Scanning could not load ${displayPath(file)}: ${messageOf(cause)}`, {
    code: 'VERNAL_SCAN_FAILED',
    facts: { file },
    fix: isLeftUncompiled(file, cause)
      ? "run the compiled output, or under vitest add plugins: [vernal()] from '@vernal/test/vitest' to vitest.config.ts."
      : 'mend that file. If its source is gone, delete the stale build output.',
    cause,
  });
}

/** Newer versions of Node try to run TypeScript, and fail in many ways. */
function isLeftUncompiled(file: string, cause: unknown): boolean {
  const isRefused = (cause as NodeJS.ErrnoException | undefined)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
  return isSourceFile(file) && (isRefused || (process.env.VITEST !== undefined && !replacementLoader()));
}
