import { AsyncLocalStorage } from 'node:async_hooks';
import {
  Async,
  AsyncUncaughtExceptionHandler,
  Bean,
  Component,
  Configuration,
  EnableAsync,
  EventListener,
  type MethodMetadata,
  PostConstruct,
  PreDestroy,
  RequestContext,
  TaskExecutor,
} from '@vernal/core';
import { describe, expect, it } from 'vitest';
import {
  failureOf,
  gate,
  RecordingLogger,
  settle,
  start,
  type TestContextOptions,
} from '../../../test/support/contexts.js';

@EnableAsync()
class App {}

@Component()
class Worker {
  isClosed = false;
  @Async() async run<T>(work: () => T | Promise<T>): Promise<T> {
    return work();
  }
  @PreDestroy() close() {
    this.isClosed = true;
  }
}

const ONE_AT_A_TIME = { 'spring.task.execution.pool.core-size': '1', 'spring.task.execution.pool.queue-capacity': '2' };
const fail = (): never => {
  throw new Error('broken');
};

async function startWorker(options?: TestContextOptions, ...more: (new () => object)[]) {
  const logger = new RecordingLogger();
  const context = await start([App, Worker, ...more], { logger, ...options });
  return { context, logger, worker: context.getBean(Worker) };
}

it('runs the method after the caller has gone on, and gives its result', async () => {
  const { worker } = await startWorker();
  const seen: string[] = [];
  const result = worker.run(() => seen.push('task'));
  await Promise.resolve();
  seen.push('caller');
  expect([await result, seen]).toEqual([2, ['caller', 'task']]);
});

it("keeps each caller's request id and nothing else of its context, also for a task that waited", async () => {
  const { worker } = await startWorker({ properties: ONE_AT_A_TIME });
  const transaction = new AsyncLocalStorage<string>();
  const look = () => {
    const seen = [RequestContext.current?.id, RequestContext.current?.constructor, transaction.getStore()];
    transaction.enterWith('left behind');
    return seen;
  };
  class WebRequest extends RequestContext {}
  const calls = ['a', 'b'].map((id) => new WebRequest(id).run(() => transaction.run('open', () => worker.run(look))));
  expect(await Promise.all([...calls, worker.run(look)])).toEqual([
    ['a', RequestContext, undefined],
    ['b', RequestContext, undefined],
    [undefined, undefined, undefined],
  ]);
});

it('queues in order up to its limit, and then rejects with its name and limit', async () => {
  const { worker, context } = await startWorker({ properties: ONE_AT_A_TIME });
  const { opened, open } = gate();
  const started: number[] = [];
  const calls = [1, 2, 3].map((id) => worker.run(() => (started.push(id), opened)));
  await expect(worker.run(fail)).rejects.toMatchObject({
    code: 'VERNAL_TASK_REJECTED',
    message: expect.stringMatching(/"vernal.taskExecutor" is full.* limit of 2/),
  });
  await settle();
  expect([started, context.getBean(TaskExecutor).queueSize]).toEqual([[1], 2]);
  open();
  await Promise.all(calls);
  expect([started, context.getBean(TaskExecutor).activeCount]).toEqual([[1, 2, 3], 0]);
});

it('uses the named executor, and the built-in one when no other is the default', async () => {
  @Configuration()
  class Executors {
    @Bean() mail(): TaskExecutor {
      return new TaskExecutor({ concurrency: 1, queueCapacity: 0 });
    }
    @Bean() reports(): TaskExecutor {
      return new TaskExecutor();
    }
    @Async('mail') async send() {}
  }
  const { context, worker } = await startWorker({}, Executors);
  const executors = context.getBean(Executors);
  const outcomes = await Promise.allSettled([executors.send(), executors.send(), worker.run(() => 1)]);
  expect(outcomes).toMatchObject([{ status: 'fulfilled' }, { reason: { executor: 'mail' } }, { value: 1 }]);
});

it("steps aside for the application's executor", async () => {
  @Configuration()
  class Executors {
    @Bean() own(): TaskExecutor {
      return new TaskExecutor();
    }
  }
  expect((await startWorker({}, Executors)).context.getBeanNamesForType(TaskExecutor)).toEqual(['own']);
});

it('does not hold up the publisher of an event, or give it the failure of the listener', async () => {
  const { opened, open } = gate();
  class Placed {}
  class Listener {
    @EventListener(Placed) @Async() async on() {
      await opened;
      fail();
    }
  }
  const { context, logger } = await startWorker({}, Listener);
  await context.publishEvent(new Placed());
  open();
  await expect.poll(() => logger.messages('error')).toEqual([expect.stringContaining('Listener.on() failed')]);
});

