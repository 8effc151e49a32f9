import {
  AllNestedConditions,
  AnyNestedCondition,
  AutoConfiguration,
  ConditionalOnBean,
  ConditionalOnBooleanProperty,
  ConditionalOnClass,
  ConditionalOnExpression,
  ConditionalOnMissingBean,
  ConditionalOnMissingClass,
  ConditionalOnNotWebApplication,
  ConditionalOnProperty,
  ConditionalOnResource,
  ConditionalOnSingleCandidate,
  ConditionalOnWebApplication,
  ConditionEvaluationReport,
  ImportAutoConfiguration,
  NoneNestedConditions,
} from '@vernal/boot';
import {
  AnnotationConfigApplicationContext,
  Bean,
  BeanDefinition,
  BeanDefinitionRegistryPostProcessor,
  type Class,
  Component,
  Conditional,
  Configuration,
  ConfigurationPhase,
  type Decorator,
  Environment,
  FactoryBean,
  Import,
  ImportBeanDefinitionRegistrar,
  MapPropertySource,
  Primary,
  Service,
  token,
} from '@vernal/core';
import { describe, expect, it } from 'vitest';

class Clock {}
class FastClock extends Clock {}

@Service()
class SystemClock extends Clock {
  constructor() {
    super();
    throw new Error('A condition must create no bean.');
  }
}

@Component()
class OtherClock extends Clock {}

@Component()
@Primary()
class MainClock extends FastClock {}

async function reportOf(classes: Class[], properties: Record<string, string> = {}): Promise<ConditionEvaluationReport> {
  await using context = new AnnotationConfigApplicationContext({
    environment: new Environment([new MapPropertySource('test', properties)]),
  });
  context.register(...classes);
  await context.check();
  return ConditionEvaluationReport.get(context);
}

/** What a condition answers for a class that is registered after `earlier`, in a bare context. */
async function answer(
  condition: Decorator,
  properties: Record<string, string> = {},
  ...earlier: Class[]
): Promise<string> {
  @Configuration()
  @condition
  class Subject {}
  const [entry] = (await reportOf([...earlier, Subject], properties)).entries;
  return `${entry!.status}: ${entry!.outcomes.map(({ message }) => message).join('; ')}`;
}

describe('@ConditionalOnProperty', () => {
  it.each([
    [{ name: 'a.b' }, {}, 'skipped: a.b is not set'],
    [{ name: 'a.b', matchIfMissing: true }, {}, 'matched: a.b is not set'],
    [{ name: 'a.b' }, { 'a.b': '' }, 'matched: a.b is ""'],
    [{ name: 'a.b' }, { 'a.b': 'FALSE ' }, 'skipped: a.b is "FALSE"'],
    [{ prefix: 'a', name: 'max-size', havingValue: 5 }, { 'a.maxSize': '5' }, 'matched: a.max-size is "5"'],
    [{ prefix: 'a.', name: 'b', havingValue: 'redis' }, { 'a.b': 'Redis' }, 'matched: a.b is "Redis"'],
    [{ name: 'a.b', havingValue: 'true' }, { 'a.b': 'yes' }, 'skipped: a.b is "yes", not "true"'],
    [{ name: ['a', 'b'] }, { a: '${c}', c: '1' }, 'skipped: b is not set'],
    [{ name: 'db.password' }, { 'db.password': 'abc' }, 'matched: db.password is "******"'],
    [{ name: 'login' }, { login: 'me/${db.password}', 'db.password': 'abc' }, 'matched: login is "me/******"'],
  ])('%j with %j is %s', async (options, properties, expected) => {
    expect(await answer(ConditionalOnProperty(options), properties)).toBe(expected);
  });

  it('has a form for switches', async () => {
    expect(await answer(ConditionalOnBooleanProperty('a'), { a: 'x' })).toBe('skipped: a is "x", not "true"');
    expect(await answer(ConditionalOnBooleanProperty({ name: 'a', havingValue: false }), { a: 'false' })).toBe(
      'matched: a is "false"',
    );
  });

  it.each([
    ['true', 'yes', 1],
    ['false', '0', 1],
    [undefined, 'Off', 1],
    ['true', 'off', 0],
    ['true', 'true', 0],
    ['on', 'yes', 0],
    [undefined, '0', 0],
  ])(
    'with havingValue %s and the value %s, gives %i warnings of a misread switch',
    async (havingValue, value, count) => {
      @Configuration()
      @ConditionalOnProperty({ name: 'a', havingValue })
      class Subject {}
      const { warnings } = await reportOf([Subject], { a: value });
      expect(warnings).toEqual(
        Array(count).fill(expect.stringMatching(/^a is ".*" \(a in test\), .* Write true or false/)),
      );
    },
  );

  it('needs a name', () => {
    expect(() => ConditionalOnProperty({ prefix: 'a' } as never)).toThrow(
      expect.objectContaining({ code: 'VERNAL_INVALID_CONDITION' }),
    );
  });
});

