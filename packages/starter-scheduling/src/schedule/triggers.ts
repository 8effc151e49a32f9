import { type Clock, steadyClock, wallClock } from '../time/clocks.js';
import type { CronTimes } from './cron.js';

/** When a job is due, in milliseconds since 1970 on the trigger's own clock. */
export interface Trigger {
  readonly now: Clock;
  /** Called at the start with no argument, and after each tick with the time at which that was due. */
  next(previous?: number): number | undefined;
  /** The number by which all processes know the tick that is due at this time. */
  tickAt(due: number): number;
  /** How long a lock stays taken after a run. */
  readonly pause: number;
}

export function cronTrigger(times: CronTimes, clock: Clock): Trigger {
  return {
    now: clock,
    next: (previous = 0) => times(Math.max(previous, clock())),
    tickAt: (due) => due,
    pause: 0,
  };
}

/** Ticks that pass during a run are dropped. */
export function fixedRateTrigger(rate: number, initialDelay: number): Trigger {
  return {
    now: steadyClock,
    next: (previous) =>
      previous === undefined
        ? steadyClock() + initialDelay
        : previous + rate * Math.max(1, Math.ceil((steadyClock() - previous) / rate)),
    tickAt: wallClock,
    pause: 0,
  };
}

/** Processes start at different times, so they agree on ticks at whole multiples of the rate. */
export function sharedRateTrigger(rate: number, initialDelay: number, clock: Clock): Trigger {
  const tickAt = (time: number): number => time - (time % rate);
  return {
    now: clock,
    next: (previous) => (previous === undefined ? clock() + initialDelay : tickAt(Math.max(previous, clock())) + rate),
    tickAt,
    pause: 0,
  };
}

/** With no delay, it is due once. */
export function fixedDelayTrigger(delay: number | undefined, initialDelay: number, clock: Clock): Trigger {
  return {
    now: steadyClock,
    next(previous) {
      const wait = previous === undefined ? initialDelay : delay;
      return wait === undefined ? undefined : steadyClock() + wait;
    },
    tickAt: clock,
    pause: delay ?? 0,
  };
}
