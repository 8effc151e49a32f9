import {
  Bean,
  BeanDefinitionBuilder,
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryPostProcessor,
  BeanPostProcessor,
  Component,
  Configuration,
  ContextCheck,
  FactoryBean,
  EventListener,
  Order,
  PostConstruct,
  PriorityOrdered,
  Scope,
  VernalError,
} from '@vernal/core';
import { describe, expect, it } from 'vitest';
import { failureOf, newContext, start } from './support.js';

class Clock {}

describe('post-processors', () => {
  it('run registry, factory and bean processors, each in priority, ordered, rest order', async () => {
    const calls = [];
    const tiers = (Role, method, label) =>
      [['rest'], ['second', Order(2)], ['first', Order(1)], ['priority', Order(9), [PriorityOrdered]]].map(
        ([name, order, provides]) => {
          const type = class extends Role {
            [method](_, beanName) {
              if (label !== 'bean' || beanName === 'clock') calls.push(`${label} ${name}`);
            }
          };
          order?.(type);
          Component({ name: `${label} ${name}`, provides })(type);
          return type;
        },
      );
    await start([
      Clock,
      ...tiers(BeanPostProcessor, 'postProcessAfterInitialization', 'bean'),
      ...tiers(BeanFactoryPostProcessor, 'postProcessBeanFactory', 'factory'),
      ...tiers(BeanDefinitionRegistryPostProcessor, 'postProcessBeanDefinitionRegistry', 'registry'),
    ]);
    expect(calls).toEqual(
      ['registry', 'factory', 'bean'].flatMap((label) =>
        ['priority', 'first', 'second', 'rest'].map((name) => `${label} ${name}`),
      ),
    );
  });

  it('may add a configuration class and change the type of a definition', async () => {
    class Atomic extends Clock {}
    @Configuration()
    class Late {
      @Bean() zone(): string {
        return 'UTC';
      }
    }
    @Component()
    class Editor extends BeanDefinitionRegistryPostProcessor {
      async postProcessBeanDefinitionRegistry(registry) {
        registry.registerBeanDefinition('late', BeanDefinitionBuilder.genericBeanDefinition(Late).getBeanDefinition());
      }
      postProcessBeanFactory(beanFactory) {
        beanFactory.getBeanDefinition('clock').type = Atomic;
      }
    }
    @Component()
    class User {
      constructor(readonly clock: Atomic) {}
    }
    const context = await start([Clock, Editor, User]);
    expect([context.getBean(User).clock, context.getBean('zone')]).toStrictEqual([new Atomic(), 'UTC']);
  });

  it('may replace a bean, around its init callbacks', async () => {
    const calls = [];
    @Component()
    class Real {
      @PostConstruct() init() {
        calls.push('init');
      }
    }
    @Component()
    class User {
      constructor(readonly real: Real) {}
    }
    @Component()
    class Wrapper extends BeanPostProcessor {
      postProcessBeforeInitialization(bean) {
        if (bean instanceof Real) calls.push('before');
      }
      async postProcessAfterInitialization(bean) {
        return bean instanceof Real ? { wrapped: bean } : bean;
      }
    }
    const context = await start([User, Real, Wrapper]);
    expect(context.getBean(User).real).toStrictEqual({ wrapped: new Real() });
    expect(calls).toEqual(['before', 'init']);
  });

  it('report the faults of a check with the wiring faults', async () => {
    @Component()
    class Strict extends ContextCheck {
      check = () => [new VernalError('No.', { code: 'MINE' })];
    }
    @Component()
    class User {
      constructor(readonly clock: Clock) {}
    }
    expect((await failureOf([User, Strict])).errors.map(({ code }) => code)).toEqual(['VERNAL_NO_SUCH_BEAN', 'MINE']);
  });
});

