import { type ApplicationContext, ApplicationEvent, type Awaitable, declareExtensionPoint } from '@vernal/core';

/** A bean that has a say in `SpringApplication.exit`. An error with this method sets the code of a failed start. */
export abstract class ExitCodeGenerator {
  abstract getExitCode(): Awaitable<number>;
}

/** A bean that chooses the exit code for a runner's failure. It is given the failure and each cause; 0 passes. */
export abstract class ExitCodeExceptionMapper {
  abstract getExitCode(error: unknown): number;
}

declareExtensionPoint(ExitCodeGenerator, { methods: ['getExitCode'], ambiguous: true });
declareExtensionPoint(ExitCodeExceptionMapper, { methods: ['getExitCode'], ambiguous: true });

/** An exit code other than 0 has been chosen, and the context is about to close. */
export class ExitCodeEvent extends ApplicationEvent<ApplicationContext> {
  constructor(
    context: ApplicationContext,
    readonly exitCode: number,
  ) {
    super(context);
  }
}
