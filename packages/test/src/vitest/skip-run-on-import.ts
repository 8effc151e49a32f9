import type { RunInterceptor } from '@vernal/boot';
import type { ApplicationContext } from '@vernal/core';

const MODULE_EVALUATOR = /^node:internal\/modules\/|\/vitest\/dist\/module-evaluator\.js$/;
const MOST_FRAMES = 30;

/** A test imports the entry file for its class, and does not want the `run` at the end of that file to start anything. */
export function skipRunOnImport(testFile: () => string | undefined): RunInterceptor {
  return ({ sources }) => {
    const callers = callingFiles();
    const evaluator = callers.findIndex((file) => MODULE_EVALUATOR.test(file));
    if (evaluator < 0 || callers.slice(0, evaluator).includes(testFile() ?? '')) return undefined;
    return absentContext(sources[0]!.name);
  };
}

function callingFiles(): string[] {
  const saved = { prepareStackTrace: Reflect.get(Error, 'prepareStackTrace'), stackTraceLimit: Error.stackTraceLimit };
  Error.stackTraceLimit = MOST_FRAMES;
  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName()?.replaceAll('\\', '/') ?? '');
  try {
    return new Error().stack as unknown as string[];
  } finally {
    Object.assign(Error, saved);
  }
}

/** What the skipped `run` resolves to. Any use of it says why there is no context. */
async function absentContext(name: string): Promise<ApplicationContext> {
  const { VernalError } = await import('@vernal/core');
  return new Proxy({} as ApplicationContext, {
    get(_, member) {
      if (member === 'then' || typeof member === 'symbol') return undefined;
      throw new VernalError(`A test imported the file that runs ${name}, so it was not started and has no ${member}.`, {
        code: 'VERNAL_TEST_RUN_SKIPPED',
        fix: `move what follows run() into an ApplicationRunner bean, or declare ${name} in a file of its own and import that.`,
      });
    },
  });
}
