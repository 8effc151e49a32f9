import type { z } from 'zod';

/** A class that extends `DurableEvent(…)`. */
export interface DurableEventType<Event extends object = object> {
  new (...args: never[]): Event;
  /** The name that its events are stored under. */
  readonly eventName: string;
  readonly schema: z.ZodType<object>;
}

/** The third argument of {@link DurableEvent}. */
export interface DurableEventOptions<Data> {
  readonly key?: (event: Data) => string | number | bigint | undefined;
  readonly delay?: number | string;
}

/** What {@link DurableEvent} gives. */
export interface DurableEventClass<Schema extends z.ZodType<object>> {
  new (data: z.input<Schema>): Readonly<z.output<Schema>>;
  readonly eventName: string;
  readonly schema: Schema;
}

/** Makes the base class of an event that is stored when it is published. */
export function DurableEvent<Schema extends z.ZodType<object>>(
  name: string,
  schema: Schema,
  _options: DurableEventOptions<z.output<Schema>> = {},
): DurableEventClass<Schema> {
  return class {
    static readonly eventName = name;
    static readonly schema = schema;

    constructor(data: unknown) {
      Object.assign(this, schema.safeParse(data).data);
    }
  } as DurableEventClass<Schema>;
}

/** Whether a value is a class that extends `DurableEvent(…)`. */
export function isDurableEventType(value: unknown): value is DurableEventType {
  return typeof value === 'function' && 'eventName' in value;
}
