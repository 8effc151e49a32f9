import { EventEmitter } from 'node:events';
import {
  ApplicationContext,
  ApplicationEventPublisher,
  Autowired,
  Bean,
  BeanScope,
  Component,
  Configuration,
  DependsOn,
  Environment,
  Lazy,
  Logger,
  ObjectProvider,
  Order,
  PreDestroy,
  Primary,
  Qualifier,
  Resource,
  Scope,
  Service,
  token,
  Value,
} from '@vernal/core';
import { describe, expect, it } from 'vitest';
import { failureOf, newContext, start } from './support.js';

abstract class Rule {}
@Component()
@Order(2)
class Late extends Rule {}
@Component()
@Order(1)
class Early extends Rule {}
class Mailer {}

describe('constructor injection', () => {
  it("matches the qualifier of a bean's class or superclass, unless the bean has one of its own", async () => {
    @Qualifier('fast')
    class Cache {}
    class Inherits extends Cache {}
    @Qualifier('slow')
    class Overrides extends Cache {}
    @Configuration()
    class Caches {
      @Bean() made(): Cache {
        return new Cache();
      }
      @Bean() @Qualifier('slow') relabelled(): Cache {
        return new Cache();
      }
    }
    @Component()
    class User {
      constructor(@Autowired({ type: Cache, as: 'map' }) @Qualifier('fast') readonly caches: Map<string, Cache>) {}
    }
    const context = await start([User, Inherits, Overrides, Caches]);
    expect([...context.getBean(User).caches.keys()]).toEqual(['inherits', 'made']);
  });

  it('prefers the bean that a qualifier names to one that inherits that qualifier', async () => {
    @Qualifier('fast')
    class Cache {}
    class Inherits extends Cache {}
    @Component('fast')
    class Named extends Cache {}
    @Component()
    class User {
      constructor(@Qualifier('fast') readonly cache: Cache) {}
    }
    expect((await start([User, Inherits, Named])).getBean(User).cache).toBeInstanceOf(Named);
  });

  it('serves every shape of injection point', async () => {
    const Region = token<string>('region');
    @Configuration()
    class Settings {
      @Bean(Region) region() {
        return 'eu';
      }
    }
    @Service()
    class Billing {
      constructor(
        readonly early: Early,
        @Autowired(Region) readonly region: string,
        @Autowired([Rule]) readonly rules: Rule[],
        @Autowired(Rule) readonly byName: Map<string, Rule>,
        @Autowired({ type: Mailer, required: false }) readonly mailer: Mailer | undefined,
        @Autowired([Mailer]) readonly mailers: Mailer[],
        @Qualifier('late') readonly late: Rule,
        @Value('${retries:${fallback:3}}') readonly retries: number,
      ) {}
    }
    const context = await start([Late, Early, Settings, Billing]);
    const [early, late] = [context.getBean(Early), context.getBean(Late)];
    expect(Object.entries(context.getBean(Billing))).toStrictEqual(
      Object.entries({
        early,
        region: 'eu',
        rules: [early, late],
        byName: new Map([
          ['late', late],
          ['early', early],
        ]),
        mailer: undefined,
        mailers: [],
        late,
        retries: 3,
      }),
    );
  });

  it('matches what a bean provides, and prefers the primary one', async () => {
    const Named = token<object>('named');
    @Service({ name: 'other', provides: [Rule, Named] })
    @Primary()
    class Unrelated {}
    const context = await start([Early, Unrelated]);
    expect(context.getBean(Rule)).toBe(context.getBean('other'));
    expect(context.getBean(Named)).toBeInstanceOf(Unrelated);
    expect([...context.getBeansOfType(Rule).keys()]).toEqual(['early', 'other']);
  });

  it("matches a bean's own qualifier, and passes over a bean that is no candidate", async () => {
    @Configuration()
    class Mailers {
      @Bean() @Qualifier('fast') one(): Mailer {
        return new Mailer();
      }
      @Bean({ autowireCandidate: false }) two(): Mailer {
        return new Mailer();
      }
    }
    @Component()
    class User {
      constructor(
        readonly plain: Mailer,
        @Qualifier('fast') readonly fast: Mailer,
        @Resource('two') readonly named: Mailer,
      ) {}
    }
    const context = await start([Mailers, User]);
    const { plain, fast, named } = context.getBean(User);
    expect([plain === context.getBean('one'), fast === plain, named === context.getBean('two')]).toEqual([
      true,
      true,
      true,
    ]);
  });

  it('gives a composite the other beans of its type', async () => {
    @Component()
    @Primary()
    class All extends Rule {
      constructor(@Autowired([Rule]) readonly rules: Rule[]) {
        super();
      }
    }
    expect((await start([All, Early])).getBean(All).rules).toEqual([expect.any(Early)]);
  });

  it('injects the context, its environment, its publisher and a logger', async () => {
    @Component()
    class Curious {
      constructor(
        readonly context: ApplicationContext,
        readonly environment: Environment,
        readonly events: ApplicationEventPublisher,
        readonly logger: Logger,
      ) {}
    }
    const context = await start([Curious]);
    const bean = context.getBean(Curious);
    expect([bean.context === context, bean.environment === context.environment, bean.events === context]).toEqual([
      true,
      true,
      true,
    ]);
    expect(bean.logger).toBeInstanceOf(Logger);
  });

  it('uses an inherited constructor, but not the options of a built-in base', async () => {
    @Component()
    class Base {
      constructor(readonly early: Early) {}
    }
    @Component()
    class Inheriting extends Base {}
    class Own extends Base {
      constructor() {
        super(new Early());
      }
    }
    @Component()
    class Emitter extends EventEmitter {}
    const context = await start([Early, Inheriting, Own, Emitter]);
    expect(context.getBean(Inheriting).early).toBe(context.getBean(Early));
    expect(context.getBean(Own).early).not.toBe(context.getBean(Early));
    expect(context.getBean(Emitter)).toBeInstanceOf(EventEmitter);
  });
});

