import type { ApplicationListener } from '../api/events.js';
import { orderOf, sortByOrder } from '../metadata/markers/order.js';
import { NONE } from '../support/collections.js';

/** One listener, or one listening method. */
export interface Subscription {
  readonly order: number;
  /** Does nothing with an event of another type. */
  deliver(event: object): unknown;
}

/** Hands events to listener objects at all times, and to listener beans while those exist. */
export class Multicaster {
  readonly #objects: Subscription[] = [];
  #beans: readonly Subscription[] = NONE;
  #all: readonly Subscription[] = NONE;
  /** Events from before the listener beans could be called. */
  #early: object[] | undefined = [];

  add(listener: ApplicationListener): void {
    this.#objects.push({ order: orderOf(listener), deliver: (event) => listener.onApplicationEvent(event) });
    this.#setBeans(this.#beans);
  }

  publish(event: object): Promise<void> {
    this.#early?.push(event);
    return deliver(this.#all, event);
  }

  async connectBeans(subscriptions: readonly Subscription[]): Promise<void> {
    const early = this.#early ?? NONE;
    this.#early = undefined;
    this.#setBeans(sortByOrder(subscriptions, ({ order }) => order));
    for (const event of early) await deliver(this.#beans, event);
  }

  disconnectBeans(): void {
    this.#early = undefined;
    this.#setBeans(NONE);
  }

  #setBeans(subscriptions: readonly Subscription[]): void {
    this.#beans = subscriptions;
    this.#all = sortByOrder([...this.#objects, ...subscriptions], ({ order }) => order);
  }
}

/** Synchronous listeners run before `publishEvent` returns, so a caller that does not await still sees their effect. */
async function deliver(subscriptions: readonly Subscription[], event: object): Promise<void> {
  for (const subscription of subscriptions) {
    const result = subscription.deliver(event);
    if (result instanceof Promise) await result;
  }
}
