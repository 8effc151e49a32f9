import { type ApplicationContext, Autowired, BeanPostProcessor, Component, Import, Lazy, Scope } from '@vernal/core';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { failureOf, newContext, start } from './support.js';

const KINDS = ['plain', 'lazy', 'prototype', 'aware', 'initialized', 'async', 'field'];

/** Class i takes the classes `needs[i]`, as the compiler would record them. A `field` class takes the last one later. */
function classesOf(needs, { kindOf = () => 'plain', log = [], failing } = {}) {
  const types = needs.map((_, index) => {
    const type = class {
      constructor(...args) {
        if (index === failing) throw new Error('refused');
        this.args = args;
        log.push(`new ${index}`);
      }
    };
    return Object.defineProperty(type, 'name', { value: `C${index}` });
  });
  types.forEach((type, index) => {
    const kind = kindOf(index);
    const parameters = needs[index].map((need) => types[need]);
    const ready = () => void log.push(`ready ${index}`);
    if (kind === 'lazy') Lazy()(type);
    if (kind === 'prototype') Scope('prototype')(type);
    if (kind === 'aware') type.prototype.setBeanName = ready;
    if (kind === 'initialized') type.prototype.afterPropertiesSet = ready;
    if (kind === 'async') type.prototype.afterPropertiesSet = () => Promise.resolve().then(ready);
    if (kind === 'field' && parameters.length > 0) Autowired(parameters.pop())(type.prototype, 'field');
    Reflect.metadata('design:paramtypes', parameters)(type);
    Component()(type);
  });
  return types;
}

/** What plain recursion would log, and the beans that it was making if one fails. */
function expectedOf(needs, registration, kindOf, failing) {
  const log = [];
  const made = new Set();
  const path = [];
  const make = (index) => {
    if (made.has(index)) return true;
    const kind = kindOf(index);
    const later = kind === 'field' ? needs[index].slice(-1) : [];
    path.push(`c${index}`);
    if (!needs[index].slice(0, needs[index].length - later.length).every(make) || index === failing) return false;
    log.push(`new ${index}`);
    if (!later.every(make)) return false;
    if (['aware', 'initialized', 'async'].includes(kind)) log.push(`ready ${index}`);
    if (kind !== 'prototype') made.add(index);
    path.pop();
    return true;
  };
  registration.filter((index) => !['lazy', 'prototype'].includes(kindOf(index))).every(make);
  return { log, path };
}

const graphs = fc
  .array(
    fc.record({
      picks: fc.array(fc.nat(), { maxLength: 3 }),
      place: fc.nat(),
      kind: fc.oneof(fc.constant('plain'), fc.constantFrom(...KINDS)),
    }),
    { minLength: 1, maxLength: 12, size: 'max' },
  )
  .map((nodes) => ({
    needs: nodes.map(({ picks }, index) => (index === 0 ? [] : picks.map((pick) => pick % index))),
    registration: [...nodes.keys()].sort((a, b) => nodes[a].place - nodes[b].place),
    kinds: nodes.map(({ kind }) => kind),
  }));

describe('beans of every kind', () => {
  it('are made depth first in registration order, and a failure names the way to it', async () => {
    await fc.assert(
      fc.asyncProperty(graphs, fc.nat(20), async ({ needs, registration, kinds }, failing) => {
        const log = [];
        const kindOf = (index) => kinds[index];
        const types = classesOf(needs, { kindOf, log, failing });
        const path = await start(registration.map((index) => types[index])).then(
          () => [],
          (error) => error.path,
        );
        expect({ log, path }).toEqual(expectedOf(needs, registration, kindOf, failing));
      }),
      { seed: 31, numRuns: 1000 },
    );
  });

  it('are timed by performance.now(), even a fake one', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    onTestFinished(() => void vi.useRealTimers());
    const context = await start(classesOf([[], [0]], { kindOf: (index) => (index === 1 ? 'field' : 'plain') }));
    const still = { start: performance.now(), end: performance.now() };
    expect(context.describeBeans().map(({ timing }) => timing)).toEqual([still, still]);
  });

  it('are given what a post-processor put in the place of a bean', async () => {
    await fc.assert(
      fc.asyncProperty(graphs, async ({ needs, registration }) => {
        const types = classesOf(needs);
        const context = newContext(registration.map((index) => types[index]));
        context.addBeanPostProcessor(
          new (class extends BeanPostProcessor {
            postProcessAfterInitialization = (bean) => ({ wrapped: bean });
          })(),
        );
        await context.refresh();
        needs.forEach((needed, index) => {
          const { args } = context.getBean(`c${index}`).wrapped;
          expect(args.map((arg, at) => arg === context.getBean(`c${needed[at]}`))).toEqual(needed.map(() => true));
        });
      }),
      { seed: 32, numRuns: 100 },
    );
  });
});

