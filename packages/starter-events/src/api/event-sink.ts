import { type ApplicationContext, VernalError } from '@vernal/core';
import type { Payload } from '../format/payload.js';

/** A checked event, ready to be stored. */
export interface EventDraft {
  readonly type: string;
  readonly payload: Payload;
  readonly key: string | undefined;
  readonly delay: number;
}

export const ENABLE_EVENTS =
  'add @vernal/starter-events and @vernal/starter-data to the dependencies, with a database driver, and do not exclude DurableEventsAutoConfiguration.';

const sinks = new WeakMap<ApplicationContext, EventSink>();

/** Stores the durable events of one context. */
export abstract class EventSink {
  constructor(context: ApplicationContext) {
    sinks.set(context, this);
  }

  /** Once the sink exists this reaches it in the same tick, so that even a call that is not awaited joins its transaction. */
  static async storeIn(context: ApplicationContext, draft: EventDraft): Promise<void> {
    const sink = sinks.get(context) ?? (await context.getBeanProvider(EventSink).getIfAvailableAsync());
    if (sink) return sink.store(draft);
    throw new VernalError(`The event ${draft.type} is durable, and this application has nowhere to store it.`, {
      code: 'VERNAL_NO_EVENT_STORE',
      facts: { eventName: draft.type },
      fix: ENABLE_EVENTS,
    });
  }

  abstract store(draft: EventDraft): Promise<void>;
}
