import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import {
  AnnotationConfigApplicationContext,
  type Class,
  Environment,
  type LogFields,
  Logger,
  type LogLevel,
  MapPropertySource,
  ResourceLoader,
} from '@vernal/core';
import {
  DataSourceAutoConfiguration,
  MigrationAutoConfiguration,
  RepositoriesAutoConfiguration,
  TransactionAutoConfiguration,
} from '@vernal/starter-data';
import { onTestFinished } from 'vitest';

export type Files = Record<string, string | Buffer>;

/** A temporary folder that holds these files until the test ends. */
export function folderWith(files: Files = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-data-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export class RecordingLogger extends Logger {
  readonly lines: string[] = [];

  log(level: LogLevel, message: string, _fields?: LogFields): void {
    if (this.isEnabled(level)) this.lines.push(`${level}: ${message}`);
  }

  isEnabled(level: LogLevel): boolean {
    return level !== 'trace' && level !== 'debug';
  }

  named(): Logger {
    return this;
  }
}

export interface Setup {
  readonly url?: string;
  readonly properties?: Record<string, string>;
  /** The application's package folder. */
  readonly files?: Files;
  /** Makes a folder among the files the package folder instead. */
  readonly root?: string;
  readonly classes?: readonly Class[];
  /** Leaves out the starter's auto-configurations. */
  readonly bare?: boolean;
  readonly logger?: Logger;
}

/** A context with the classes and then the auto-configurations, in the order that boot gives them. Not yet started. */
export function contextOf({
  url,
  properties,
  files,
  root = '.',
  classes = [],
  bare,
  logger,
}: Setup): AnnotationConfigApplicationContext {
  const context = new AnnotationConfigApplicationContext({
    environment: new Environment([
      new MapPropertySource('test', { ...(url && { 'spring.datasource.url': url }), ...properties }),
    ]),
    resourceLoader: new ResourceLoader(join(folderWith(files), root)),
    logger: logger ?? new RecordingLogger(),
  });
  onTestFinished(() => context.close());
  const automatic = [
    DataSourceAutoConfiguration,
    MigrationAutoConfiguration,
    RepositoriesAutoConfiguration,
    TransactionAutoConfiguration,
  ];
  context.register(...classes, ...(bare ? [] : automatic));
  return context;
}

export async function start(setup: Setup): Promise<AnnotationConfigApplicationContext> {
  const context = contextOf(setup);
  await context.refresh();
  return context;
}

export const LEDGER_MIGRATION: Files = {
  'db/migration/V1__entries.sql': 'create table entries (name varchar(50) primary key);',
};
