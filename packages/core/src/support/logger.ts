/** From the most detailed level to the most severe. */
export type LogLevel = 'trace' | 'debug' | 'info' | 'warn' | 'error';

/** Facts that go with a log line. An error belongs under `error`. */
export type LogFields = Readonly<Record<string, unknown>>;

/** Writes log lines. Inject it, and it is named after the class that asked for it. */
export abstract class Logger {
  abstract log(level: LogLevel, message: string, fields?: LogFields): void;

  abstract isEnabled(level: LogLevel): boolean;

  /** A logger with the same output and another name. */
  abstract named(name: string): Logger;

  trace(message: string, fields?: LogFields): void {
    this.log('trace', message, fields);
  }

  debug(message: string, fields?: LogFields): void {
    this.log('debug', message, fields);
  }

  info(message: string, fields?: LogFields): void {
    this.log('info', message, fields);
  }

  warn(message: string, fields?: LogFields): void {
    this.log('warn', message, fields);
  }

  error(message: string, fields?: LogFields): void {
    this.log('error', message, fields);
  }
}
