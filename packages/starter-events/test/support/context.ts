import { join } from 'node:path';
import {
  AnnotationConfigApplicationContext,
  type Class,
  Environment,
  Logger,
  type LogLevel,
  MapPropertySource,
  RequestContext,
  ResourceLoader,
  Service,
} from '@vernal/core';
import {
  DataSourceAutoConfiguration,
  MigrationAutoConfiguration,
  TransactionAutoConfiguration,
  TransactionTemplate,
} from '@vernal/starter-data';
import {
  DurableEvent,
  DurableEventListener,
  type DurableEventListenerOptions,
  DurableEvents,
  DurableEventsAutoConfiguration,
  type EventDelivery,
} from '@vernal/starter-events';
import { Kysely, sql } from 'kysely';
import { onTestFinished } from 'vitest';
import { z } from 'zod';

export const SLOW = { timeout: 30_000, interval: 20 };

export class Noted extends DurableEvent('noted', z.object({ n: z.int(), key: z.string().optional() }), {
  key: ({ key }) => key,
}) {}

class RecordingLogger extends Logger {
  readonly lines: string[] = [];

  log(level: LogLevel, message: string): void {
    const request = RequestContext.current?.id;
    if (this.isEnabled(level)) this.lines.push(`${level}: ${request ? `[${request}] ` : ''}${message}`);
  }

  isEnabled(level: LogLevel): boolean {
    return level === 'warn' || level === 'error';
  }

  named(): Logger {
    return this;
  }
}

let listeners = 0;

/** A bean with one listener, which is named `main` and takes `Noted` unless the options say otherwise. */
export function listener<Event extends object = Noted>(
  handle: (event: Event, delivery: EventDelivery) => unknown,
  options: DurableEventListenerOptions = {},
): Class {
  @Service(`listener${++listeners}`)
  class Listener {
    @DurableEventListener({ name: 'main', classes: [Noted], ...options })
    async on(event: Event, delivery: EventDelivery): Promise<void> {
      await handle(event, delivery);
    }
  }
  return Listener;
}

export function contextOf(url: string | undefined, classes: Class[], properties = {}, shutdownTimeout?: number) {
  const logger = new RecordingLogger();
  const context = new AnnotationConfigApplicationContext({
    environment: new Environment([
      new MapPropertySource('test', {
        'spring.datasource.url': url ?? 'sqlite::memory:',
        'spring.events.delivery.poll-interval': '50ms',
        ...properties,
      }),
    ]),
    resourceLoader: new ResourceLoader(join(import.meta.dirname, '../..')),
    logger,
    shutdownTimeout,
  });
  onTestFinished(() => context.close());
  context.register(
    ...classes,
    DataSourceAutoConfiguration,
    MigrationAutoConfiguration,
    TransactionAutoConfiguration,
    DurableEventsAutoConfiguration,
  );
  return { context, log: logger.lines };
}

/** An application with a table `effects`, to which `write` adds a number. */
export async function start(...args: Parameters<typeof contextOf>) {
  const { context, log } = contextOf(...args);
  await context.refresh();
  const db = context.getBean(Kysely) as Kysely<{
    effects: { n: number };
    vernal_events: { id: number; state: string };
  }>;
  await sql`create table if not exists effects (n integer)`.execute(db);
  return {
    context,
    log,
    db,
    events: context.getBean(DurableEvents),
    transactions: context.getBean(TransactionTemplate),
    publish: (n: number, key?: string) => context.publishEvent(new Noted({ n, key })),
    write: (n: number) => db.insertInto('effects').values({ n }).execute(),
    effects: async () => (await db.selectFrom('effects').select('n').orderBy('n').execute()).map(({ n }) => n),
    states: async () =>
      (await db.selectFrom('vernal_events').select('state').orderBy('id').execute()).map(({ state }) => state),
  };
}

/** Lets a test hold a listener or a transaction at one point. */
export function gate(): { readonly opened: Promise<void>; readonly open: () => void } {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { opened, open };
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
