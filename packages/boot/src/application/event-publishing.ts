import {
  type ApplicationContext,
  type ApplicationListener,
  ContextClosedEvent,
  type Environment,
  Ordered,
} from '@vernal/core';
import { AvailabilityChangeEvent, LivenessState, ReadinessState } from '../api/availability.js';
import {
  ApplicationContextInitializedEvent,
  ApplicationEnvironmentPreparedEvent,
  ApplicationFailedEvent,
  ApplicationPreparedEvent,
  ApplicationReadyEvent,
  ApplicationStartedEvent,
  ApplicationStartingEvent,
} from './events.js';
import { SpringApplicationRunListener } from './extensions.js';
import type { SpringApplication } from './spring-application.js';

/** Turns the steps of a run into events: for the listeners alone at first, and through the context once it runs. */
export class EventPublishingRunListener extends SpringApplicationRunListener {
  constructor(
    private readonly application: SpringApplication,
    private readonly args: readonly string[],
    private readonly listeners: readonly ApplicationListener[],
  ) {
    super();
  }

  override starting(): Promise<void> {
    return this.#deliver(new ApplicationStartingEvent(this.application, this.args));
  }

  override environmentPrepared(environment: Environment): Promise<void> {
    return this.#deliver(new ApplicationEnvironmentPreparedEvent(this.application, this.args, environment));
  }

  override contextPrepared(context: ApplicationContext): Promise<void> {
    return this.#deliver(new ApplicationContextInitializedEvent(this.application, this.args, context));
  }

  override contextLoaded(context: ApplicationContext): Promise<void> {
    context.addApplicationListener(refuseTrafficOnClose(context));
    for (const listener of this.listeners) context.addApplicationListener(listener);
    return this.#deliver(new ApplicationPreparedEvent(this.application, this.args, context));
  }

  override async started(context: ApplicationContext, timeTaken: number): Promise<void> {
    await context.publishEvent(new ApplicationStartedEvent(this.application, this.args, context, timeTaken));
    await AvailabilityChangeEvent.publish(context, LivenessState.CORRECT);
  }

  override async ready(context: ApplicationContext, timeTaken: number): Promise<void> {
    await context.publishEvent(new ApplicationReadyEvent(this.application, this.args, context, timeTaken));
    if (context.isActive) await AvailabilityChangeEvent.publish(context, ReadinessState.ACCEPTING_TRAFFIC);
  }

  override failed(context: ApplicationContext | undefined, error: unknown): Promise<void> {
    const event = new ApplicationFailedEvent(this.application, this.args, context, error);
    return context?.isActive ? context.publishEvent(event) : this.#deliver(event);
  }

  async #deliver(event: object): Promise<void> {
    for (const listener of this.listeners) await listener.onApplicationEvent(event);
  }
}

function refuseTrafficOnClose(context: ApplicationContext): ApplicationListener & Ordered {
  return {
    getOrder: () => Ordered.HIGHEST_PRECEDENCE,
    onApplicationEvent: (event) =>
      event instanceof ContextClosedEvent
        ? AvailabilityChangeEvent.publish(context, ReadinessState.REFUSING_TRAFFIC)
        : undefined,
  };
}
