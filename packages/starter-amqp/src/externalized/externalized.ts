import { VernalError } from '@vernal/core';

/** A class that extends `DurableEvent(…)`. It is spelled out because the events starter is an optional peer. */
interface EventClass<Event> {
  new (...args: never[]): Event;
  readonly eventName: string;
}

/** What one `@Externalized()` says. */
export interface Externalization {
  readonly target: string;
  readonly routingKeyOf: ((event: never) => string) | undefined;
}

/** Event classes are not beans, so no scan would find them. */
export const externalizedClasses = new Map<EventClass<unknown>, Externalization>();

/** The relays that have read that list, and would miss a later class. */
export const runningRelays = new Set<object>();

/**
 * Also sends a durable event to RabbitMQ, after its transaction has committed.
 * ```ts
 * @Externalized('orders::order.placed')
 * export class OrderPlaced extends DurableEvent('orders.placed', z.object({ id: z.int() })) {}
 * ```
 * @param target `exchange::routing key`, which may hold placeholders. With the exchange alone, the key is the event's name.
 * @param routingKeyOf Gives each event a routing key of its own.
 */
export function Externalized<Event = object>(
  target: string,
  routingKeyOf?: (event: Event) => string,
): (type: EventClass<Event>) => void {
  if (typeof target !== 'string' || target === '') {
    throw invalidExternalization('an event', 'it has no target', "write @Externalized('exchange::routing.key').");
  }
  return (type) => {
    const refuse = (fault: string, fix: string): VernalError => invalidExternalization(type.name, fault, fix);
    if (typeof type.eventName !== 'string') throw refuse('it is not a durable event', 'let it extend DurableEvent(…).');
    if (externalizedClasses.has(type)) {
      throw refuse('it has two targets', 'keep one @Externalized(), and bind several queues to its exchange.');
    }
    if (target.includes('#{') || (routingKeyOf && target.includes('::'))) {
      throw refuse('its routing key is unclear', "for a computed key, write @Externalized('exchange', (event) => …).");
    }
    if (runningRelays.size > 0) {
      throw refuse(
        'it was loaded after the application had started',
        'import its file from a bean, not with import().',
      );
    }
    externalizedClasses.set(type, { target, routingKeyOf });
  };
}

export function invalidExternalization(event: string, fault: string, fix: string): VernalError {
  return new VernalError(`@Externalized cannot be used on ${event}: ${fault}.`, {
    code: 'VERNAL_AMQP_INVALID_EXTERNALIZED',
    facts: { event },
    fix,
  });
}
