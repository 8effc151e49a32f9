// A bean's own code calls back into the context that is waiting for it. None of this may hang.
import { setImmediate, setTimeout } from 'node:timers/promises';
import {
  BeanDefinitionBuilder,
  BeanPostProcessor,
  ContextClosedEvent,
  EventListener,
  FactoryBean,
  PostConstruct,
  PreDestroy,
  Scope,
} from '@vernal/core';
import { describe, expect, it } from 'vitest';
import { newContext } from './support.js';

class Pool {}

function define(context, type, supplier?) {
  context.registerBeanDefinition(
    'pool',
    BeanDefinitionBuilder.genericBeanDefinition(type, supplier).getBeanDefinition(),
  );
}

/** Each puts `callback` where the context calls it while making the bean "pool". */
const WHILE_MAKING = {
  'an init callback': (context, callback) =>
    define(
      context,
      class extends Pool {
        afterPropertiesSet() {
          return callback();
        }
      },
    ),
  'an arrow function with a default': (context, callback) =>
    define(context, Pool, (made = new Pool()) => callback().then(() => made)),
  'a supplier': (context, callback) => define(context, Pool, () => callback().then(() => new Pool())),
  'getObject()': (context, callback) =>
    define(
      context,
      class extends FactoryBean {
        getObjectType = () => Pool;
        getObject = () => callback().then(() => new Pool());
      },
    ),
  'a post-processor': (context, callback) => {
    define(context, Pool);
    context.addBeanPostProcessor(
      new (class extends BeanPostProcessor {
        postProcessAfterInitialization = () => callback();
      })(),
    );
  },
};

describe.each(Object.entries(WHILE_MAKING))('%s that returns a promise and is not async', (_, install) => {
  it('is told of the loop if it asks for its own bean', async () => {
    const context = newContext([]);
    install(context, () => setImmediate().then(() => context.getBeanAsync('pool')));
    await expect(context.refresh()).rejects.toMatchObject({ code: 'VERNAL_BEAN_CYCLE' });
  });

  it('may await close(), which ends the start', async () => {
    const context = newContext([]);
    install(context, () => setImmediate().then(() => context.close()));
    await expect(context.refresh()).rejects.toThrow('closed before it had started');
    expect(context.closeErrors).toEqual([]);
  });
});

it('lets the code that closing runs await close(), while any other caller waits for the end', async () => {
  const calls = [];
  const context = newContext([]);
  const closeAgain = async (name) => {
    await setImmediate();
    await context.close();
    calls.push(name);
  };
  context.addApplicationListener({
    onApplicationEvent: (event) => (event instanceof ContextClosedEvent ? closeAgain('listener') : undefined),
  });
  define(context, Pool, () => ({ destroy: () => closeAgain('destroy') }));
  await context.refresh();
  void context.close();
  await closeAgain('outsider');
  expect([calls, context.closeErrors]).toEqual([['listener', 'destroy', 'outsider'], []]);
});

it('tells a post-processor of the loop although it gave no promise for the bean before', async () => {
  const context = newContext([class Earlier {}]);
  define(context, Pool);
  context.addBeanPostProcessor({
    postProcessAfterInitialization: (bean) =>
      bean instanceof Pool ? setImmediate().then(() => context.getBeanAsync('pool')) : bean,
  });
  await expect(context.refresh()).rejects.toMatchObject({ code: 'VERNAL_BEAN_CYCLE' });
});

it.each([
  ['a close callback', (begin) => ({ destroy: () => void begin() })],
  ['an async close callback', (begin) => ({ destroy: () => setImmediate().then(() => void begin()) })],
  ['an init callback', (begin) => ({ afterPropertiesSet: () => setImmediate().then(() => void begin()) })],
])('makes code that %s begins, and does not await, wait for the end of closing', async (_, make) => {
  const calls = [];
  let exited;
  class Log {
    destroy = () => setTimeout(20).then(() => calls.push('flushed'));
  }
  const context = newContext([]);
  context.registerBeanDefinition('log', BeanDefinitionBuilder.genericBeanDefinition(Log).getBeanDefinition());
  define(context, Pool, () => make(() => (exited = context.close().then(() => calls.push('exit')))));
  await Promise.allSettled([context.refresh()]);
  await context.close();
  await exited;
  expect(calls).toEqual(['flushed', 'exit']);
});

it('tells a prototype of the loop each time that it asks for itself', async () => {
  @Scope('prototype')
  class Tree {
    failure;
    constructor() {
      try {
        context.getBean(Tree);
      } catch (error) {
        this.failure = error.code;
      }
    }
  }
  const context = newContext([Tree]);
  await context.refresh();
  expect([1, 2].map(() => context.getBean(Tree).failure)).toEqual(['VERNAL_BEAN_CYCLE', 'VERNAL_BEAN_CYCLE']);
});

it('gives an event from a close callback to the listeners that are still open, and warns of the others', async () => {
  const calls = [];
  class Goodbye {}
  const listener = (name) => {
    class Listener {
      @EventListener(Goodbye) hear() {
        calls.push(`${name} heard`);
      }
      @PreDestroy() close() {
        calls.push(`${name} closed`);
      }
    }
    return Object.defineProperty(Listener, 'name', { value: name });
  };
  class Publisher {
    destroy = () => context.publishEvent(new Goodbye());
  }
  const logger = { warn: (text) => calls.push(text) };
  const context = newContext([listener('Early'), Publisher, listener('Late')], { logger });
  await context.refresh();
  await context.close();
  expect(calls).toEqual([
    'Late closed',
    'Early heard',
    "Late has closed, so it is not given Goodbye. To keep it open for longer, put @DependsOn('late') on the publisher.",
    'Early closed',
  ]);
});

it.each([
  ['synchronous', (begin) => void begin()],
  ['async', async (begin) => void begin()],
])('lets work that a finished %s callback began wait for the bean, while a later one runs', async (_, callback) => {
  let found;
  class Warmed {
    @PostConstruct() warm() {
      return callback(() => (found = setImmediate().then(() => context.getBeanAsync(Warmed))));
    }
    afterPropertiesSet = () => setImmediate().then(() => setImmediate());
  }
  const context = newContext([Warmed]);
  await context.refresh();
  expect(await found).toBe(context.getBean(Warmed));
});
