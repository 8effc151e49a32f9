import { type Awaitable, declareExtensionPoint, type DurableContext, VernalError } from '@vernal/core';
import type { DurableEventType } from './durable-event.js';

/** What a listener is told besides the event. */
export interface EventDelivery {
  /** A UUID, the same for every listener and attempt. Give it to outside services as their idempotency key. */
  readonly id: string;
  /** The event's stored name, such as `orders.placed`. */
  readonly type: string;
  readonly key: string | undefined;
  /** Counts from 1. Above that, an earlier attempt may have had effects outside the database. */
  readonly attempt: number;
  readonly publishedAt: Date;
  /** The event's data as JSON text, in which dates and big integers are strings. */
  readonly payload: string;
  /** The publisher's request id and durable context values, which are set again while the listener runs. */
  readonly context: DurableContext;
  /** Aborts when the attempt is given up: at its timeout, or at the deadline for shutdown. */
  readonly signal: AbortSignal;
}

/** How events are delivered to one listener. A time is in milliseconds, or is a duration such as `'30s'`. */
export interface DeliveryOptions {
  /** How often the listener may fail before the event is kept as failed. */
  readonly attempts?: number | undefined;
  /** The pause after the first failure. It doubles after each further one. */
  readonly backoff?: number | string | undefined;
  readonly maxBackoff?: number | string | undefined;
  /** How many events the listener handles at once in each process. */
  readonly concurrency?: number | undefined;
  /** How long one attempt may take. */
  readonly timeout?: number | string | undefined;
  /** With `false` the listener runs outside any transaction, so its writes may be repeated. */
  readonly transactional?: boolean | undefined;
}

/** A bean that listens to durable events without an annotation, as a relay to a message broker does. */
export abstract class DurableEventSubscriber {
  /** Its events are stored under this name, so it must never change. */
  abstract readonly name: string;
  /** Read once, during start-up. */
  abstract readonly eventTypes: readonly DurableEventType[];
  readonly options: DeliveryOptions = {};

  abstract onEvent(event: object, delivery: EventDelivery): Awaitable<void>;
}

declareExtensionPoint(DurableEventSubscriber, { methods: ['onEvent'], ambiguous: true });

/**
 * Thrown by a listener to say that what it needs is away. The event keeps all its attempts, and this process gives the
 * listener no event of that class until `delay` milliseconds have passed.
 */
export class DeliveryPostponedError extends VernalError {
  readonly delay: number;

  constructor(
    reason: string,
    { delay = 1000, ...options }: { readonly delay?: number; readonly cause?: unknown } = {},
  ) {
    super(reason, { code: 'VERNAL_DELIVERY_POSTPONED', ...options });
    if (!(delay >= 0 && delay <= Number.MAX_SAFE_INTEGER))
      throw new RangeError('delay must be a number of milliseconds.');
    this.delay = Math.ceil(delay);
  }
}
