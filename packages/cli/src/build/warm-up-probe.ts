// Runs a build as far as the graph check, which opens no database and no port, and then saves the code that has run.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { RunInterceptor } from '@vernal/boot';
import { answerAndExit, takeRequest } from '../project/probe-process.js';
import type { BuiltApplication } from './runtime/launcher.js';

export interface WarmUp {
  /** What would stop a start with the builder's own settings. */
  readonly failure?: { readonly code: unknown; readonly analysis: string } | undefined;
}

/** The launcher of a build, or the entry file of the application as it is without one. */
export type Subject = { readonly launcher: string } | { readonly entry: string };

const subject = takeRequest<Subject>()!;
const built =
  'launcher' in subject ? (createRequire(import.meta.url)(subject.launcher) as BuiltApplication) : undefined;

const intercept: RunInterceptor = (application, args) => {
  const warmUp = async (): Promise<void> => {
    const { context, failure } = await application.check(args);
    await context.close();
    await built?.saveCodeCache(context);
    const code: unknown = Reflect.get(Object(failure?.error) as object, 'code');
    answerAndExit({ failure: failure && { code, analysis: failure.analysis } } satisfies WarmUp);
  };
  void warmUp();
  return new Promise(() => {});
};

Reflect.set(globalThis, Symbol.for('vernal.runInterceptor'), intercept);
if ('entry' in subject) await import(pathToFileURL(subject.entry).href);
else built!.start();