describe('conditions on modules, files, expressions and the kind of application', () => {
  it.each([
    [ConditionalOnClass('zod', 'node:fs'), 'matched: zod is installed and node:fs is installed'],
    [ConditionalOnClass('zod', 'not-installed'), 'skipped: not-installed is not installed'],
    [ConditionalOnClass('@vernal/core#Bean'), 'matched: @vernal/core#Bean is installed'],
    [ConditionalOnClass('@vernal/core#Pea'), 'skipped: @vernal/core#Pea is not installed'],
    [ConditionalOnMissingClass('not-installed'), 'matched: not-installed is not installed'],
    [ConditionalOnMissingClass('not-installed', 'zod'), 'skipped: zod is installed'],
    [ConditionalOnResource('classpath:${file:package.json}'), 'matched: classpath:${file:package.json} exists'],
    [ConditionalOnResource({ resources: ['classpath:absent'] }), 'skipped: classpath:absent does not exist'],
    [ConditionalOnExpression('${size:3} > 2'), 'matched: "${size:3} > 2" is true'],
    [ConditionalOnWebApplication(), 'matched: this is a web application'],
    [ConditionalOnNotWebApplication(), 'skipped: this is a web application'],
  ])('case %#', async (condition, expected) => expect(await answer(condition)).toBe(expected));

  it('is no web application when the property says none', async () => {
    expect(await answer(ConditionalOnWebApplication(), { 'spring.main.web-application-type': 'none' })).toMatch(
      /^skipped/,
    );
  });

  it('says where a malformed expression is written', async () => {
    await expect(answer(ConditionalOnExpression('1 +'))).rejects.toThrow(/On: +Subject at .*conditions\.test\.ts:\d+/);
  });
});

