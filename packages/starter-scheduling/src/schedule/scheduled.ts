import { type Annotation, defineAnnotation, token } from '@vernal/core';

/** The bean that runs `@Scheduled` methods. */
export const Scheduler = token('scheduler');

/**
 * The attributes of `@Scheduled`. A time is in milliseconds, or is a duration such as `'30s'`. Every text may hold
 * placeholders.
 */
export interface ScheduledOptions {
  /** Six fields, from the second to the day of the week, or a macro such as `@daily`. `'-'` turns the job off. */
  readonly cron?: string | undefined;
  /** The time zone of `cron`, such as `'Europe/Paris'`. By default it is the machine's. */
  readonly zone?: string | undefined;
  /** The time from one start to the next. */
  readonly fixedRate?: number | string | undefined;
  /** The time from the end of one run to the start of the next. */
  readonly fixedDelay?: number | string | undefined;
  /** The time before the first run. Given alone, the method runs once. */
  readonly initialDelay?: number | string | undefined;
  /** The name of a lock that all processes share, so that each tick runs in only one of them. */
  readonly lock?: string | undefined;
}

/**
 * Runs a method of a singleton on a schedule. It never overlaps itself, and a failure does not end the schedule.
 * ```ts
 * @Scheduled({ cron: '0 0 3 * * *', zone: 'UTC', lock: 'purge' }) async purge(): Promise<void> { … }
 * ```
 */
export const Scheduled: Annotation<ScheduledOptions, [options: ScheduledOptions]> = defineAnnotation<ScheduledOptions>(
  'Scheduled',
  {
    targets: ['method'],
    requires: () => ({ type: Scheduler, fix: 'add @EnableScheduling() to a configuration class.' }),
  },
);
