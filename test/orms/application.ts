import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  AnnotationConfigApplicationContext,
  type Class,
  Environment,
  Logger,
  MapPropertySource,
  ResourceLoader,
  Service,
} from '@vernal/core';
import { migration } from '../fixtures/orms/clients/columns.js';
import type { Dialect } from '../fixtures/orms/clients/orm.js';
import {
  DataSourceAutoConfiguration,
  MigrationAutoConfiguration,
  Transactional,
  TransactionalEventListener,
  TransactionAutoConfiguration,
} from '../fixtures/orms/data.js';

export const boom = new Error('boom');

export class Saved {
  constructor(readonly action: () => Promise<unknown>) {}
}

@Service()
export class Work {
  /** Not async, so that a lazy query is returned as it is. */
  @Transactional()
  run<T>(work: () => PromiseLike<T>): Promise<T> {
    return work() as Promise<T>;
  }

  @Transactional({ readOnly: true })
  read<T>(work: () => PromiseLike<T>): Promise<T> {
    return work() as Promise<T>;
  }

  @TransactionalEventListener()
  async afterCommit(event: Saved): Promise<void> {
    await event.action();
  }
}

export class Warnings extends Logger {
  readonly lines: string[] = [];

  log(level: string, message: string): void {
    if (this.isEnabled(level)) this.lines.push(message);
  }

  isEnabled(level: string): boolean {
    return level === 'warn' || level === 'error';
  }

  named(): Logger {
    return this;
  }
}

/** `starters` come after the data starter's auto-configurations, and `own` before. */
export async function start(
  dialect: Dialect,
  url: string,
  { starters = [] as Class[], own = [] as Class[], logger = new Warnings(), properties = {} },
) {
  const root = mkdtempSync(join(tmpdir(), 'vernal-orms-'));
  mkdirSync(join(root, 'db/migration'), { recursive: true });
  writeFileSync(join(root, 'db/migration/V1__tables.sql'), migration(dialect));
  const context = new AnnotationConfigApplicationContext({
    environment: new Environment([new MapPropertySource('test', { 'spring.datasource.url': url, ...properties })]),
    resourceLoader: new ResourceLoader(root),
    logger,
  });
  context.register(...own, Work, DataSourceAutoConfiguration, MigrationAutoConfiguration, TransactionAutoConfiguration);
  context.register(...starters);
  await context.refresh().finally(() => rmSync(root, { recursive: true }));
  return context;
}

/** A promise that the test resolves. */
export function gate() {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}

/** The `code` of what it rejects with, or of that error's cause, since each ORM wraps errors in its own way. */
export function codeOf(failing: PromiseLike<unknown>): PromiseLike<unknown> {
  return failing.then(
    () => 'no failure',
    (error) => error.code ?? error.cause?.code ?? error,
  );
}