describe('bean conditions', () => {
  it.each([
    [ConditionalOnBean(Clock), [], 'skipped: there is no bean of type Clock'],
    [ConditionalOnBean(() => Clock), [SystemClock], 'matched: there is a bean of type Clock ("systemClock")'],
    [ConditionalOnBean(Clock, FastClock), [SystemClock], 'skipped: there is no bean of type FastClock'],
    [ConditionalOnBean({ name: 'systemClock' }), [SystemClock], 'matched: there is a bean named "systemClock"'],
    [
      ConditionalOnBean({ annotation: Service }),
      [SystemClock, OtherClock],
      'matched: there is a bean with @Service ("systemClock")',
    ],
    [ConditionalOnMissingBean(token('region')), [], 'matched: there is no bean of type region'],
    [
      ConditionalOnMissingBean(FastClock, Clock),
      [SystemClock],
      'skipped: there is a bean of type Clock ("systemClock")',
    ],
    [
      ConditionalOnMissingBean({ type: Clock, ignored: FastClock }),
      [MainClock],
      'matched: there is no bean of type Clock',
    ],
    [ConditionalOnMissingBean(), [], 'matched: there is no bean of type Subject'],
    [ConditionalOnSingleCandidate(Clock), [], 'skipped: there is no bean of type Clock'],
    [
      ConditionalOnSingleCandidate(Clock),
      [SystemClock, OtherClock],
      'skipped: there are 2 beans of type Clock ("systemClock", "otherClock"), of which no single one is primary',
    ],
    [
      ConditionalOnSingleCandidate(Clock),
      [SystemClock, MainClock],
      'matched: there are 2 beans of type Clock ("systemClock", "mainClock"), of which one is primary',
    ],
  ])('case %#', async (condition, earlier, expected) => expect(await answer(condition, {}, ...earlier)).toBe(expected));

  it("takes an async method's type from @Bean, and does not count a bean that cannot be injected", async () => {
    @Configuration()
    class Beans {
      @Bean({ autowireCandidate: false }) hidden(): Clock {
        return new Clock();
      }
      @Bean(Clock) @ConditionalOnMissingBean() async first(): Promise<Clock> {
        return new Clock();
      }
      @Bean(Clock) @ConditionalOnMissingBean() async second(): Promise<Clock> {
        return new Clock();
      }
    }
    expect(await reportOf([Beans])).toMatchObject({
      entries: [{ status: 'matched' }, { status: 'skipped' }],
      warnings: [],
    });
  });

  it('refuses to guess a type', async () => {
    @Configuration()
    class Beans {
      @Bean() @ConditionalOnMissingBean() async clock(): Promise<Clock> {
        return new Clock();
      }
    }
    await expect(reportOf([Beans])).rejects.toMatchObject({ code: 'VERNAL_INVALID_CONDITION' });
  });

  it('refuses text, an unknown attribute and a class from a module cycle', async () => {
    expect(() => ConditionalOnBean('clock' as never)).toThrow("{ name: 'bean' }");
    expect(() => ConditionalOnBean({ names: 'clock' } as never)).toThrow('no attribute "names"');
    await expect(answer(ConditionalOnMissingBean(undefined as never))).rejects.toMatchObject({
      code: 'VERNAL_MODULE_CYCLE',
    });
  });
});

describe('nested conditions', () => {
  class Any extends AnyNestedCondition {
    @ConditionalOnProperty('a') a(): void {}
    @ConditionalOnBean(Clock) clock(): void {}
  }
  class None extends NoneNestedConditions {
    @Conditional(Any) any(): void {}
  }
  @ConditionalOnProperty('b')
  class OnB {}
  class All extends AllNestedConditions {
    static readonly OnB = OnB;
    @ConditionalOnProperty('a') a(): void {}
  }

  it.each([
    [Any, {}, [], 'skipped: a is not set and there is no bean of type Clock'],
    [Any, { a: '1' }, [], 'matched: a is "1"'],
    [Any, {}, [OtherClock], 'matched: there is a bean of type Clock ("otherClock")'],
    [None, {}, [], 'matched: a is not set and there is no bean of type Clock'],
    [None, { a: '1' }, [], 'skipped: a is "1"'],
    [All, { a: '1' }, [], 'skipped: b is not set'],
    [All, { a: '1', b: '2' }, [], 'matched: a is "1" and b is "2"'],
  ])('case %#', async (condition, properties, earlier, expected) => {
    expect(await answer(Conditional(condition), properties, ...earlier)).toBe(expected);
  });

  it('refuses one with no members, and one that looks at beans too early', async () => {
    class Empty extends AllNestedConditions {}
    class Early extends AllNestedConditions {
      constructor() {
        super(ConfigurationPhase.PARSE_CONFIGURATION);
      }
      @ConditionalOnBean(Clock) clock(): void {}
    }
    await expect(answer(Conditional(Empty))).rejects.toThrow('Empty has no members');
    await expect(answer(Conditional(Early))).rejects.toThrow('one of its members looks at beans');
  });
});

