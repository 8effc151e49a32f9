import { duration } from '@vernal/boot';
import {
  type AdvisedMethod,
  Async,
  type BeanFactory,
  Environment,
  type MethodMetadata,
  VernalError,
} from '@vernal/core';
import { z } from 'zod';
import type { RabbitProperties } from '../connection/rabbit-properties.js';
import { ProcessedMessages } from './processed-messages.js';
import { RabbitListener, type RabbitListenerOptions } from './rabbit-listener.js';

type Defaults = RabbitProperties['listener']['simple'];
type NumberName = 'concurrency' | 'prefetch' | 'attempts' | 'backoff' | 'maxBackoff' | 'timeout';

/** One `@RabbitListener()`, checked and with its placeholders resolved. */
export interface ListenerSettings extends Readonly<Record<NumberName, number>> {
  readonly queue: string;
  readonly schema: z.ZodType;
  readonly context: z.ZodObject | undefined;
  readonly multiplier: number;
  readonly deduplicate: boolean;
}

/** Leaves room for the endings of the listener's own queues. */
const LONGEST_NAME = 230;
const LONGEST_TIME = 2 ** 31 - 1;

export function readListeners(found: AdvisedMethod, beanFactory: BeanFactory, defaults: Defaults): ListenerSettings[] {
  const { method, beanName, targetClass } = found;
  const { scope } = beanFactory.getBeanDefinition(beanName);
  if (scope !== 'singleton') {
    throw invalidListener(method, `its bean has the scope "${scope}"`, 'move the method to a singleton.');
  }
  const body: unknown = Reflect.get(targetClass.prototype as object, method.methodName);
  if (method.isAnnotated(Async) || Object.prototype.toString.call(body).includes('Generator')) {
    throw invalidListener(
      method,
      'a call returns before its work is done, so its message would be acknowledged too early',
      'make it an ordinary or async method with no @Async(), and set its concurrency.',
    );
  }
  return method.getAllAnnotationAttributes(RabbitListener).map((options) => {
    const settings = new ListenerReader(method, options, beanFactory.getBean(Environment)).read(defaults);
    if (settings.deduplicate && beanFactory.getBeanNamesForType(ProcessedMessages).length === 0) {
      throw invalidListener(
        method,
        'it drops duplicates, and there is no database to record their ids in',
        'install @vernal/starter-data, and mark one data source @Primary() if there are several.',
      );
    }
    return settings;
  });
}

export function invalidListener(method: MethodMetadata, fault: string, fix: string): VernalError {
  return new VernalError(`${method.toString()} cannot listen to RabbitMQ: ${fault}.`, {
    code: 'VERNAL_AMQP_INVALID_LISTENER',
    details: { At: method.location },
    facts: { method: method.toString() },
    fix,
  });
}

class ListenerReader {
  constructor(
    private readonly method: MethodMetadata,
    private readonly options: RabbitListenerOptions,
    private readonly environment: Environment,
  ) {}

  read({ retry, ...defaults }: Defaults): ListenerSettings {
    const { schema, context, deduplicate = false } = this.options;
    const queue = this.#text('queue');
    if (!queue || Buffer.byteLength(queue) > LONGEST_NAME || queue.startsWith('amq.')) {
      this.#fail(
        'it names no usable queue',
        `give it a queue of 1 to ${LONGEST_NAME} bytes that does not begin with "amq.".`,
      );
    }
    if (typeof schema?.safeParseAsync !== 'function') {
      this.#fail('it has no schema', 'give it a zod schema, or z.unknown() to take any body.');
    }
    if (context !== undefined && !(context instanceof z.ZodObject)) {
      this.#fail('its context is not an object schema', 'name the values, as in z.object({ tenant: z.string() }).');
    }
    const concurrency = this.#count('concurrency') ?? defaults.concurrency;
    const prefetch = this.#count('prefetch') ?? Math.max(defaults.prefetch, concurrency);
    if (prefetch < concurrency) {
      this.#fail(`a prefetch of ${prefetch} cannot keep ${concurrency} calls busy`, 'raise prefetch, or leave it out.');
    }
    const backoff = this.#time('backoff') ?? retry.initialInterval;
    return {
      queue,
      schema,
      context,
      concurrency,
      prefetch,
      attempts: this.#count('attempts') ?? retry.maxAttempts,
      backoff,
      multiplier: retry.multiplier,
      maxBackoff: this.#time('maxBackoff') ?? Math.max(retry.maxInterval, backoff),
      timeout: this.#time('timeout') ?? defaults.timeout,
      deduplicate,
    };
  }

  #count(name: NumberName): number | undefined {
    const text = this.#text(name);
    if (text === undefined) return undefined;
    if (/^[1-9]\d*$/.test(text) && Number(text) <= 65_535) return Number(text);
    this.#fail(`its ${name} is ${JSON.stringify(text)}`, 'give a whole number from 1 to 65535.');
  }

  #time(name: NumberName): number | undefined {
    const text = this.#text(name);
    if (text === undefined) return undefined;
    const time = duration().safeParse(text).data;
    if (time !== undefined && time >= 1 && time <= LONGEST_TIME) return time;
    this.#fail(`its ${name} is ${JSON.stringify(text)}`, "give a time from 1 ms to 24 days, such as 500 or '30s'.");
  }

  /** An empty text counts as absent, so that `${key:}` can leave an attribute out. */
  #text(name: NumberName | 'queue'): string | undefined {
    const text = this.environment.resolvePlaceholders(String(this.options[name] ?? '')).trim();
    const missing = /\$\{([^}]*)/.exec(text)?.[1];
    if (missing !== undefined)
      this.#fail(`its ${name} needs the property ${missing}, which is not set`, `set ${missing}.`);
    return text || undefined;
  }

  #fail(fault: string, fix: string): never {
    throw invalidListener(this.method, fault, fix);
  }
}