describe('a failure', () => {
  it('reaches a caller who waits, and nobody else', async () => {
    const { worker, logger } = await startWorker();
    await expect(worker.run(fail)).rejects.toThrow('broken');
    await worker.run(fail).catch(() => {});
    await settle();
    expect(logger.lines).toEqual([]);
  });

  it.each([
    ['dropped', (call: Promise<unknown>) => call],
    ['chained with no catch', (call: Promise<unknown>) => call.then(() => {}).finally(() => {})],
  ])('is logged once, under the request id, when the promise is %s', async (_, use) => {
    const { worker, logger } = await startWorker();
    new RequestContext('r1').run(() => void use(worker.run(fail)));
    await settle();
    expect(logger.lines).toMatchObject([
      {
        message: expect.stringContaining('Worker.run() failed'),
        requestId: 'r1',
        fields: { error: { message: 'broken' } },
      },
    ]);
  });

  it('goes to the handler bean, and is logged if that fails too', async () => {
    @Component()
    class Handler extends AsyncUncaughtExceptionHandler {
      readonly seen: unknown[] = [];
      async handleUncaughtException(error: Error, method: MethodMetadata, args: readonly unknown[]) {
        if (this.seen.push([error.message, method.toString(), args]) > 1) fail();
      }
    }
    const { worker, logger, context } = await startWorker({}, Handler);
    void worker.run(fail);
    await settle();
    expect([context.getBean(Handler).seen, logger.lines]).toEqual([[['broken', 'Worker.run()', [fail]]], []]);
    void worker.run(fail);
    await settle();
    expect(logger.messages('error')).toHaveLength(2);
  });
});

describe('shutdown', () => {
  it('drains the queue, and what its tasks add, before beans are closed', async () => {
    const { worker, context } = await startWorker({ properties: ONE_AT_A_TIME });
    const wereClosed: boolean[] = [];
    const note = async () => {
      await settle();
      wereClosed.push(worker.isClosed);
    };
    void worker.run(note);
    void worker.run(() => void worker.run(note));
    await context.close();
    expect([wereClosed, context.closeErrors]).toEqual([[false, false], []]);
    await expect(worker.run(note)).rejects.toThrow('has shut down');
  });

  it.each(['first', 'second'] as const)('lets a task of the %s executor hand work to the other', async (name) => {
    @Configuration()
    class Executors {
      @Bean() first(): TaskExecutor {
        return new TaskExecutor();
      }
      @Bean() second(): TaskExecutor {
        return new TaskExecutor();
      }
    }
    const context = await start([App, Executors]);
    const own = context.getBean(name, TaskExecutor);
    const other = context.getBean(name === 'first' ? 'second' : 'first', TaskExecutor);
    const task = own.execute(() => settle().then(() => other.execute(() => 'done')));
    expect(await Promise.all([task, context.close()])).toEqual(['done', undefined]);
  });

  it('rejects what is still queued at the deadline', async () => {
    const { worker, context } = await startWorker({ properties: ONE_AT_A_TIME, shutdownTimeout: 20 });
    void worker.run(() => gate().opened);
    const queued = worker.run(() => 'ran').catch((error: Error) => error.message);
    await context.close();
    expect(await queued).toContain('has shut down');
    expect(context.closeErrors).toMatchObject([{ code: 'VERNAL_CLOSE_TIMEOUT' }]);
  });
});

describe('start-up', () => {
  it('runs a task that an init callback waits for', async () => {
    @Component()
    class Eager {
      answer = 0;
      @PostConstruct() async init() {
        this.answer = await this.compute();
      }
      @Async() async compute() {
        return 42;
      }
    }
    expect((await start([Eager, App])).getBean(Eager).answer).toBe(42);
  });

  it('stops when the feature is not enabled', async () => {
    expect(await failureOf([Worker])).toMatchObject({
      code: 'VERNAL_FEATURE_NOT_ENABLED',
      fix: expect.stringContaining('@EnableAsync()'),
    });
  });

  it('names each method that returns no promise or names no executor', async () => {
    @Component()
    class Faulty {
      @Async() nothing(): void {}
      @Async() inferred() {
        return 1;
      }
      @Async('mial') async misspelt() {}
      @Async() declared(): Promise<void> {
        return Promise.resolve();
      }
      @Bean() mail(): TaskExecutor {
        return new TaskExecutor();
      }
    }
    expect(await failureOf([App, Faulty])).toMatchObject({
      errors: [
        { method: 'Faulty.nothing()' },
        { method: 'Faulty.inferred()' },
        { method: 'Faulty.misspelt()', fix: 'did you mean "mail"?' },
      ],
    });
  });

  it('goes by the async keyword under a compiler that emits no metadata', async () => {
    class Bare {
      async run() {
        return 'ran';
      }
    }
    Async()(Bare.prototype, 'run');
    expect(await (await start([App, Bare])).getBean(Bare).run()).toBe('ran');
  });

  it.each(['0', '1.5', 'many'])('refuses a pool size of %s', async (size) => {
    const { message } = await failureOf([App], { properties: { 'spring.task.execution.pool.max-size': size } });
    expect(message).toContain('spring.task.execution.pool.max-size must be a whole number');
  });
});
