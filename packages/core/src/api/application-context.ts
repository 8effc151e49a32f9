import type { ConditionEvaluation, SkippedCandidate } from '../loading/condition-evaluator.js';
import type { Environment } from '../environment/environment.js';
import type { VernalError } from '../support/vernal-error.js';
import type { ApplicationEventPublisher } from './events.js';
import type { ApplicationListener } from './listeners.js';
import type { ResourceLoader } from '../environment/resources/resource-loader.js';
import { BeanFactory } from './bean-factory.js';

/** One phase of start-up, on the clock of `performance.now()`. */
export interface StartupStep {
  readonly name: 'definitions' | 'check' | 'singletons' | 'lifecycle';
  readonly start: number;
  readonly end: number;
}

/** A bean factory with an environment, events and a life from refresh to close. Inject it by this type. */
export abstract class ApplicationContext extends BeanFactory implements ApplicationEventPublisher, AsyncDisposable {
  get environment(): Environment {
    return BeanFactory.containerOf(this).environment;
  }

  get resourceLoader(): ResourceLoader {
    return BeanFactory.containerOf(this).resourceLoader;
  }

  /** What the conditions of each class and `@Bean` method answered, in the order asked. It survives a failed start. */
  get conditionEvaluations(): readonly ConditionEvaluation[] {
    return BeanFactory.containerOf(this).conditions.evaluations;
  }

  /** The beans that would exist but for a condition. */
  get skippedCandidates(): readonly SkippedCandidate[] {
    return BeanFactory.containerOf(this).conditions.skipped;
  }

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
