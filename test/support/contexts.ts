import {
  AnnotationConfigApplicationContext,
  type Class,
  type ContextOptions,
  Environment,
  type LogFields,
  Logger,
  type LogLevel,
  MapPropertySource,
  RequestContext,
  type VernalError,
} from '@vernal/core';
import { onTestFinished } from 'vitest';

export interface LogLine {
  readonly level: LogLevel;
  readonly message: string;
  readonly fields: LogFields | undefined;
  readonly requestId: string | undefined;
}

/** Keeps every line, for a test to read. */
export class RecordingLogger extends Logger {
  readonly lines: LogLine[] = [];

  log(level: LogLevel, message: string, fields?: LogFields): void {
    this.lines.push({ level, message, fields, requestId: RequestContext.current?.id });
  }

  isEnabled(): boolean {
    return true;
  }

  named(): Logger {
    return this;
  }

  messages(level: LogLevel): string[] {
    return this.lines.filter((line) => line.level === level).map((line) => line.message);
  }
}

export interface TestContextOptions extends ContextOptions {
  readonly properties?: Readonly<Record<string, string>>;
}

/** Starts a bare context with only the given properties. It is closed when the test ends. */
export async function start(
  classes: readonly Class[],
  { properties = {}, ...options }: TestContextOptions = {},
): Promise<AnnotationConfigApplicationContext> {
  const environment = new Environment([new MapPropertySource('test', properties)]);
  const context = new AnnotationConfigApplicationContext({ environment, logger: new RecordingLogger(), ...options });
  context.register(...classes);
  onTestFinished(() => context.close());
  await context.refresh();
  return context;
}

/** The error that stops a start. */
export function failureOf(classes: readonly Class[], options?: TestContextOptions): Promise<VernalError> {
  return start(classes, options).then(
    () => Promise.reject(new Error('The context started')),
    (error: VernalError) => error,
  );
}

/** A promise that the test settles, to hold work at a chosen point. */
export function gate(): { readonly opened: Promise<void>; readonly open: () => void } {
  let open!: () => void;
  return { opened: new Promise<void>((resolve) => (open = resolve)), open };
}

/** Lets everything that is ready to run do so. */
export async function settle(): Promise<void> {
  for (let turn = 0; turn < 5; turn++) await new Promise((resolve) => setImmediate(resolve));
}