describe('a bean post-processor', () => {
  const processor = (postProcessAfterInitialization) =>
    Object.assign(new (class Wrapper extends BeanPostProcessor {})(), { postProcessAfterInitialization });

  it('is named if it throws, and the bean that it refused is closed before those it uses', async () => {
    const closed = [];
    @Component()
    class Pool {
      destroy = () => closed.push('pool');
    }
    @Component()
    class Poller {
      constructor(readonly pool: Pool) {}
      destroy = () => closed.push('poller');
    }
    const context = newContext([Poller, Pool]);
    context.addBeanPostProcessor(
      processor((_, name) => (name === 'poller' ? Promise.reject(new Error('no')) : undefined)),
    );
    await expect(context.refresh()).rejects.toMatchObject({
      beanName: 'poller',
      cause: { message: 'no' },
      fix: expect.stringContaining('Wrapper.postProcessAfterInitialization()'),
    });
    expect(closed).toEqual(['poller', 'pool']);
  });

  it("leaves a singleton's listener working if it hides the method, and is told of a prototype's", async () => {
    const heard = [];
    class Ear {
      @EventListener() hear(event: Clock) {
        heard.push(event);
      }
    }
    @Scope('prototype')
    class PassingEar extends Ear {}
    const context = newContext([Ear, PassingEar]);
    context.addBeanPostProcessor(processor((bean) => ({ bean })));
    await context.refresh();
    await expect(context.publishEvent(new Clock())).rejects.toThrow('PassingEar listens to events with hear()');
    expect(heard).toHaveLength(1);
  });

  it('reaches the prototypes that are made after it is added', async () => {
    @Scope('prototype')
    class Ticket {
      constructor(readonly clock: Clock) {}
    }
    const context = await start([Ticket, Clock]);
    expect([context.getBean(Ticket), context.getBean(Ticket)]).toEqual([expect.any(Ticket), expect.any(Ticket)]);
    context.addBeanPostProcessor(processor(() => 'replaced'));
    expect(context.getBean(Ticket)).toBe('replaced');
  });
});

describe('definitions', () => {
  it('carry arguments, properties, references and callbacks', async () => {
    const calls = [];
    class Pool {
      constructor(
        readonly url,
        readonly clock,
      ) {}
      setSize(size) {
        calls.push(`size ${size}`);
      }
      open() {
        calls.push('open');
      }
      drain() {
        calls.push('drain');
      }
    }
    const context = newContext([Clock]);
    const builder = BeanDefinitionBuilder.genericBeanDefinition(Pool)
      .addConstructorArgValue('${kept}')
      .addConstructorArgReference('clock');
    builder
      .addPropertyValue('size', 4)
      .addPropertyReference('spare', Clock)
      .setInitMethodName('open')
      .setDestroyMethodName('drain');
    context.registerBeanDefinition('pool', builder.getBeanDefinition());
    await context.refresh();
    expect(Object.entries(context.getBean(Pool))).toStrictEqual(
      Object.entries({ url: '${kept}', clock: new Clock(), spare: new Clock() }),
    );
    expect(() => context.registerBeanDefinition('late', builder.getBeanDefinition())).toThrow(
      'the graph has been checked',
    );
    await context.close();
    expect(calls).toEqual(['size 4', 'open', 'drain']);
  });

  it('can be checked without creating a bean', async () => {
    let made = 0;
    @Component()
    class User {
      constructor(readonly clock: Clock) {
        made++;
      }
    }
    const context = newContext([User, Clock]);
    await context.check();
    expect([made, context.describeBeans()[0].dependencies]).toEqual([0, ['clock']]);
    await context.refresh();
    expect(made).toBe(1);
  });
});

describe('replaceBean', () => {
  @Component('clock')
  class ClockFactory extends FactoryBean<Clock> {
    constructor() {
      super();
      throw new Error('built');
    }
    getObject = () => new Clock();
    getObjectType = () => Clock;
  }

  it('keeps the type of a bean that is never built', async () => {
    const fake = {};
    const context = newContext([ClockFactory]);
    context.addBeanFactoryPostProcessor({
      postProcessBeanFactory(beans) {
        beans.getBeanDefinition('clock').objectType = Clock;
        beans.replaceBean('clock', fake);
      },
    });
    await context.refresh();
    expect(context.getBean(Clock)).toBe(fake);
  });

  it('is refused once the graph is checked', async () => {
    const context = await start([Clock]);
    expect(() => context.replaceBean('clock', {})).toThrow('too late');
  });
});
