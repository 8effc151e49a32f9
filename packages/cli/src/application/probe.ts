// Node loads this ahead of the application's entry file, whose `run` then becomes a check.
import type { RunInterceptor, SpringApplication } from '@vernal/boot';
import { importVernal } from '../project/import-vernal.js';
import { answerAndExit, takeRequest } from '../project/probe-process.js';
import { collectFindings } from './collect-findings.js';
import type { Question } from './findings.js';

const question = takeRequest<Question>();
let isTaken = false;
let isStartedByScan: ((application: SpringApplication) => boolean) | undefined;

const intercept: RunInterceptor = (application, given) => {
  const examine = async (asked: Question): Promise<void> => {
    const { bootFolder, args } = asked;
    const vernal = await importVernal(bootFolder);
    isStartedByScan = ({ sources }) =>
      vernal.coreTooling.isBeingScanned(vernal.core.AnnotationMetadata.introspect(sources[0]!).file ?? '');
    const check = await application.check([...args.filter((arg) => !given.includes(arg)), ...given]);
    const findings = await collectFindings(vernal, check, asked);
    await check.context.close();
    answerAndExit(findings);
  };
  // Boot refuses an application that only the check's scan has started, as it does in a real start.
  if (isStartedByScan?.(application)) return undefined;
  // It is not part of the promise below, since the entry file might catch a failure and carry on.
  if (!isTaken) void examine(question!);
  isTaken = true;
  return new Promise(() => {});
};

if (question) Reflect.set(globalThis, Symbol.for('vernal.runInterceptor'), intercept);
