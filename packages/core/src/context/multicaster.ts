import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import { Order, Ordered, orderOf, sortByOrder } from '../metadata/markers/order.js';
import { Async } from '../features/async/annotations.js';
import type { Container } from './container.js';
import { orderOfBean } from '../runtime/bean-provider.js';
import { callbackOf, isObject } from '../api/callbacks.js';
import { Creation } from '../runtime/creation.js';
import type { RegisteredBean } from '../definitions/named-definition.js';
import { VernalError } from '../support/vernal-error.js';
import { traitsOfProduct } from '../planning/class-traits.js';
import { ApplicationListener, eventTypesOf } from '../api/listeners.js';

interface Subscription {
  readonly order: number;
  /** Does nothing with an event of another type. */
  deliver(event: object): unknown;
}

/** Hands events to listener objects, listener beans and `@EventListener()` methods. */
export class Multicaster {
  readonly #objects: Subscription[] = [];
  #beans: readonly Subscription[] = [];
  #all: readonly Subscription[] = [];
  /** Events from before the listener beans could be called. */
  #early: object[] | undefined = [];

  constructor(private readonly container: Container) {}

  add(listener: ApplicationListener): void {
    this.#objects.push({ order: orderOf(listener), deliver: (event) => listener.onApplicationEvent(event) });
    this.#setBeans(this.#beans);
  }

  publish(event: object): Promise<void> {
    this.#early?.push(event);
    return deliver(this.#all, event);
  }

  async connectBeans(): Promise<void> {
    const subscriptions: Subscription[] = [];
    const isNew = firstSubscriptionTest();
    for (const bean of this.container.store.beans.filter(({ wiring, product }) => wiring?.members ?? product)) {
      const { listeners } = bean.wiring?.members?.traits ?? traitsOfProduct(bean);
      for (const method of listeners)
        if (isNew(bean, method.methodName)) subscriptions.push(this.#methodSubscription(bean, method));
    }
    for (const bean of this.container.beansOfType(ApplicationListener)) {
      if (!isNew(bean, 'onApplicationEvent')) continue;
      const order = orderOfBean(bean, bean.instance);
      subscriptions.push({ order, deliver: (event) => this.#call(bean, 'onApplicationEvent', event) });
    }
    const early = this.#early!;
    this.#early = undefined;
    this.#setBeans(sortByOrder(subscriptions, ({ order }) => order));
    for (const event of early) await deliver(this.#beans, event);
  }

  disconnectBeans(): void {
    this.#early = undefined;
    this.#setBeans([]);
  }

  #setBeans(subscriptions: readonly Subscription[]): void {
    this.#beans = subscriptions;
    this.#all = sortByOrder([...this.#objects, ...subscriptions], ({ order }) => order);
  }

  #methodSubscription(bean: RegisteredBean, method: MethodMetadata): Subscription {
    const types = eventTypesOf(method);
    return {
      order: method.getAnnotationAttributes(Order)?.value ?? Ordered.LOWEST_PRECEDENCE,
      deliver: (event) => types.some((type) => event instanceof type) && this.#call(bean, method.methodName, event),
    };
  }

  #call(bean: RegisteredBean, name: string | symbol, event: object): unknown {
    const call = (instance: unknown): unknown => {
      const listener = listenerIn(bean, instance, name);
      const result: unknown = callbackOf(listener, name)!.call(listener, event);
      // The publisher does not wait for an @Async() listener, which may need what the publisher's transaction holds.
      return result instanceof Promise && isAsyncMethod(listener, name) ? undefined : result;
    };
    const listener = this.container.creator.obtain(bean);
    return listener instanceof Creation ? listener.settled.then(() => call(listener.unwrap())) : call(listener);
  }
}

/** Two singletons may be one object, as when a `@Bean` method returns what it was given. It hears an event once. */
function firstSubscriptionTest(): (bean: RegisteredBean, method: string | symbol) => boolean {
  const subscribed = new Map<unknown, (string | symbol)[]>();
  return (bean, method) => {
    const listener = bean.instance ?? bean;
    const methods = subscribed.get(listener) ?? [];
    subscribed.set(listener, [...methods, method]);
    return !methods.includes(method);
  };
}

/** What a post-processor put in a bean's place may lack the method. A singleton's original then hears the event. */
function listenerIn(bean: RegisteredBean, instance: unknown, name: string | symbol): object {
  if (isObject(instance) && callbackOf(instance, name)) return instance;
  if (isObject(bean.target) && callbackOf(bean.target, name)) return bean.target;
  throw new VernalError(
    `${bean.label} listens to events with ${String(name)}(), and its instance has no such method.`,
    {
      code: 'VERNAL_INVALID_DEFINITION',
      facts: { beanName: bean.name },
      fix: 'give the method to the object that its factory or a post-processor returns.',
    },
  );
}

function isAsyncMethod(listener: object, name: string | symbol): boolean {
  const methods = AnnotationMetadata.introspect(listener.constructor).getAnnotatedMethods(Async);
  return methods.some(({ methodName }) => methodName === name);
}

/** Synchronous listeners run before `publishEvent` returns, so a caller that does not await still sees their effect. */
async function deliver(subscriptions: readonly Subscription[], event: object): Promise<void> {
  for (const subscription of subscriptions) {
    const result = subscription.deliver(event);
    if (result instanceof Promise) await result;
  }
}
