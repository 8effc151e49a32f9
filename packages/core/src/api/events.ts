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

/** The key of a {@link StoredEvent}'s method. It is a symbol, so that no field of an event can hide that. */
export const storeEvent: unique symbol = Symbol('storeEvent');

/**
 * An event that must be stored when it is published, such as a durable one. A listener could not promise that, since it
 * hears events from start-up late, and is skipped if an earlier one fails.
 */
export abstract class StoredEvent {
  /** Called by `publishEvent` at once, before any listener. If it rejects, so does that, and no listener is called. */
  abstract [storeEvent](context: ApplicationContext): Promise<void>;
}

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
