import { Async, type Class, Component, contextValue, EnableAsync, Lazy, PreDestroy, Scope } from '@vernal/core';
import {
  EnableScheduling,
  LockProvider,
  Scheduled,
  type ScheduledOptions,
  ScheduledTaskHolder,
  TaskSchedulingAutoConfiguration,
} from '@vernal/starter-scheduling';
import { ApplicationContextRunner } from '@vernal/test';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  failureOf,
  gate,
  RecordingLogger,
  settle,
  start,
  type TestContextOptions,
} from '../../../test/support/contexts.js';

const START = Date.parse('2026-01-01T00:00:00.250Z');
const DAY = 86_400_000;
let runs: number[];

beforeEach(() => {
  runs = [];
  vi.useFakeTimers({ now: START, toFake: ['setTimeout', 'clearTimeout', 'Date', 'performance'] });
});
afterEach(() => void vi.useRealTimers());

@EnableScheduling()
class App {}

function job(options: ScheduledOptions, work: () => unknown = () => {}): Class {
  @Component()
  class Job {
    @Scheduled(options) run() {
      runs.push(Date.now() - START);
      return work();
    }
  }
  return Job;
}

const takes = (time: number) => () => new Promise((resolve) => setTimeout(resolve, time));

async function runsWithin(time: number, type: Class, options?: TestContextOptions): Promise<number[]> {
  const context = await start([App, type], options);
  await vi.advanceTimersByTimeAsync(time);
  await Promise.all([context.close(), vi.advanceTimersByTimeAsync(5000)]);
  return runs;
}

it.each([
  ['a rate from start to start', { fixedRate: 1000 }, 300, [0, 1000, 2000, 3000]],
  ['a rate, dropping the ticks that pass during a run', { fixedRate: '1s' }, 1200, [0, 2000]],
  ['a delay from end to start', { fixedDelay: 'PT1S' }, 300, [0, 1300, 2600]],
  ['an initial delay', { fixedRate: 1000, initialDelay: '1.5s' }, 0, [1500, 2500]],
  ['an initial delay alone', { initialDelay: 700 }, 0, [700]],
  ['a cron', { cron: '* * * * * *' }, 300, [750, 1750, 2750]],
  ['a cron, without overlapping', { cron: '* * * * * *' }, 1200, [750, 2750]],
  ['a cron in a zone', { cron: '2 0 9 * * *', zone: 'Asia/Tokyo' }, 0, [1750]],
  ['a cron that is turned off', { cron: '${job.cron:-}' }, 0, []],
  ['placeholders', { cron: '${job.cron:}', fixedRate: '${job.rate}' }, 0, [0, 2000]],
])('follows %s', async (_, options, length, expected) => {
  expect(
    await runsWithin(3400, job(options, length ? takes(length) : undefined), { properties: { 'job.rate': '2s' } }),
  ).toEqual(expected);
});

it("gives each run a context of its own, with none of the starter's values", async () => {
  const Tenant = contextValue<string>('tenant');
  const seen: unknown[] = [];
  const work = () => seen.push(Tenant.get(), (Tenant.set('own'), Tenant.get()));
  await Tenant.run('starter', () => runsWithin(1500, job({ fixedRate: 1000 }, work)));
  expect(seen).toEqual([undefined, 'own', undefined, 'own']);
});

it('waits out a delay that is longer than a timer can hold', async () => {
  expect(await runsWithin(26 * DAY, job({ initialDelay: '25d', fixedRate: '30d' }))).toEqual([25 * DAY]);
});

it('runs a cron once when the clock jumps ahead, and keeps a rate when it is set back', async () => {
  const context = await start([App, job({ cron: '0 0 * * * *' })]);
  vi.setSystemTime(START + DAY);
  await vi.advanceTimersByTimeAsync(120_000);
  await context.close();
  expect(runs.splice(0)).toHaveLength(1);
  await start([App, job({ fixedRate: 1000 })]);
  vi.setSystemTime(START - DAY);
  await vi.advanceTimersByTimeAsync(2500);
  expect(runs).toHaveLength(3);
});

it('never overlaps a method that has two schedules, and finds it in a lazy bean', async () => {
  @Lazy()
  class Twice {
    @Scheduled({ initialDelay: 100 })
    @Scheduled({ fixedRate: 1000, initialDelay: 200 })
    async run() {
      runs.push(Date.now() - START);
      await takes(500)();
    }
  }
  expect(await runsWithin(1900, Twice)).toEqual([100, 1200]);
});

it('never overlaps an @Async method', async () => {
  const { opened, open } = gate();
  @EnableAsync()
  class Later {
    @Scheduled({ fixedRate: 100 }) @Async() async run() {
      runs.push(0);
      await opened;
    }
  }
  await start([App, Later]);
  await vi.advanceTimersByTimeAsync(1000);
  await settle();
  open();
  expect(runs).toHaveLength(1);
});

