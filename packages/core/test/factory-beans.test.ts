import { setImmediate } from 'node:timers/promises';
import { Bean, BeanDefinitionBuilder, Component, Configuration, EventListener, FactoryBean, Lazy } from '@vernal/core';
import { expect, it } from 'vitest';
import { failureOf, newContext, start } from './support.js';

class Clock {}

it.each([true, false])('stands for its product, with isSingleton() %s', async (isSingleton) => {
  @Component('clock')
  class ClockFactory extends FactoryBean {
    async getObject() {
      return new Clock();
    }
    getObjectType() {
      return Clock;
    }
    isSingleton() {
      return isSingleton;
    }
  }
  @Component()
  class User {
    constructor(
      readonly clock: Clock,
      readonly factory: ClockFactory,
    ) {}
  }
  const context = await start([User, ClockFactory]);
  const { clock, factory } = context.getBean(User);
  expect([clock instanceof Clock, context.getType('clock'), factory === context.getBean('&clock')]).toEqual([
    true,
    Clock,
    true,
  ]);
  expect(clock === (await context.getBeanAsync('clock'))).toBe(isSingleton);
});

class Generic extends FactoryBean {
  constructor(readonly type) {
    super();
  }
  getObject() {
    return new this.type();
  }
  getObjectType() {
    return this.type;
  }
}

it("learns its product's type from the definition's values", async () => {
  const context = newContext([]);
  context.registerBeanDefinition(
    'clock',
    BeanDefinitionBuilder.genericBeanDefinition(Generic).addConstructorArgValue(Clock).getBeanDefinition(),
  );
  await context.refresh();
  expect(context.getBeanNamesForType(Clock)).toEqual(['clock']);
});

it("stops start-up if its product's type cannot be known", async () => {
  @Configuration()
  class Factories {
    @Bean() clock(): Generic {
      return new Generic(Clock);
    }
  }
  expect(await failureOf([Factories])).toMatchObject({ code: 'VERNAL_UNKNOWN_TYPE' });
});

it.each([
  [true, 'ready', 1],
  [true, 'still starting', 1],
  [false, 'ready', 3],
  [false, 'still starting', 3],
])(
  'with isSingleton() %s and a factory that is %s, three callers at once get %i',
  async (isSingleton, state, count) => {
    @Component('clock')
    @Lazy()
    class ClockFactory extends FactoryBean {
      afterPropertiesSet = () => setImmediate();
      getObject = () => setImmediate(new Clock());
      getObjectType = () => Clock;
      override isSingleton = () => isSingleton;
    }
    const context = await start([ClockFactory]);
    if (state === 'ready') await context.getBeanAsync('&clock');
    const clocks = await Promise.all([1, 2, 3].map(() => context.getBeanAsync(Clock)));
    expect([new Set(clocks).size, clocks[2]]).toEqual([count, expect.any(Clock)]);
  },
);

it.each([
  ['at once', () => new Clock()],
  ['later', () => setImmediate(new Clock())],
])("gives the context's product, made %s, to a @Bean method that calls getObject()", async (_, make) => {
  class ClockFactory extends FactoryBean {
    #zone = 'UTC';
    getObject = make;
    getObjectType = () => Clock;
    zone() {
      return this.#zone;
    }
  }
  @Configuration()
  class Config {
    @Bean(Array) async before() {
      return [await this.clock().getObject(), this.clock().zone(), this.clock() instanceof ClockFactory];
    }
    @Bean() clock(): ClockFactory {
      return new ClockFactory();
    }
    @Bean(Array) after() {
      return [this.clock().getObject() instanceof Promise];
    }
  }
  const context = await start([Config]);
  const [clock, ...facts] = context.getBean('before');
  expect(clock).toBe(context.getBean(Clock));
  expect([facts, context.getBean('after')]).toEqual([['UTC', true], [make() instanceof Promise]]);
});

it('has a product that may listen to events, and hears each once although it has two names', async () => {
  class Ear {
    readonly heard = [];
    @EventListener() hear(event: Clock) {
      this.heard.push(event);
    }
  }
  @Configuration()
  class Aliases {
    @Bean() same(ear: Ear): Ear {
      return ear;
    }
  }
  const context = newContext([Aliases]);
  const definition = BeanDefinitionBuilder.genericBeanDefinition(Generic).addConstructorArgValue(Ear);
  context.registerBeanDefinition('ear', definition.getBeanDefinition());
  await context.refresh();
  await context.publishEvent(new Clock());
  expect(context.getBean('ear').heard).toEqual([expect.any(Clock)]);
});

it('gives the factory itself by an alias of &name', async () => {
  class Maker extends FactoryBean {
    getObjectType = () => Date;
    getObject = () => new Date();
  }
  const context = newContext([Maker]);
  context.registerAlias('&maker', 'workshop');
  await context.refresh();
  expect(context.getBean('workshop')).toBeInstanceOf(Maker);
});
