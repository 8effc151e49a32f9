// Node loads this ahead of the application's entry file, whose `run` then becomes a check.
import type { RunInterceptor } from '@vernal/boot';
import { importVernal } from '../project/import-vernal.js';
import { answerAndExit, takeRequest } from '../project/probe-process.js';
import { collectFindings } from './collect-findings.js';
import type { Question } from './findings.js';

const question = takeRequest<Question>();
let isTaken = false;

const intercept: RunInterceptor = (application, given) => {
  const examine = async ({ bootFolder, args, name }: Question): Promise<void> => {
    const check = await application.check([...args.filter((arg) => !given.includes(arg)), ...given]);
    const findings = await collectFindings(await importVernal(bootFolder), check, name);
    await check.context.close();
    answerAndExit(findings);
  };
  // It is not part of the promise below, since the entry file might catch a failure and carry on.
  if (!isTaken) void examine(question!);
  isTaken = true;
  return new Promise(() => {});
};

if (question) Reflect.set(globalThis, Symbol.for('vernal.runInterceptor'), intercept);