describe('field and setter injection', () => {
  it('fills inherited and own members, and keeps the default of a missing optional one', async () => {
    class Base {
      @Autowired() early!: Rule;
    }
    @Component()
    class Child extends Base {
      @Resource() late!: Rule;
      @Autowired({ required: false }) mailer: Mailer = 'default';
      @Value('${flags}', [Boolean]) flags!: boolean[];
      calls = [];
      @Autowired() connect(early: Early, @Value('${big}') big: bigint) {
        this.calls.push([early, big, this.late]);
      }
      @Value('${name}') setName(name: string) {
        this.calls.push(name);
      }
    }
    const context = await start([Early, Late, Child], {
      properties: { flags: 'on, false', big: '9007199254740993', name: ' 007 ' },
    });
    const [early, late] = [context.getBean(Early), context.getBean(Late)];
    expect(Object.entries(context.getBean(Child))).toStrictEqual(
      Object.entries({
        early,
        late,
        mailer: 'default',
        flags: [true, false],
        calls: [[early, 9007199254740993n, late], ' 007 '],
      }),
    );
  });

  it('fills the members of a subclass that a @Bean method returns', async () => {
    class Smtp extends Mailer {
      @Autowired() early!: Early;
    }
    @Configuration()
    class Mail {
      @Bean() mailer(): Mailer {
        return new Smtp();
      }
    }
    const context = await start([Mail, Early]);
    expect(context.getBean(Smtp).early).toBe(context.getBean(Early));
    expect(context.getType('mailer')).toBe(Smtp);
  });

  it.each(['', 'abc', '9007199254740993', 'Infinity'])(
    'refuses "%s" for a number, without printing it',
    async (text) => {
      @Component()
      class Pool {
        @Value('${size}') size!: number;
      }
      const error = await failureOf([Pool], { properties: { size: text } });
      expect(error).toMatchObject({ code: 'VERNAL_INVALID_VALUE', key: 'size' });
      expect(error.message).toMatch(/^Pool \(field size\) needs a number, and the value of size is something else\./);
    },
  );
});

