import { duration } from '@vernal/boot';
import { type AdvisedMethod, type BeanFactory, Environment, type MethodMetadata, VernalError } from '@vernal/core';
import type { Clock } from '../time/clocks.js';
import { type CronTimes, isTimeZone, parseCron } from './cron.js';
import type { ScheduledTask } from './scheduled-task.js';
import { Scheduled, type ScheduledOptions } from './scheduled.js';
import { cronTrigger, fixedDelayTrigger, fixedRateTrigger, sharedRateTrigger, type Trigger } from './triggers.js';

/** One `@Scheduled()`, checked and with its placeholders resolved. */
export interface Schedule {
  readonly attributes: Pick<ScheduledTask, 'cron' | 'zone' | 'fixedRate' | 'fixedDelay' | 'initialDelay' | 'lock'>;
  /** @param clock The clock that tells the date: this machine's, or for a locked job the store's. */
  readonly triggerOn: (clock: Clock) => Trigger;
}

const LONGEST_TIME = 100 * 365 * 86_400_000;

/** The schedules of a method, without those that are turned off. */
export function readSchedules({ method, beanName, targetClass }: AdvisedMethod, beanFactory: BeanFactory): Schedule[] {
  const { scope } = beanFactory.getBeanDefinition(beanName);
  if (scope !== 'singleton') {
    throw invalidSchedule(method, `its bean has the scope "${scope}"`, 'move the method to a singleton.');
  }
  const body = Reflect.get(targetClass.prototype as object, method.methodName) as Function;
  if (body.length > 0) throw invalidSchedule(method, 'it takes parameters', 'remove them, or give them defaults.');
  if (Object.prototype.toString.call(body).includes('Generator')) {
    throw invalidSchedule(
      method,
      'it is a generator, which a call does not run',
      'make it an ordinary or async method.',
    );
  }
  const reader = new ScheduleReader(method, beanFactory.getBean(Environment));
  return method.getAllAnnotationAttributes(Scheduled).flatMap((options) => reader.read(options) ?? []);
}

export function invalidSchedule(method: MethodMetadata, fault: string, fix: string): VernalError {
  return new VernalError(`${method.toString()} cannot be scheduled: ${fault}.`, {
    code: 'VERNAL_INVALID_SCHEDULE',
    details: { At: method.location },
    facts: { method: method.toString() },
    fix,
  });
}

class ScheduleReader {
  constructor(
    private readonly method: MethodMetadata,
    private readonly environment: Environment,
  ) {}

  read(options: ScheduledOptions): Schedule | undefined {
    const [cron, zone, lock] = [this.#text(options, 'cron'), this.#text(options, 'zone'), this.#lock(options)];
    const [fixedRate, fixedDelay] = [this.#time(options, 'fixedRate', 1), this.#time(options, 'fixedDelay', 0)];
    const initialDelay = this.#time(options, 'initialDelay', 0);
    const given = Object.entries({ cron, fixedRate, fixedDelay }).flatMap(([name, value]) =>
      value === undefined ? [] : name,
    );
    if (given.length > 1) this.#fail(`it has ${given.join(' and ')}`, 'keep one, or write @Scheduled() once for each.');
    if (given.length === 0 && initialDelay === undefined)
      this.#fail('it does not say when', 'give it a cron, a fixedRate or a fixedDelay.');
    if (cron !== undefined && initialDelay !== undefined)
      this.#fail('a cron has no initialDelay', 'remove initialDelay.');
    if (cron === undefined && zone !== undefined) this.#fail('only a cron has a zone', 'remove zone.');
    if (cron === '-') return undefined;

    const times = cron === undefined ? undefined : this.#cron(cron, zone);
    const wait = initialDelay ?? 0;
    const triggerOn = (clock: Clock): Trigger => {
      if (times) return cronTrigger(times, clock);
      if (fixedRate === undefined) return fixedDelayTrigger(fixedDelay, wait, clock);
      return lock ? sharedRateTrigger(fixedRate, wait, clock) : fixedRateTrigger(fixedRate, wait);
    };
    return { attributes: { cron, zone, fixedRate, fixedDelay, initialDelay, lock }, triggerOn };
  }

  #cron(expression: string, zone: string | undefined): CronTimes {
    if (zone !== undefined && !isTimeZone(zone)) {
      this.#fail(
        `${JSON.stringify(zone)} is not a time zone`,
        "use a name such as 'UTC' or 'Europe/Paris', or an offset such as 'GMT+8'.",
      );
    }
    try {
      return parseCron(expression, zone);
    } catch (error) {
      this.#fail(
        `the cron ${JSON.stringify(expression)} is invalid (${(error as Error).message.replace(/^Cron\w*: /, '')})`,
        "write second, minute, hour, day of month, month and day of week, as in '0 30 9 * * MON-FRI'.",
      );
    }
  }

  #lock(options: ScheduledOptions): string | undefined {
    const name = this.#text(options, 'lock');
    if (options.lock === undefined || (typeof options.lock === 'string' && /^[\w.:/-]{1,100}$/.test(name ?? '')))
      return name;
    this.#fail(
      `${JSON.stringify(options.lock)} cannot be the name of a lock`,
      'use up to 100 letters, digits and _ . : / -',
    );
  }

  #time(options: ScheduledOptions, name: keyof ScheduledOptions, least: number): number | undefined {
    const text = this.#text(options, name);
    if (text === undefined) return undefined;
    const time = duration().safeParse(text).data;
    if (time !== undefined && time >= least && time <= LONGEST_TIME) return Math.round(time);
    this.#fail(
      `its ${name} is ${JSON.stringify(text)}, which is not a duration from ${least} ms to 100 years`,
      "give milliseconds, or a text such as '30s', '5m' or 'PT1H'.",
    );
  }

  /** An empty text counts as absent, so that `${key:}` can leave an attribute out. */
  #text(options: ScheduledOptions, name: keyof ScheduledOptions): string | undefined {
    const text = this.environment.resolvePlaceholders(String(options[name] ?? '')).trim();
    const missing = /\$\{([^}]*)/.exec(text)?.[1];
    if (missing !== undefined)
      this.#fail(`its ${name} needs the property ${missing}, which is not set`, `set ${missing}.`);
    return text || undefined;
  }

  #fail(fault: string, fix: string): never {
    throw invalidSchedule(this.method, fault, fix);
  }
}
