import { ApplicationListener } from '../api/events.js';
import type { NamedDefinition } from '../definitions/named-definition.js';
import { AnnotationMetadata } from '../metadata/annotation-metadata.js';
import { Detached, eventTypesOf } from '../metadata/markers/event-listener.js';
import { Order, Ordered } from '../metadata/markers/order.js';
import type { MethodMetadata } from '../metadata/member-metadata.js';
import type { Planner } from '../planning/planner.js';
import type { BeanLookup } from '../runtime/bean-lookup.js';
import { orderOfBean } from '../runtime/bean-order.js';
import { Creation, whenReady } from '../runtime/creation.js';
import type { Creator } from '../runtime/creator.js';
import type { Singletons } from '../runtime/singletons.js';
import { append, NONE } from '../support/collections.js';
import type { Logger } from '../support/logger.js';
import { classOf, methodOf } from '../support/type.js';
import { VernalError } from '../support/vernal-error.js';
import type { Subscription } from './multicaster.js';

type MethodName = string | symbol;

/** Finds the beans that listen to events, and calls them. */
export class ListenerBeans {
  constructor(
    private readonly lookup: BeanLookup,
    private readonly planner: Planner,
    private readonly creator: Creator,
    private readonly singletons: Singletons,
    private readonly logger: Logger,
  ) {}

  /** One for each `@EventListener()` method, and then one for each `ApplicationListener`. */
  subscriptions(): Subscription[] {
    const subscribed = new Map<unknown, MethodName[]>();
    // Two singletons may be one object, as when a `@Bean` method returns what it was given. It hears an event once.
    const isFirst = (bean: NamedDefinition, name: MethodName): boolean => {
      const listener = this.singletons.instanceOf(bean) ?? bean;
      if (subscribed.get(listener)?.includes(name)) return false;
      append(subscribed, listener, name);
      return true;
    };

    const subscriptions: Subscription[] = [];
    for (const bean of this.lookup.beansOfType(Object)) {
      for (const method of this.planner.planOf(bean)?.traits.listeners ?? NONE) {
        if (isFirst(bean, method.methodName)) subscriptions.push(this.#methodSubscription(bean, method));
      }
    }
    for (const bean of this.lookup.beansOfType(ApplicationListener)) {
      if (!isFirst(bean, 'onApplicationEvent')) continue;
      const order = orderOfBean(bean, this.singletons.instanceOf(bean));
      subscriptions.push({ order, deliver: (event) => this.#deliver(bean, 'onApplicationEvent', event) });
    }
    return subscriptions;
  }

  #methodSubscription(bean: NamedDefinition, method: MethodMetadata): Subscription {
    const types = eventTypesOf(method);
    return {
      order: method.getAnnotationAttributes(Order)?.value ?? Ordered.LOWEST_PRECEDENCE,
      deliver: (event) => types.some((type) => event instanceof type) && this.#deliver(bean, method.methodName, event),
    };
  }

  #deliver(bean: NamedDefinition, name: MethodName, event: object): unknown {
    const target = this.singletons.get(bean)?.target;
    if (this.singletons.isClosed(target)) {
      return this.logger.warn(
        `${bean.label} has closed, so it is not given ${classOf(event)?.name ?? 'an event'}. ` +
          `To keep it open for longer, put @DependsOn('${bean.name}') on the publisher.`,
      );
    }
    const call = (instance: unknown): unknown => {
      // What a post-processor put in a bean's place may lack the method. A singleton's original then hears the event.
      const listener = [instance, this.singletons.get(bean)?.target].find((candidate) => methodOf(candidate, name));
      if (!listener) throw notListening(bean, name);
      const result: unknown = methodOf(listener, name)!.call(listener, event);
      return result instanceof Promise && isDetached(listener, name) ? undefined : result;
    };
    const obtained = this.creator.obtain(bean);
    return obtained instanceof Creation ? whenReady(obtained, call) : call(obtained);
  }
}

function isDetached(listener: object, name: MethodName): boolean {
  const methods = AnnotationMetadata.introspect(listener.constructor).getAnnotatedMethods(Detached);
  return methods.some(({ methodName }) => methodName === name);
}

function notListening(bean: NamedDefinition, name: MethodName): VernalError {
  return new VernalError(
    `${bean.label} listens to events with ${String(name)}(), and its instance has no such method.`,
    {
      code: 'VERNAL_INVALID_DEFINITION',
      facts: { beanName: bean.name },
      fix: 'give the method to the object that its factory or a post-processor returns.',
    },
  );
}