describe('a later definition', () => {
  @AutoConfiguration()
  class Zone {
    @Bean() clock(): Clock {
      return new Clock();
    }
  }

  async function warningsOf(...autoConfigurations: Class[]): Promise<readonly string[]> {
    @Configuration()
    @ImportAutoConfiguration(...autoConfigurations)
    class App {}
    return (await reportOf([App])).warnings;
  }

  it('is warned about when it would have changed the answer, with how to order the two', async () => {
    @AutoConfiguration()
    @ConditionalOnBean(Clock)
    class Audit {}
    expect(await warningsOf(Audit, Zone)).toEqual([
      '@ConditionalOnBean on Audit did not match only because it was asked before "clock", a bean of type Clock, was ' +
        'defined by Zone.clock(). Put @AutoConfiguration({ after: [Zone] }) on Audit, or "before" on Zone.',
    ]);
  });

  it("is not warned about when it is a FactoryBean from the class's own registrar or post-processor", async () => {
    class ClockFactory extends FactoryBean {
      getObject() {
        return new Clock();
      }
      getObjectType() {
        return Clock;
      }
    }
    class Scanner extends BeanDefinitionRegistryPostProcessor {
      postProcessBeanDefinitionRegistry(registry) {
        registry.registerBeanDefinition('scanned', new BeanDefinition(ClockFactory));
      }
    }
    for (const type of [ClockFactory, Scanner]) {
      class Registrar extends ImportBeanDefinitionRegistrar {
        registerBeanDefinitions(_, registry) {
          registry.registerBeanDefinition('registered', new BeanDefinition(type));
        }
      }
      @AutoConfiguration()
      @Import(Registrar)
      @ConditionalOnMissingBean(ClockFactory)
      class Mappers {}
      @AutoConfiguration({ before: [Mappers] })
      @ConditionalOnMissingBean(ClockFactory)
      class Early {}
      expect(await warningsOf(Mappers, Early)).toEqual([expect.stringContaining('on Early matched only because')]);
    }
  });

  it('is warned about for a default, for a single candidate, and within one class', async () => {
    @AutoConfiguration()
    class Audit {
      @Bean() @ConditionalOnBean(Date) early(): Map<string, string> {
        return new Map();
      }
      @Bean() @ConditionalOnMissingBean() fallback(): Clock {
        return new Clock();
      }
      @Bean() @ConditionalOnSingleCandidate(Clock) date(): Date {
        return new Date();
      }
    }
    expect(await warningsOf(Audit, Zone)).toEqual([
      expect.stringContaining('Move Audit.date() above it.'),
      expect.stringContaining('@ConditionalOnMissingBean on Audit.fallback() matched only because'),
      expect.stringContaining('@ConditionalOnSingleCandidate on Audit.date() matched only because'),
    ]);
  });

  it("is not warned about when it is the class's own, or when the verdict stands", async () => {
    @Configuration()
    class Inner {
      @Bean() inner(): Clock {
        return new Clock();
      }
    }
    @AutoConfiguration()
    @ConditionalOnMissingBean(Clock)
    @Import(Inner)
    class Own {
      @Bean() own(): Clock {
        return new Clock();
      }
    }
    @AutoConfiguration()
    @ConditionalOnBean(Clock, Date)
    class Audit {}
    expect(await warningsOf(Audit, Own)).toEqual([]);
  });

  it('is warned about inside a nested condition only if the whole would have changed', async () => {
    class Either extends AnyNestedCondition {
      @ConditionalOnProperty({ name: 'a', matchIfMissing: true }) a(): void {}
      @ConditionalOnBean(Clock) clock(): void {}
    }
    class Both extends AllNestedConditions {
      @ConditionalOnProperty({ name: 'a', matchIfMissing: true }) a(): void {}
      @ConditionalOnBean(Clock) clock(): void {}
    }
    @AutoConfiguration()
    @Conditional(Either)
    class Audit {}
    @AutoConfiguration()
    @Conditional(Both)
    class Billing {}
    expect(await warningsOf(Audit, Billing, Zone)).toEqual([
      expect.stringMatching(/on Billing did not match.*after: \[Zone\] }\) on Billing/),
    ]);
  });
});
