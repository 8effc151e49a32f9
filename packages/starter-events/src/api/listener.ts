import { type Annotation, type Class, type Deferred, defineAnnotation, token } from '@vernal/core';
import { ENABLE_EVENTS } from './event-sink.js';
import type { DeliveryOptions } from './subscriber.js';

/** Stands for durable events being switched on. Its bean needs no other, so any bean can be a listener. */
export const DurableEventSupport = token('durable events');

/** The attributes of `@DurableEventListener()`. Times may hold placeholders. */
export interface DurableEventListenerOptions extends DeliveryOptions {
  /** What its events are stored under. By default that is `bean.method`, which changes if either is renamed. */
  readonly name?: string | undefined;
  /** The events to listen to. By default, the class of the method's first parameter. */
  readonly classes?: readonly Deferred<Class>[] | undefined;
}

/**
 * Calls a method with each durable event after its commit, in one of the processes, until it succeeds. The method runs in
 * a transaction that also records its success, so its writes happen once. Its second argument is an `EventDelivery`.
 * ```ts
 * @DurableEventListener({ attempts: 10, backoff: '1s' })
 * async confirm(event: OrderPlaced): Promise<void> {}
 * ```
 */
export const DurableEventListener: Annotation<DurableEventListenerOptions> =
  defineAnnotation<DurableEventListenerOptions>('DurableEventListener', {
    targets: ['method'],
    requires: () => ({ type: DurableEventSupport, fix: ENABLE_EVENTS }),
  });
