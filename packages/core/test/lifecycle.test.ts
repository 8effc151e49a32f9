import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import {
  ApplicationEventPublisher,
  ApplicationListener,
  Autowired,
  Bean,
  Component,
  Configuration,
  ContextClosedEvent,
  ContextRefreshedEvent,
  EventListener,
  Lazy,
  Order,
  PostConstruct,
  PreDestroy,
  SmartLifecycle,
} from '@vernal/core';
import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import { failureOf, newContext, start } from './support.js';

let calls;
beforeEach(() => void (calls = []));

/** Classes in which class i needs the classes listed in needs[i]. */
function graph(needs, isAsync = () => false) {
  const types = needs.map(
    (_, index) =>
      class {
        afterPropertiesSet() {
          return isAsync(index) ? setImmediate().then(() => calls.push(index)) : calls.push(index);
        }
        [Symbol.dispose]() {
          calls.push(index);
        }
      },
  );
  for (const [index, type] of types.entries()) {
    for (const [position, need] of needs[index].entries()) Autowired(types[need])(type, undefined, position);
    Component(`bean${index}`)(type);
  }
  return types;
}

describe('init and destroy callbacks', () => {
  it('run in their documented order', async () => {
    class Base {
      @PostConstruct() baseInit() {
        calls.push('base init');
      }
      @PreDestroy() baseDestroy() {
        calls.push('base destroy');
      }
    }
    class Pool extends Base {
      setBeanName(name) {
        calls.push(name);
      }
      @PostConstruct() async init() {
        await setImmediate();
        calls.push('init');
      }
      afterPropertiesSet() {
        calls.push('afterPropertiesSet');
      }
      open() {
        calls.push('open');
      }
      afterSingletonsInstantiated() {
        calls.push('all');
      }
      @PreDestroy() async stop() {
        await setImmediate();
        calls.push('destroy');
      }
      end() {
        calls.push('end');
      }
    }
    @Configuration()
    class Pools {
      @Bean({ initMethod: 'open', destroyMethod: 'end' }) pool(): Pool {
        return new Pool();
      }
    }
    await (await start([Pools])).close();
    expect(calls).toEqual([
      'pool',
      'base init',
      'init',
      'afterPropertiesSet',
      'open',
      'all',
      'destroy',
      'base destroy',
      'end',
    ]);
  });

  it('close what is disposable or has close(), once, and nothing else', async () => {
    class Closeable {
      constructor(readonly name = 'component') {}
      close() {
        calls.push(this.name);
      }
    }
    @Component()
    class Controller {
      destroy(id) {
        calls.push(`deleted ${id}`);
      }
      close() {
        calls.push('not from a @Bean method');
      }
    }
    @Component()
    class Both {
      async [Symbol.asyncDispose]() {
        calls.push('async');
      }
      [Symbol.dispose]() {
        calls.push('sync');
      }
    }
    @Configuration()
    class Things {
      @Bean() inferred(): Closeable {
        return new Closeable('inferred');
      }
      @Bean() same(): Closeable {
        return this.inferred();
      }
      @Bean({ destroyMethod: '' }) kept(): Closeable {
        return new Closeable('kept');
      }
    }
    await (await start([Controller, Both, Things])).close();
    expect(calls).toEqual(['inferred', 'async']);
  });

  it('create each bean after its needs and close in reverse, for any graph', async () => {
    const graphs = fc.array(
      fc.record({ picks: fc.array(fc.nat(), { maxLength: 3 }), place: fc.nat(), isAsync: fc.boolean() }),
      { maxLength: 12 },
    );
    await fc.assert(
      fc.asyncProperty(graphs, async (nodes) => {
        calls = [];
        const needs = nodes.map(({ picks }, index) => (index === 0 ? [] : picks.map((pick) => pick % index)));
        const types = graph(needs, (index) => nodes[index].isAsync);
        const registration = [...nodes.keys()].sort((a, b) => nodes[a].place - nodes[b].place);
        const expected = new Set();
        const visit = (index) => {
          needs[index].forEach(visit);
          expected.add(index);
        };
        registration.forEach(visit);
        await (await start(registration.map((index) => types[index]))).close();
        expect(calls).toEqual([...expected, ...[...expected].reverse()]);
      }),
      { seed: 20, numRuns: 200 },
    );
  });

  it('start and close a chain of 10,000', async () => {
    const order = [...Array(10_000).keys()];
    const context = await start(
      graph(
        order.map((index) => (index < 9999 ? [index + 1] : [])),
        (index) => index % 1000 === 0,
      ),
    );
    await context.close();
    expect(calls).toEqual([...order.toReversed(), ...order]);
  });

  it('close a bean before one that it reached lazily', async () => {
    @Component()
    class Store {
      @PreDestroy() close() {
        calls.push('store');
      }
    }
    @Component()
    class Writer {
      constructor(@Lazy() readonly store: Store) {}
      @PreDestroy() close() {
        calls.push('writer');
      }
    }
    await (await start([Writer, Store])).close();
    expect(calls).toEqual(['writer', 'store']);
  });

  it('close the first bean when the second fails to start, and keep the cause', async () => {
    const cause = new Error('refused');
    @Component()
    class First {
      timer = setInterval(() => {}, 1000);
      @PreDestroy() close() {
        clearInterval(this.timer);
        calls.push('closed');
      }
    }
    @Component()
    class Second {
      @PostConstruct() async open() {
        throw cause;
      }
    }
    expect(await failureOf([First, Second])).toMatchObject({ code: 'VERNAL_BEAN_CREATION', beanName: 'second', cause });
    expect(calls).toEqual(['closed']);
  });

  it('go on past a destroy that fails or hangs, and do nothing the second time', async () => {
    @Component()
    class Good {
      @PreDestroy() close() {
        calls.push('good');
      }
    }
    @Component()
    class Hanging {
      @PreDestroy() close() {
        return new Promise(() => {});
      }
    }
    @Component()
    class Failing {
      @PreDestroy() close() {
        throw new Error('stuck');
      }
    }
    const context = await start([Good, Hanging, Failing], { shutdownTimeout: 20 });
    context.getBean(Good);
    await Promise.all([context.close(), context.close()]);
    await context.close();
    expect([calls, context.closeErrors.map(({ code }) => code)]).toEqual([
      ['good'],
      ['VERNAL_CLOSE_FAILED', 'VERNAL_CLOSE_TIMEOUT'],
    ]);
    expect(() => context.getBean(Good)).toThrow('the context is closed');
  });

  it('stop a start that is closed half way', async () => {
    @Component()
    class Slow {
      @PostConstruct() async open() {
        void context.close();
        await setImmediate();
      }
      @PreDestroy() close() {
        calls.push('closed');
      }
    }
    @Component()
    class Never {
      constructor() {
        calls.push('made');
      }
    }
    const context = newContext([Slow, Never]);
    await expect(context.refresh()).rejects.toThrow('closed before it had started');
    expect(calls).toEqual(['closed']);
  });
});

