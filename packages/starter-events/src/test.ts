import { setTimeout as sleep } from 'node:timers/promises';
import { type BeanFactory, runInContextScope, VernalError } from '@vernal/core';
import { sql } from 'kysely';
import { type DurableEventType, restoreEvent } from './api/durable-event.js';
import { DeliveryService } from './delivery/delivery-service.js';
import { NOBODY } from './store/routing.js';
import { type EventRow, EventTable, STATE, type State } from './store/table.js';

/** The options of {@link awaitEvents}. */
export interface AwaitEventsOptions {
  /** In milliseconds. The default is 10,000. */
  readonly timeout?: number;
  /** Whether to deliver delayed events at once. By default they are left waiting. */
  readonly skipDelays?: boolean;
  /** Whether events may end as failed. By default that rejects. */
  readonly allowFailures?: boolean;
}

interface Unfinished extends Pick<EventRow, 'event_type'> {
  readonly id: number;
  readonly listener: string;
  readonly state: State;
  readonly attempts: number;
  readonly last_error: string | null;
  readonly wait: number;
}

const CHECK_INTERVAL = 10;
const SKIPPED_AT_ONCE = 1000;

/**
 * Resolves once the application's listeners have handled every committed event, and those that they published in turn.
 * The pauses between attempts are skipped.
 */
export async function awaitEvents(context: BeanFactory, options: AwaitEventsOptions = {}): Promise<void> {
  const { timeout = 10_000, skipDelays = false, allowFailures = false } = options;
  const delivery = await context.getBeanAsync(DeliveryService);
  const deadline = performance.now() + timeout;
  await runInContextScope(async () => {
    for (;;) {
      const rows = await unfinishedIn(delivery);
      const failed = rows.filter(({ state }) => state === 'failed');
      if (failed.length > 0 && !allowFailures) {
        throw notHandled('Some events have failed.', failed, 'correct the listener, or pass { allowFailures: true }.');
      }
      const isDelayed = ({ state, attempts, wait }: Unfinished): boolean =>
        state === 'waiting' && attempts === 0 && wait > 0;
      const pending = rows.filter((row) => row.state !== 'failed' && (skipDelays || !isDelayed(row)));
      if (pending.length === 0) return;
      if (performance.now() > deadline) {
        throw notHandled(
          `Some events are unhandled after ${timeout} ms.`,
          pending,
          'find what they wait for, or pass a longer timeout.',
        );
      }
      const early = pending.filter(({ state, wait }) => state === 'waiting' && wait > 0).slice(0, SKIPPED_AT_ONCE);
      const { table } = delivery;
      await table.update(
        early.map(({ id }) => id),
        sql`due_at = ${table.now}`,
        sql`${STATE} = 'waiting'`,
      );
      await delivery.pollNow();
      await sleep(CHECK_INTERVAL);
    }
  });
}

/** The stored events of a class, oldest first. One whose transaction rolled back is not among them. */
export async function publishedEvents<Event extends object>(
  context: BeanFactory,
  type: DurableEventType<Event>,
): Promise<Event[]> {
  const table = await context.getBeanAsync(EventTable);
  const rows = await table.rows<EventRow>(
    sql`select event_id, payload, payload_types from vernal_events where event_type = ${type.eventName} order by id`,
  );
  const byId = new Map(rows.map((row) => [row.event_id, row]));
  return Array.from(byId.values(), (row) => restoreEvent(type, { json: row.payload, types: row.payload_types }));
}

/** A blocked event is left out: the one that holds its key decides whether to wait. */
async function unfinishedIn({ table, listeners: { subscriptions } }: DeliveryService): Promise<Unfinished[]> {
  const rows = await table.rows<Unfinished>(sql`
    select id, listener, event_type, state, attempts, last_error, due_at - ${table.now} as wait from vernal_events
    where state in ('unrouted', 'new', 'released', 'waiting', 'running', 'suspect', 'failed')`);
  return rows.filter((row) =>
    subscriptions.some(({ listener, type }) => type === row.event_type && [listener, NOBODY].includes(row.listener)),
  );
}

function notHandled(summary: string, rows: readonly Unfinished[], fix: string): VernalError {
  const lines = rows
    .slice(0, 10)
    .map((row) => `${row.event_type} for ${row.listener}: ${row.last_error?.replaceAll('\n', '\n  ') ?? row.state}`);
  return new VernalError(summary, {
    code: 'VERNAL_EVENTS_NOT_HANDLED',
    details: { Event: lines },
    fix,
  });
}
