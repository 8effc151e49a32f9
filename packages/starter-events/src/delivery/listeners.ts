import {
  type AdvisedMethod,
  AnnotationMetadata,
  Async,
  type BeanFactory,
  type Class,
  Environment,
  findAnnotatedMethods,
  resolveDeferred,
  VernalError,
} from '@vernal/core';
import { type Isolation, Transactional } from '@vernal/starter-data';
import { z } from 'zod';
import { type DurableEventType, isDurableEventType } from '../api/durable-event.js';
import { DurableEventListener } from '../api/listener.js';
import type { DurableEventSubscriber, EventDelivery } from '../api/subscriber.js';
import { describeIssues, storedName, storedTime, timerTime } from '../format/schemas.js';
import type { Subscription } from '../store/table.js';

const settings = z.strictObject({
  name: storedName,
  attempts: z.int().min(1).max(1_000_000_000).default(10),
  backoff: storedTime.prefault('1s'),
  maxBackoff: storedTime.optional(),
  concurrency: z.int().min(1).max(1000).optional(),
  timeout: timerTime.optional(),
  transactional: z.boolean().default(true),
});

/** An annotated method or a subscriber bean, with its options checked. */
export interface Listener extends z.output<typeof settings> {
  /** For messages. */
  readonly label: string;
  /** Whether its name was given, and so survives the renaming of its class or method. */
  readonly hasFixedName: boolean;
  readonly types: readonly DurableEventType[];
  readonly isolation?: Isolation | undefined;
  call(event: object, delivery: EventDelivery): unknown;
}

type Fail = (fault: string, fix: string) => VernalError;

/** Every listener of the application, which may share a name only if they take different events. */
export class Listeners {
  readonly all: Listener[] = [];

  static of(beanFactory: BeanFactory, subscribers: readonly DurableEventSubscriber[]): Listeners {
    const listeners = new Listeners();
    for (const found of findAnnotatedMethods(beanFactory, DurableEventListener))
      listeners.addMethod(found, beanFactory);
    for (const subscriber of subscribers) listeners.#addSubscriber(subscriber);
    return listeners;
  }

  get subscriptions(): Subscription[] {
    return this.all.flatMap(({ name, types }) => types.map(({ eventName }) => ({ listener: name, type: eventName })));
  }

  /**
   * Throws if a listener looks like a recorded one that was renamed. While both versions ran, each event would be handled
   * under both names, and afterwards the old name's events would be left waiting.
   */
  refuseRenamed(recorded: readonly Subscription[]): void {
    const absent = recorded.filter(({ listener }) => {
      const mayBeDerived = listener.includes('.') && !listener.startsWith('vernal.');
      return mayBeDerived && !this.all.some(({ name }) => name === listener);
    });
    for (const { label, name, hasFixedName, types } of this.all) {
      if (hasFixedName || recorded.some(({ listener }) => listener === name)) continue;
      const old = absent.find(({ type }) => types.some(({ eventName }) => eventName === type));
      if (!old) continue;
      throw failing(label)(
        `it is new to the database, where ${old.type} events are stored for "${old.listener}", which this application lacks`,
        `if it is that listener renamed, give it { name: '${old.listener}' }, or it would repeat that one's work. Otherwise give it { name: '${name}' }.`,
      );
    }
  }

  addMethod({ method, beanName, targetClass }: AdvisedMethod, beanFactory: BeanFactory): void {
    const label = method.toString();
    const fail = failing(label, method.location);
    const { classes, ...options } = method.findAnnotationAttributes(DurableEventListener)!;
    const owner = AnnotationMetadata.introspect(targetClass);
    const own = method.findAnnotationAttributes(Transactional) ?? owner.findAnnotationAttributes(Transactional);
    const leaves =
      (method.findAnnotationAttributes(Async) ?? owner.findAnnotationAttributes(Async)) !== undefined ||
      ['REQUIRES_NEW', 'NOT_SUPPORTED', 'NEVER'].includes(own?.propagation ?? '');
    if (leaves && options.transactional !== false) {
      throw fail(
        'its @Async() or its propagation leaves the transaction that records its success, so its writes could be repeated',
        'remove that, since a durable listener already runs later and in a transaction of its own.',
      );
    }
    const environment = beanFactory.getBean(Environment);
    const resolved = Object.entries(options).map(([option, value]) => [
      option,
      typeof value === 'string' ? environment.resolveRequiredPlaceholders(value) : value,
    ]);
    const defaults = {
      name: `${beanName}.${String(method.methodName)}`,
      timeout: own?.timeout !== undefined && own.timeout > 0 ? own.timeout * 1000 : undefined,
    };
    const types = classes?.map((type) => resolveDeferred<Class>(type, () => label)) ?? [method.parameters[0]?.type];
    if (types.length === 0) throw fail('its list of classes is empty', 'name the events that it takes.');
    this.#add(types, { ...defaults, ...Object.fromEntries(resolved) }, fail, {
      label,
      hasFixedName: options.name !== undefined,
      isolation: own?.isolation,
      async call(...args) {
        const bean = await beanFactory.getBeanAsync<object>(beanName);
        return Reflect.apply(Reflect.get(bean, method.methodName) as Function, bean, args);
      },
    });
  }

  #addSubscriber(subscriber: DurableEventSubscriber): void {
    const { name, eventTypes, options, constructor } = subscriber;
    this.#add(eventTypes, { ...options, name }, failing(constructor.name), {
      label: name,
      hasFixedName: true,
      call: (event, delivery) => subscriber.onEvent(event, delivery),
    });
  }

  #add(
    types: readonly unknown[],
    options: object,
    fail: Fail,
    rest: Pick<Listener, 'label' | 'hasFixedName' | 'isolation' | 'call'>,
  ): void {
    const { data, error } = settings.safeParse(options);
    if (error) throw fail(describeIssues(error).join('; '), 'correct its options.');
    if (!types.every(isDurableEventType)) {
      throw fail(
        'it does not take a class that extends DurableEvent(…)',
        'give its first parameter such a class, imported without "type", or list them, as in { classes: [OrderPlaced] }.',
      );
    }
    const taken = this.subscriptions.filter(({ listener }) => listener === data.name).map(({ type }) => type);
    for (const { eventName } of types) {
      if (taken.includes(eventName)) {
        throw fail(
          `the name "${data.name}" is used twice for ${eventName} events`,
          'give each listener a name of its own.',
        );
      }
      taken.push(eventName);
    }
    this.all.push({ ...data, ...rest, types });
  }
}

function failing(label: string, location?: string): Fail {
  return (fault, fix) =>
    new VernalError(`${label} cannot listen to durable events: ${fault}.`, {
      code: 'VERNAL_INVALID_DURABLE_LISTENER',
      details: { At: location },
      facts: { listener: label },
      fix,
    });
}