describe('classes with only a constructor', () => {
  it.each([
    ['itself', [[0]], 'C0 -> C0'],
    ['each other', [[1], [2], [1]], 'C1 -> C2 -> C1'],
    ['each other, beside sound ones', [[], [0, 2], [0, 3], [0, 1]], 'C1 -> C2 -> C3 -> C1'],
  ])('are refused before any is made if they need %s', async (_, needs, loop) => {
    const log = [];
    expect((await failureOf(classesOf(needs, { log }))).message).toContain(loop);
    expect(log).toEqual([]);
  });

  it.each([
    ['last', (types) => types],
    ['first', (types) => types.toReversed()],
  ])('show the way to a missing class whose users come %s', async (_, arrange) => {
    const types = classesOf([[], [], [1, 0], [1, 2], [3]]);
    expect((await failureOf(arrange(types.slice(1)))).message).toContain('C4 -> C3 -> C2 -> C0');
  });

  it.each([
    'setBeanName',
    'setBeanFactory',
    'setEnvironment',
    'setResourceLoader',
    'setApplicationEventPublisher',
    'setApplicationContext',
    'afterPropertiesSet',
    'afterSingletonsInstantiated',
  ])('have %s() called when it is their only callback', async (name) => {
    const log = [];
    const [type] = classesOf([[]], { log });
    type.prototype[name] = () => void log.push(name);
    await start([type]);
    expect(log).toEqual(['new 0', name]);
  });

  it('are told who imported them, if they were registered as well', async () => {
    const [type] = classesOf([[]]);
    const importers = [];
    type.prototype.setImportMetadata = (importer) => importers.push(importer.type);
    @Import(type)
    class App {}
    await start([type, App]);
    expect(importers).toEqual([App]);
  });

  it('see a subclass that is registered later as a second candidate', async () => {
    const [Store, User] = classesOf([[], [0]]);
    class FastStore extends Store {}
    expect((await failureOf([Store, User, FastStore])).message).toContain('"fastStore"');
  });

  it('start as a chain of 10,000 that is registered from its far end', async () => {
    const log = [];
    const order = [...Array(10_000).keys()];
    await start(
      classesOf(
        order.map((index) => (index === 0 ? [] : [index - 1])),
        { log },
      ).toReversed(),
    );
    expect(log).toEqual(order.map((index) => `new ${index}`));
  });

  it('may not look up, while they are made, a bean that is waiting for them', async () => {
    @Component()
    class Inner {
      setApplicationContext(context: ApplicationContext) {
        context.getBean('outer');
      }
    }
    @Component()
    class Outer {
      constructor(readonly inner: Inner) {}
    }
    expect((await failureOf([Outer, Inner])).message).toContain('Outer -> Inner -> Outer');
  });

  it.each([
    ['itself', [0, 1, 2]],
    ['a bean that needs it', [0, 2, 1]],
  ])('wait for a bean that was begun earlier when the turn comes to %s', async (_, registration) => {
    const log = [];
    const types = classesOf([[], [], [1]], { log, kindOf: (index) => (index === 1 ? 'async' : 'plain') });
    types[0].prototype.setApplicationContext = (context) => void context.getBeanAsync(types[1]);
    await start(registration.map((index) => types[index]));
    expect(log).toEqual(['new 0', 'new 1', 'ready 1', 'new 2']);
  });

  it('are made once if they are looked up while they wait for an async bean', async () => {
    const log = [];
    const types = classesOf([[], [0], [1]], { log });
    let release;
    const isWaiting = new Promise((resolve) => {
      types[0].prototype.afterPropertiesSet = () => new Promise((done) => resolve((release = done)));
    });
    const context = newContext(types.toReversed());
    const refreshed = context.refresh();
    await isWaiting;
    const lookedUp = context.getBeanAsync(types[1]);
    release();
    await refreshed;
    expect(await lookedUp).toBe(context.getBean(types[2]).args[0]);
    expect(log).toEqual(['new 0', 'new 1', 'new 2']);
  });

  it('make a bean only once if it is looked up before its turn', async () => {
    const log = [];
    const types = classesOf([[], [], [0, 1]], { log });
    types[0].prototype.setApplicationContext = (context) => context.getBean(types[1]);
    const context = await start(types.toReversed());
    expect(log).toEqual(['new 0', 'new 1', 'new 2']);
    expect(context.getBean(types[2]).args[1]).toBe(context.getBean(types[1]));
  });
});
