import { constants } from 'node:os';
import type { ApplicationContext, Logger } from '@vernal/core';

const SIGNALS = ['SIGTERM', 'SIGINT'] as const;
/** Ctrl-C under `npm start` arrives twice, from the terminal and from npm, and that is one request. */
const ECHO_WINDOW = 1000;
/** How long stray timers and other signal handlers may keep the process alive once every context has closed. */
const EXIT_GRACE = 500;

type Signal = (typeof SIGNALS)[number];

/** An application that the process should close before it ends. */
export interface Hooked {
  readonly context: ApplicationContext;
  readonly logger: Logger;
  isReady: boolean;
  /** Set when a signal has begun to close it. */
  signal?: Signal;
}

// One set of handlers serves every application in the process, and goes when the last one has closed.
const applications = new Set<Hooked>();
let signalledAt: number | undefined;

/** Closes the context on SIGTERM and SIGINT, and when the process has nothing left to do. */
export function addShutdownHook(application: Hooked): void {
  if (applications.size === 0) {
    for (const signal of SIGNALS) process.on(signal, onSignal);
    process.on('beforeExit', onIdle);
  }
  applications.add(application);
}

export function removeShutdownHook(application: Hooked): void {
  if (!applications.delete(application) || applications.size > 0) return;
  process.off('beforeExit', onIdle);
  if (signalledAt === undefined) for (const signal of SIGNALS) process.off(signal, onSignal);
}

/** What a shell reports for a process that the signal killed. */
export function exitCodeOfSignal(signal: Signal): number {
  return 128 + constants.signals[signal];
}

function onSignal(signal: Signal): void {
  if (signalledAt !== undefined) {
    if (performance.now() - signalledAt > ECHO_WINDOW) process.exit(exitCodeOfSignal(signal));
    return;
  }
  signalledAt = performance.now();
  for (const application of applications) {
    application.signal = signal;
    application.logger.info(`Closing, because of ${signal}`);
    // Work that was cut short must not look like work that was done.
    if (!application.isReady) process.exitCode = exitCodeOfSignal(signal);
  }
  void closeAll().then(() => setTimeout(() => process.exit(), EXIT_GRACE).unref());
}

function onIdle(): void {
  for (const { isReady, logger } of applications) {
    if (isReady) continue;
    logger.error('Start-up cannot finish: a bean, listener or runner awaits a promise that nothing will settle.');
    process.exit(1);
  }
  void closeAll();
}

async function closeAll(): Promise<void> {
  for (const { context } of [...applications].reverse()) {
    await context.close();
    if (context.closeErrors.length > 0) process.exitCode ||= 1;
  }
}
