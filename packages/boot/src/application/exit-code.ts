import { type ApplicationContext, ApplicationEvent, type Awaitable } from '@vernal/core';
import { causesOf } from '../diagnostics/analyze-failure.js';

/** A bean that has a say in `SpringApplication.exit`. An error with this method sets the code of a failed start. */
export abstract class ExitCodeGenerator {
  abstract getExitCode(): Awaitable<number>;
}

/** A bean that chooses the exit code for a runner's failure. It is given the failure and each cause; 0 passes. */
export abstract class ExitCodeExceptionMapper {
  abstract getExitCode(error: unknown): number;
}

/** An exit code other than 0 has been chosen, and the context is about to close. */
export class ExitCodeEvent extends ApplicationEvent<ApplicationContext> {
  constructor(
    context: ApplicationContext,
    readonly exitCode: number,
  ) {
    super(context);
  }
}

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
