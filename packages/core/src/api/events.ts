import type { Awaitable } from '../support/type.js';
import type { ApplicationContext } from './application-context.js';

/** A base for events that want a source and a time. Any other object can be published too. */
export class ApplicationEvent<Source = unknown> {
  /** Milliseconds since the epoch. */
  readonly timestamp: number = Date.now();

  constructor(readonly source: Source) {}
}

/** Every eager singleton exists, and the lifecycle beans have started. */
export class ContextRefreshedEvent extends ApplicationEvent<ApplicationContext> {}

/** The context is about to stop and close its beans, which all still work. */
export class ContextClosedEvent extends ApplicationEvent<ApplicationContext> {}

/** Publishes events to the listeners of one context. */
export abstract class ApplicationEventPublisher {
  /**
   * Calls each listener in order, waiting for async ones. The first failure rejects, and later listeners are not called.
   * Listener beans get an event from start-up once all singletons exist.
   */
  abstract publishEvent(event: object): Promise<void>;
}

/** Is given every event of its context, whatever the type. */
export abstract class ApplicationListener {
  abstract onApplicationEvent(event: object): Awaitable<void>;
}
