import type { Environment } from '../environment/environment.js';
import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import type { VernalError } from '../support/vernal-error.js';
import { BeanFactory } from './bean-factory.js';
import type { ConditionEvaluation, SkippedCandidate } from './condition-evaluation.js';
import type { ApplicationEventPublisher, ApplicationListener } from './events.js';

/** One phase of start-up, on the clock of `performance.now()`. */
export interface StartupStep {
  readonly name: 'definitions' | 'check' | 'singletons' | 'lifecycle';
  readonly start: number;
  readonly end: number;
}

/** A bean factory with an environment, events and a life from refresh to close. Inject it by this type. */
export abstract class ApplicationContext extends BeanFactory implements ApplicationEventPublisher, AsyncDisposable {
  abstract get environment(): Environment;

  abstract get resourceLoader(): ResourceLoader;

  /** What the conditions of each class and `@Bean` method answered, in the order asked. It survives a failed start. */
  abstract get conditionEvaluations(): readonly ConditionEvaluation[];

  /** The beans that would exist but for a condition. */
  abstract get skippedCandidates(): readonly SkippedCandidate[];

  /** Whether it has started and has not begun to close. */
  abstract get isActive(): boolean;

  /** The phases of start-up that have ended. */
  abstract get startupSteps(): readonly StartupStep[];

  /** What failed or ran out of time while closing. Each was also logged. */
  abstract get closeErrors(): readonly VernalError[];

  abstract publishEvent(event: object): Promise<void>;

  /** Adds a listener that is not a bean. It also hears events from before and after the beans' lives. */
  abstract addApplicationListener(listener: ApplicationListener): void;

  /** Stops and closes every bean under the deadline. It never rejects, and a second call waits for the first. */
  abstract close(): Promise<void>;

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
