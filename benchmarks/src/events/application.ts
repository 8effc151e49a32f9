import { fileURLToPath } from 'node:url';
import {
  AnnotationConfigApplicationContext,
  type ApplicationContext,
  Environment,
  MapPropertySource,
  ResourceLoader,
  Service,
} from '@vernal/core';
import {
  DataSourceAutoConfiguration,
  MigrationAutoConfiguration,
  TransactionAutoConfiguration,
} from '@vernal/starter-data';
import { DurableEvent, DurableEventListener, DurableEventsAutoConfiguration } from '@vernal/starter-events';
import { Kysely } from 'kysely';
import { z } from 'zod';
import { handled } from './workload.js';

export class OrderPlaced extends DurableEvent('orders.placed', z.object({ id: z.int(), writes: z.boolean() })) {}

@Service()
class Confirmations {
  constructor(private readonly db: Kysely<{ effects: { id: number } }>) {}

  @DurableEventListener({ name: 'confirm' })
  async confirm({ id, writes }: OrderPlaced): Promise<void> {
    handled();
    if (writes) await this.db.insertInto('effects').values({ id }).execute();
  }
}

/** With default settings, and none of the other starters that the benchmarks have installed. */
export async function start(url: string): Promise<ApplicationContext> {
  const context = new AnnotationConfigApplicationContext({
    environment: new Environment([new MapPropertySource('benchmark', { 'spring.datasource.url': url })]),
    resourceLoader: new ResourceLoader(
      fileURLToPath(new URL('.', import.meta.resolve('@vernal/starter-events/package.json'))),
    ),
  });
  context.register(
    Confirmations,
    DataSourceAutoConfiguration,
    MigrationAutoConfiguration,
    TransactionAutoConfiguration,
    DurableEventsAutoConfiguration,
  );
  await context.refresh();
  return context;
}
