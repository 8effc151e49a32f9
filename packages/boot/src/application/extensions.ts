import type { AnnotationConfigApplicationContext, ApplicationContext, Awaitable, Environment } from '@vernal/core';
import type { SpringApplication } from './spring-application.js';

// Each of these is listed in "spring.factories" under its own name, and sorted by @Order or getOrder().

/** Changes the environment after the configuration files have been read, and before anything uses it. */
export abstract class EnvironmentPostProcessor {
  abstract postProcessEnvironment(environment: Environment, application: SpringApplication): Awaitable<void>;
}

/** Prepares the context before the application's classes are registered. */
export abstract class ApplicationContextInitializer {
  abstract initialize(context: AnnotationConfigApplicationContext): Awaitable<void>;
}

/** Follows one run of an application. Each method is called just after the event of that step. */
export abstract class SpringApplicationRunListener {
  starting?(application: SpringApplication): Awaitable<void>;
  environmentPrepared?(environment: Environment): Awaitable<void>;
  contextPrepared?(context: ApplicationContext): Awaitable<void>;
  contextLoaded?(context: ApplicationContext): Awaitable<void>;
  /** @param timeTaken Milliseconds since `run` was called. */
  started?(context: ApplicationContext, timeTaken: number): Awaitable<void>;
  ready?(context: ApplicationContext, timeTaken: number): Awaitable<void>;
  failed?(context: ApplicationContext | undefined, error: unknown): Awaitable<void>;
}