describe('SmartLifecycle', () => {
  const phased = (name, phase, overrides = {}) => {
    class Phased extends SmartLifecycle {
      async start() {
        calls.push(`start ${name}`);
      }
      async stop() {
        calls.push(`stop ${name}`);
      }
      getPhase() {
        return phase;
      }
    }
    Object.assign(Phased.prototype, overrides);
    Component(name)(Phased);
    return Phased;
  };

  it('starts by phase and stops in reverse', async () => {
    await (
      await start([phased('late', 5), phased('manual', 0, { isAutoStartup: () => false }), phased('early', -5)])
    ).close();
    expect(calls).toEqual(['start early', 'start late', 'stop late', 'stop early']);
  });

  it('stops what had started when a later start fails', async () => {
    const error = await failureOf([
      phased('first', 1),
      phased('second', 2, { start: () => Promise.reject(new Error('taken')) }),
    ]);
    expect([error.code, calls]).toEqual(['VERNAL_LIFECYCLE_FAILED', ['start first', 'stop first']]);
  });

  it('is told when the deadline has passed', async () => {
    const context = await start(
      [phased('server', 0, { stop: (deadline) => once(deadline, 'abort').then(() => calls.push('forced')) })],
      { shutdownTimeout: 20 },
    );
    await context.close();
    expect([calls, context.closeErrors]).toEqual([['start server', 'forced'], []]);
  });
});

describe('events', () => {
  class Placed {}
  class Rushed extends Placed {}

  it('reach listeners by type and in order, from refresh to close', async () => {
    @Component()
    class Shop {
      constructor(readonly events: ApplicationEventPublisher) {}
      @PostConstruct() open() {
        return this.events.publishEvent(new Placed());
      }
      @EventListener() @Order(2) second(event: Placed) {
        calls.push(`second ${event.constructor.name}`);
      }
      @EventListener(Rushed) @Order(1) async first() {
        await setImmediate();
        calls.push('first');
      }
      @EventListener(ContextRefreshedEvent, ContextClosedEvent) life(event) {
        calls.push(event.constructor.name);
      }
    }
    const context = await start([Shop]);
    await context.publishEvent(new Rushed());
    await context.close();
    expect(calls).toEqual(['second Placed', 'ContextRefreshedEvent', 'first', 'second Rushed', 'ContextClosedEvent']);
  });

  it("reach a lazy listener bean, whose failure is the publisher's", async () => {
    @Component()
    @Lazy()
    class Strict extends ApplicationListener {
      onApplicationEvent(event) {
        if (event instanceof Placed) throw new Error('sold out');
      }
    }
    await expect((await start([Strict])).publishEvent(new Placed())).rejects.toThrow('sold out');
  });

  it('need a type', async () => {
    @Component()
    class Vague {
      @EventListener() hear(_event: { id: number }) {}
    }
    expect(await failureOf([Vague])).toMatchObject({ code: 'VERNAL_UNKNOWN_TYPE' });
  });
});
