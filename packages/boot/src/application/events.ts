import { type ApplicationContext, ApplicationEvent, type Environment } from '@vernal/core';
import type { SpringApplication } from './spring-application.js';

/** The base of the events of `SpringApplication`. Beans hear those from `ApplicationStartedEvent` on. */
export abstract class SpringApplicationEvent extends ApplicationEvent<SpringApplication> {
  constructor(
    application: SpringApplication,
    readonly args: readonly string[],
  ) {
    super(application);
  }
}

/** Nothing has been read yet but `"spring.factories"`. */
export class ApplicationStartingEvent extends SpringApplicationEvent {}

/** The environment is complete, and there is no context yet. */
export class ApplicationEnvironmentPreparedEvent extends SpringApplicationEvent {
  constructor(
    application: SpringApplication,
    args: readonly string[],
    readonly environment: Environment,
  ) {
    super(application, args);
  }
}

abstract class ContextEvent extends SpringApplicationEvent {
  constructor(
    application: SpringApplication,
    args: readonly string[],
    readonly applicationContext: ApplicationContext,
  ) {
    super(application, args);
  }
}

/** The initializers have run, and the application's classes have not been registered. */
export class ApplicationContextInitializedEvent extends ContextEvent {}

/** The context is about to be refreshed. */
export class ApplicationPreparedEvent extends ContextEvent {}

abstract class TimedEvent extends ContextEvent {
  /** @param timeTaken Milliseconds since `run` was called. */
  constructor(
    application: SpringApplication,
    args: readonly string[],
    applicationContext: ApplicationContext,
    readonly timeTaken: number,
  ) {
    super(application, args, applicationContext);
  }
}

/** The context has been refreshed, and the runners are next. */
export class ApplicationStartedEvent extends TimedEvent {}

/** The runners have ended. */
export class ApplicationReadyEvent extends TimedEvent {}

/** Start-up has failed. There is no context if it failed before one was made. */
export class ApplicationFailedEvent extends SpringApplicationEvent {
  constructor(
    application: SpringApplication,
    args: readonly string[],
    readonly applicationContext: ApplicationContext | undefined,
    readonly error: unknown,
  ) {
    super(application, args);
  }
}
