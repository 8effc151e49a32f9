import { type Awaitable, declareExtensionPoint } from '@vernal/core';
import type { ApplicationArguments } from './application-arguments.js';

/** A bean that runs once the application has started, before it is ready. `@Order` sorts it among all runners. */
export abstract class ApplicationRunner {
  abstract run(args: ApplicationArguments): Awaitable<void>;
}

/** Like {@link ApplicationRunner}, with the arguments as they were typed. */
export abstract class CommandLineRunner {
  abstract run(...args: string[]): Awaitable<void>;
}

declareExtensionPoint(ApplicationRunner, { methods: ['run'], ambiguous: true });
declareExtensionPoint(CommandLineRunner, { methods: ['run'], ambiguous: true });
