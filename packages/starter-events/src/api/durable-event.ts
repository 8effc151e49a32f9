import { type ApplicationContext, StoredEvent, storeEvent, VernalError } from '@vernal/core';
import { z } from 'zod';
import { type Payload, readPayload, writePayload } from '../format/payload.js';
import { describeIssues, storedKey, storedName, storedTime } from '../format/schemas.js';
import { storedInput } from '../format/stored-input.js';
import { type EventDraft, EventSink } from './event-sink.js';

/** A class that extends `DurableEvent(…)`. */
export interface DurableEventType<Event extends object = object> {
  new (...args: never[]): Event;
  /** The name that its events are stored under. */
  readonly eventName: string;
  readonly schema: z.ZodType<object>;
}

/** The third argument of {@link DurableEvent}. */
export interface DurableEventOptions<Data> {
  /** Each listener gets the events of one key one at a time, in order. */
  readonly key?: (event: Data) => string | number | bigint | undefined;
  /** How long after publishing an event is delivered: milliseconds, or a duration such as `'10m'`. */
  readonly delay?: number | string;
}

/** What {@link DurableEvent} gives. */
export interface DurableEventClass<Schema extends z.ZodType<object>> {
  /** Data that does not fit the schema is refused when the event is published. `delay` replaces the class's. */
  new (data: z.input<Schema>, options?: { readonly delay?: number | string }): Readonly<z.output<Schema>>;
  readonly eventName: string;
  readonly schema: Schema;
}

const declaration = z.object({
  name: storedName,
  schema: z.instanceof(z.ZodType, { error: 'Expected a zod 4 schema' }),
  options: z.strictObject({
    key: z.custom((key) => typeof key === 'function', 'Expected a function').optional(),
    delay: storedTime.optional(),
  }),
});
const routing = z.strictObject({ key: storedKey.optional(), delay: storedTime.default(0) });

class DurableEventBase extends StoredEvent {
  declare static readonly eventName: string;
  declare static readonly schema: z.ZodType<object>;
  declare static readonly eventOptions: DurableEventOptions<object>;

  readonly #input: unknown;
  readonly #parsed: z.ZodSafeParseResult<object>;
  readonly #options: object | undefined;

  constructor(input: unknown, options?: object) {
    super();
    this.#input = input;
    this.#parsed = new.target.schema.safeParse(input);
    this.#options = options;
    // Defined and not assigned, so that no key of the data can replace the prototype.
    for (const [key, value] of Object.entries(this.#parsed.data ?? {})) {
      Object.defineProperty(this, key, { value, enumerable: true });
    }
  }

  /** A subclass's constructor is passed over, since it may take other arguments. */
  static restore(type: DurableEventType, payload: Payload): object {
    const event: DurableEventBase = Reflect.construct(DurableEventBase, [readPayload(payload)], type);
    if (!event.#parsed.error) return event;
    throw invalidEvent(
      type.eventName,
      event.#parsed.error,
      'make the schema accept the events that are stored, as by a default for a new field, and send this one again. If another class has the same event name by mistake, rename one.',
    );
  }

  async [storeEvent](context: ApplicationContext): Promise<void> {
    await EventSink.storeIn(context, this.#draft());
  }

  #draft(): EventDraft {
    const { eventName, schema, eventOptions } = Object.getPrototypeOf(this).constructor as typeof DurableEventBase;
    const { data, error } = this.#parsed;
    if (error) throw invalidEvent(eventName, error, 'correct the data that the event was made from.');
    const given = Object.entries(this.#options ?? {}).filter(([, value]) => value !== undefined);
    const route = routing.safeParse({
      key: eventOptions.key?.(data),
      delay: eventOptions.delay,
      ...Object.fromEntries(given),
    });
    if (route.error) throw invalidEvent(eventName, route.error, 'correct its key or its delay.');
    const { key, delay } = route.data;
    return { type: eventName, payload: writePayload(eventName, storedInput(schema, this.#input, data)), key, delay };
  }
}

/**
 * Makes the base class of an event that is stored when it is published, in the caller's transaction.
 * ```ts
 * export class OrderPlaced extends DurableEvent('orders.placed', z.object({ id: z.int() })) {}
 * ```
 * @param name What its events are stored under, so it must never change.
 */
export function DurableEvent<Schema extends z.ZodType<object>>(
  name: string,
  schema: Schema,
  options: DurableEventOptions<z.output<Schema>> = {},
): DurableEventClass<Schema> {
  const { error } = declaration.safeParse({ name, schema, options });
  if (error) throw invalidEvent(name, error, "write extends DurableEvent('orders.placed', z.object({ … })).");
  return class extends DurableEventBase {
    static override readonly eventName = name;
    static override readonly schema = schema;
    static override readonly eventOptions = options as DurableEventOptions<object>;
  } as unknown as DurableEventClass<Schema>;
}

/** Whether a value is a class that extends `DurableEvent(…)`. */
export function isDurableEventType(value: unknown): value is DurableEventType {
  return typeof value === 'function' && value.prototype instanceof DurableEventBase;
}

export function restoreEvent<Event extends object>(type: DurableEventType<Event>, payload: Payload): Event {
  return DurableEventBase.restore(type, payload) as Event;
}

function invalidEvent(eventName: string, error: z.ZodError, fix: string): VernalError {
  return new VernalError(`The event ${eventName} is not valid.`, {
    code: 'VERNAL_INVALID_EVENT',
    details: { Why: describeIssues(error) },
    facts: { eventName, issues: error.issues },
    fix,
  });
}
