import type { ApplicationContext } from '@vernal/core';
import { ExitCodeEvent, ExitCodeExceptionMapper, ExitCodeGenerator } from '../api/exit-code.js';
import { causesOf } from '../diagnostics/analyze-failure.js';

/** The first code other than 0 wins. */
export async function exit(context: ApplicationContext, generators: readonly ExitCodeGenerator[]): Promise<number> {
  let code = 0;
  try {
    const beans = context.isActive ? await context.getBeanProvider(ExitCodeGenerator).getAllAsync() : [];
    for (const generator of [...generators, ...beans]) code ||= await generator.getExitCode();
    if (code !== 0) await context.publishEvent(new ExitCodeEvent(context, code));
  } finally {
    await context.close();
  }
  return code || (context.closeErrors.length > 0 ? 1 : 0);
}

/** Never 0, nor a number that the system would cut down to 0. */
export async function exitCodeOfFailure(failure: unknown, context: ApplicationContext): Promise<number> {
  const causes = causesOf(failure);
  const mappers = context.isActive ? await context.getBeanProvider(ExitCodeExceptionMapper).getAllAsync() : [];
  const codes = mappers.flatMap((mapper) => causes.map((cause) => mapper.getExitCode(cause)));
  for (const cause of causes)
    codes.push((await (cause as Partial<ExitCodeGenerator> | undefined)?.getExitCode?.()) ?? 0);
  const code = codes.find((each) => Number.isInteger(each) && each > 0 && each < 256) ?? 1;
  if (context.isActive) await context.publishEvent(new ExitCodeEvent(context, code));
  return code;
}