describe('laziness and scopes', () => {
  it('creates a lazy bean on first use, after what it depends on', async () => {
    const made = [];
    @Component()
    @Lazy()
    class First {
      constructor() {
        made.push('first');
      }
    }
    @Component()
    @Lazy()
    @DependsOn('first')
    class Second {
      constructor() {
        made.push('second');
      }
    }
    const context = await start([Second, First]);
    expect(made).toEqual([]);
    context.getBean(Second);
    expect(made).toEqual(['first', 'second']);
  });

  it('breaks a cycle with @Lazy, and reaches #private members through it', async () => {
    @Component()
    class Hen {
      constructor(@Lazy() @Autowired(() => Egg) readonly egg) {}
    }
    @Component()
    class Egg {
      #size = 3;
      constructor(readonly hen: Hen) {}
      size() {
        return this.#size;
      }
    }
    const { egg } = (await start([Hen, Egg])).getBean(Hen);
    expect([egg.size(), egg instanceof Egg, egg.hen instanceof Hen]).toEqual([3, true, true]);
  });

  it('makes a new prototype for every use, with its callbacks each time', async () => {
    @Component()
    @Scope('prototype')
    class Part {
      constructor(readonly early: Early) {}
    }
    @Component()
    @Scope('prototype')
    class Whole {
      ready = false;
      constructor(
        readonly a: Part,
        readonly b: Part,
      ) {}
      afterPropertiesSet() {
        this.ready = true;
      }
    }
    const context = await start([Early, Part, Whole]);
    const wholes = [1, 2, 3].map(() => context.getBean(Whole));
    const parts = [...wholes.flatMap(({ a, b }) => [a, b]), context.getBean(Part), context.getBean(Part)];
    expect(new Set(parts).size).toBe(8);
    expect(new Set(parts.map(({ early }) => early))).toEqual(new Set([context.getBean(Early)]));
    expect(wholes.map(({ ready }) => ready)).toEqual([true, true, true]);
  });

  it('lets a provider find beans later', async () => {
    @Component()
    class User {
      constructor(
        @Autowired(Rule) readonly rules: ObjectProvider<Rule>,
        @Autowired({ type: Mailer, as: 'provider' }) readonly mailer,
      ) {}
    }
    const { rules, mailer } = (await start([User, Late, Early])).getBean(User);
    expect([...rules]).toStrictEqual([new Early(), new Late()]);
    expect([rules.getIfUnique(), mailer.getIfAvailable()]).toEqual([undefined, undefined]);
    expect(() => rules.getObject()).toThrow(expect.objectContaining({ code: 'VERNAL_NO_UNIQUE_BEAN' }));
    await expect(mailer.getObjectAsync()).rejects.toMatchObject({ code: 'VERNAL_NO_SUCH_BEAN' });
  });

  it('makes an async lazy bean once for concurrent callers, and tries again after a failure', async () => {
    let attempts = 0;
    @Configuration()
    class Mail {
      @Bean(Mailer) @Lazy() async mailer() {
        await Promise.resolve();
        if (++attempts === 1) throw new Error('not yet');
        return new Mailer();
      }
    }
    const context = await start([Mail]);
    await expect(context.getBeanAsync(Mailer)).rejects.toThrow('not yet');
    expect(() => context.getBean(Mailer)).toThrow(expect.objectContaining({ code: 'VERNAL_ASYNC_BEAN' }));
    const [a, b] = await Promise.all([context.getBeanAsync(Mailer), context.getBeanAsync('mailer')]);
    expect([a === b, a === context.getBean(Mailer), attempts]).toEqual([true, true, 2]);
  });

  it('does not mistake a bean with a then() for a promise', async () => {
    class Query {
      // oxlint-disable-next-line unicorn/no-thenable
      then() {
        throw new Error('awaited');
      }
    }
    @Configuration()
    class Queries {
      @Bean(Mailer) async mailer() {
        return new Mailer();
      }
      @Bean() query(_mailer: Mailer): Query {
        return new Query();
      }
    }
    @Component()
    class User {
      constructor(readonly query: Query) {}
    }
    expect((await start([User, Queries])).getBean(User).query).toBeInstanceOf(Query);
  });
});

describe('a custom scope', () => {
  class TenantScope extends BeanScope {
    tenant = 'a';
    stored = new Map();
    callbacks = [];
    get(name, create) {
      if (!this.stored.has(this.tenant + name)) this.stored.set(this.tenant + name, create());
      return this.stored.get(this.tenant + name);
    }
    remove(name) {
      this.stored.delete(this.tenant + name);
    }
    registerDestructionCallback(_name, callback) {
      this.callbacks.push(callback);
    }
  }
  @Component()
  @Scope('tenant')
  class Cart {
    items = [];
    @PreDestroy() empty() {
      this.items.length = 0;
    }
  }

  it('gives a singleton the current instance through @Lazy', async () => {
    @Component()
    class Shop {
      constructor(@Lazy() readonly cart: Cart) {}
    }
    const scope = new TenantScope();
    const context = newContext([Shop, Cart]);
    context.registerScope('tenant', scope);
    await context.refresh();
    const { cart } = context.getBean(Shop);
    cart.items.push('tea');
    scope.tenant = 'b';
    expect(cart.items).toEqual([]);
    scope.tenant = 'a';
    expect(cart.items).toEqual(['tea']);
    await scope.callbacks[0]();
    expect(cart.items).toEqual([]);
  });

  it('refuses a singleton that would keep one instance, even through a prototype', async () => {
    @Component()
    @Scope('prototype')
    class Till {
      constructor(readonly cart: Cart) {}
    }
    @Component()
    class Shop {
      constructor(readonly till: Till) {}
    }
    const context = newContext([Shop, Till, Cart]);
    context.registerScope('tenant', new TenantScope());
    await expect(context.refresh()).rejects.toMatchObject({
      code: 'VERNAL_SCOPE_MISMATCH',
      path: ['shop', 'till', 'cart'],
    });
  });

  it('must be registered', async () => {
    expect(await failureOf([Cart])).toMatchObject({ code: 'VERNAL_UNKNOWN_SCOPE' });
  });
});

it('keeps two classes of one name apart', async () => {
  const declare = () => {
    @Configuration()
    class Twin {}
    return Twin;
  };
  const [First, Second] = [declare(), declare()];
  const context = await start([First, Second, First]);
  const names = context.getBeanDefinitionNames();
  expect(names.map((name) => context.getBean(name).constructor)).toEqual([First, Second]);
  expect(() => context.getBean('twin')).toThrow(
    expect.objectContaining({ code: 'VERNAL_NO_UNIQUE_BEAN', candidates: names }),
  );
});