it('logs a failure, goes on, and lists the task', async () => {
  const logger = new RecordingLogger();
  const fail = () => {
    if (runs.length === 1) throw new Error('thrown');
    return Promise.reject(new Error('rejected'));
  };
  const context = await start([App, job({ fixedRate: 1000 }, fail)], { logger });
  await vi.advanceTimersByTimeAsync(1500);
  expect(logger.lines).toMatchObject(
    ['thrown', 'rejected'].map((message) => ({
      message: 'The scheduled job Job.run() failed',
      fields: { error: { message } },
    })),
  );
  expect(context.getBean(ScheduledTaskHolder).getScheduledTasks()).toMatchObject([
    {
      target: 'Job.run',
      fixedRate: 1000,
      nextExecution: new Date(START + 2000),
      lastExecution: { time: new Date(START + 1000), status: 'ERROR' },
    },
  ]);
});

describe('shutdown', () => {
  it('waits for a running job before beans are closed, and leaves no timer', async () => {
    const seen: string[] = [];
    class Slow {
      @Scheduled({ fixedRate: 100 }) async run() {
        await takes(500)();
        seen.push('ran');
      }
      @PreDestroy() close() {
        seen.push('closed');
      }
    }
    const context = await start([App, Slow, job({ cron: '@yearly' })]);
    await vi.advanceTimersByTimeAsync(50);
    await Promise.all([context.close(), vi.advanceTimersByTimeAsync(2000)]);
    expect([seen, context.closeErrors, vi.getTimerCount()]).toEqual([['ran', 'closed'], [], 0]);
  });

  it('names a job that outlasts the deadline', async () => {
    const logger = new RecordingLogger();
    const context = await start([App, job({ fixedRate: 100 }, () => gate().opened)], { logger, shutdownTimeout: 100 });
    await vi.advanceTimersByTimeAsync(50);
    await Promise.all([context.close(), vi.advanceTimersByTimeAsync(2000)]);
    expect(logger.messages('warn')).toEqual([expect.stringContaining('Job.run() is still running')]);
  });

  it('stops renewing the lock of such a job, so that the process can end', async () => {
    class Granting extends LockProvider {
      acquire = async () => true;
      holdFor = async () => true;
    }
    const stuck = job({ fixedRate: 100, lock: 'stuck' }, () => gate().opened);
    const context = await start([App, Granting, stuck], { shutdownTimeout: 100 });
    await vi.advanceTimersByTimeAsync(50);
    await Promise.all([context.close(), vi.advanceTimersByTimeAsync(2000)]);
    expect([runs, vi.getTimerCount()]).toEqual([[0], 0]);
  });
});

describe('start-up', () => {
  it.each<[string, Class[], boolean, number]>([
    ['is automatic', [], true, 1],
    ['schedules once beside @EnableScheduling', [App], true, 1],
    ['schedules nothing when switched off', [], false, 0],
  ])('%s', (_, classes, enabled, count) =>
    new ApplicationContextRunner()
      .withAutoConfigurations(TaskSchedulingAutoConfiguration)
      .withUserConfigurations(...classes, job({ fixedRate: 1000 }))
      .withProperties({ 'spring.task.scheduling.enabled': enabled })
      .run(async () => {
        await vi.advanceTimersByTimeAsync(500);
        expect(runs).toHaveLength(count);
      }),
  );

  it('stops when scheduling is not enabled', async () => {
    expect((await failureOf([job({ fixedRate: 1 })])).message).toContain('add @EnableScheduling()');
  });

  it.each<[ScheduledOptions, string]>([
    [{}, 'does not say when'],
    [{ cron: '* * * * *' }, '5 of the six fields'],
    [{ cron: '@daily', zone: 'Mars/Olympus' }, '"Mars/Olympus" is not a time zone'],
    [{ cron: '@daily', fixedRate: 1 }, 'cron and fixedRate'],
    [{ cron: '@daily', initialDelay: 1 }, 'no initialDelay'],
    [{ fixedRate: 1, zone: 'UTC' }, 'only a cron has a zone'],
    [{ fixedRate: 0 }, 'fixedRate is "0"'],
    [{ fixedRate: NaN }, 'fixedRate is "NaN"'],
    [{ fixedDelay: -1 }, 'fixedDelay is "-1"'],
    [{ initialDelay: 'soon' }, 'initialDelay is "soon"'],
    [{ fixedRate: '${job.rate}' }, 'the property job.rate'],
    [{ fixedRate: 1, lock: '' }, 'name of a lock'],
    [{ fixedRate: 1, lock: true as never }, 'name of a lock'],
  ])('refuses %j', async (options, reason) => {
    expect(await failureOf([App, job(options)])).toMatchObject({
      code: 'VERNAL_INVALID_SCHEDULE',
      method: 'Job.run()',
      message: expect.stringContaining(reason),
    });
  });

  it('reports parameters, a scope, a shared lock and a missing lock store together', async () => {
    class Faulty {
      @Scheduled({ fixedRate: 1 }) needy(_id: number) {}
      @Scheduled({ fixedRate: 1, lock: 'a' }) first() {}
      @Scheduled({ fixedRate: 1, lock: 'a' }) second() {}
    }
    @Scope('prototype')
    class Many {
      @Scheduled({ fixedRate: 1 }) run() {}
    }
    const { message } = await failureOf([App, Faulty, Many]);
    for (const part of ['takes parameters', 'belongs to Faulty.first()', 'scope "prototype"', 'nowhere to keep it'])
      expect(message).toContain(part);
  });
});
