import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import {
  AnnotationMetadata,
  Bean,
  BeanDefinitionBuilder,
  Component,
  Condition,
  Conditional,
  Configuration,
  DeferredImportGroup,
  DeferredImportSelector,
  defineAnnotation,
  Import,
  ImportBeanDefinitionRegistrar,
  ImportResource,
  ImportSelector,
  Lazy,
  Order,
  Profile,
  PropertySource,
  Scope,
  ConfigurationCondition,
} from '@vernal/core';
import { describe, expect, it } from 'vitest';
import { failureOf, start } from './support.js';

class Clock {}
class Timer {
  constructor(readonly clock) {}
}

function file(name, text) {
  const path = join(mkdtempSync(join(tmpdir(), 'vernal-')), name);
  writeFileSync(path, text);
  return path;
}

const typesIn = (context) => context.getBeanDefinitionNames().map((name) => context.getType(name).name);

describe('@Bean methods', () => {
  it.each([true, false])(
    'with proxyBeanMethods %s, a call gives the singleton or a new object',
    async (proxyBeanMethods) => {
      @Configuration({ proxyBeanMethods })
      class Time {
        #zone = 'UTC';
        @Bean() timer(): Timer {
          return new Timer(this.clock());
        }
        @Bean() clock(): Clock {
          return Object.assign(new Clock(), { zone: this.#zone });
        }
      }
      const context = await start([Time]);
      expect(context.getBean(Timer).clock === context.getBean(Clock)).toBe(proxyBeanMethods);
    },
  );

  it('shares an async bean among concurrent calls', async () => {
    let made = 0;
    @Configuration()
    class Time {
      @Bean(Array) async both() {
        return Promise.all([this.left(), this.right()]);
      }
      @Bean(Timer) async left() {
        await setImmediate();
        return new Timer(await this.clock());
      }
      @Bean(Timer) async right() {
        await setImmediate();
        await this.left();
        return new Timer(await this.clock());
      }
      @Bean(Clock) async clock() {
        made++;
        await setImmediate();
        return new Clock();
      }
    }
    const [left, right] = (await start([Time])).getBean('both');
    expect([left.clock === right.clock, made]).toEqual([true, 1]);
  });

  it("passes a caller's arguments to a prototype", async () => {
    @Configuration()
    class Time {
      @Bean() clock(): Clock {
        return new Clock();
      }
      @Bean() @Scope('prototype') timer(clock: Clock): Timer {
        return new Timer(clock);
      }
    }
    const time = (await start([Time])).getBean(Time);
    expect([time.timer('mine').clock, time.timer().clock]).toStrictEqual(['mine', new Clock()]);
  });

  it('has names, aliases, static methods and the laziness of its class', async () => {
    @Configuration()
    @Lazy()
    class Time {
      constructor() {
        throw new Error('A static method needs no instance');
      }
      @Bean({ name: ['utc', 'zulu'] }) static clock(): Clock {
        return new Clock();
      }
      @Bean('stopwatch') timer(): Timer {
        return new Timer(undefined);
      }
    }
    const context = await start([Time]);
    expect(context.getBeanDefinitionNames()).toEqual(['time', 'stopwatch', 'utc']);
    expect(context.getBean('zulu', Clock)).toBe(context.getBean('utc'));
  });

  it('refuses to override when that is not allowed, and names both', async () => {
    @Configuration()
    class One {
      @Bean() clock(): Clock {
        return new Clock();
      }
    }
    @Configuration()
    class Two {
      @Bean() clock(): Clock {
        return new Clock();
      }
    }
    const error = await failureOf([One, Two], { allowBeanDefinitionOverriding: false });
    expect(error.code).toBe('VERNAL_BEAN_OVERRIDE');
    expect(error.message).toMatch(/First: +One\.clock\(\) at .*\n +Second: +Two\.clock\(\) at /);
  });

  it('gives a shared superclass to the next subclass when the first is dropped', async () => {
    class Never extends ConfigurationCondition {
      getConfigurationPhase = () => 'REGISTER_BEAN';
      matches = () => false;
    }
    class Base {
      @Bean() clock(): Clock {
        return new Clock();
      }
    }
    @Configuration()
    @Conditional(Never)
    class First extends Base {}
    @Configuration()
    class Second extends Base {}
    expect((await start([First, Second])).getBeanDefinitionNames()).toEqual(['second', 'clock']);
  });

  it('processes static member classes first', async () => {
    @Configuration()
    class Inner {
      @Bean() clock(): Clock {
        return new Clock();
      }
    }
    @Configuration()
    class Outer {
      static Inner = Inner;
      static unrelated = Timer;
      @Bean() timer(clock: Clock): Timer {
        return new Timer(clock);
      }
    }
    expect(typesIn(await start([Outer]))).toEqual(['Outer', 'Inner', 'Clock', 'Timer']);
  });
});

describe('imports', () => {
  it('gives an imported class a qualified name, and finds a class by id', async () => {
    @Import(() => Later, './fixtures/resources/greeter.js#Guest')
    class Root {}
    @Component()
    class Later {}
    expect((await start([Root])).getBeanDefinitionNames()).toEqual([
      'root',
      '@vernal/core#Later',
      '@vernal/core#Guest',
    ]);
  });

  it('passes attributes through nested annotations to a selector and a registrar', async () => {
    const EnableClock = defineAnnotation('EnableClock', {
      defaults: { zone: 'UTC', precise: false },
      meta: () => [Import(Selector, Registrar)],
    });
    const EnableTime = defineAnnotation('EnableTime', {
      defaults: { in: 'CET' },
      meta: (given) => [EnableClock({ zone: given.in })],
    });
    const seen = [];
    class Selector extends ImportSelector {
      async selectImports(metadata) {
        seen.push(metadata.type, metadata.getAnnotationAttributes(EnableClock));
        return [Clock];
      }
    }
    class Registrar extends ImportBeanDefinitionRegistrar {
      async registerBeanDefinitions(_, registry, names) {
        const definition = BeanDefinitionBuilder.genericBeanDefinition(Timer)
          .addConstructorArgReference(Clock)
          .getBeanDefinition();
        registry.registerBeanDefinition(names.generateBeanName(definition, registry), definition);
      }
    }
    @EnableTime({ in: 'JST' })
    class Root {}
    const context = await start([Root]);
    expect(seen).toEqual([Root, { zone: 'JST', precise: false }]);
    expect(context.getBean('@vernal/core#Timer').clock).toBe(context.getBean(Clock));
    expect(context.describeBeans().at(-1).origin).toMatchObject({ kind: 'registrar', via: 'Registrar', chain: [Root] });
  });

  it('keeps annotations in source order, and survives one that stands for itself', () => {
    const Loop = defineAnnotation('Loop', { meta: () => [Loop(), Order(5)] });
    @Loop()
    @Order(1)
    @Component()
    class Annotated {}
    const metadata = AnnotationMetadata.introspect(Annotated);
    expect(metadata.annotationTypes).toEqual([Loop, Order, Component]);
    expect(metadata.getAllAnnotationAttributes(Order)).toEqual([{ value: 1 }, { value: 5 }]);
  });

  it('calls the Aware methods of selectors, registrars and conditions before they run', async () => {
    const seen = [];
    const aware = (Base, method, result) =>
      class extends Base {
        given = [];
        setBeanFactory(value) {
          this.given.push(value);
        }
        setEnvironment(value) {
          this.given.push(value);
        }
        setResourceLoader(value) {
          this.given.push(value);
        }
        [method]() {
          seen.push(this.given);
          return result;
        }
      };
    @Conditional(aware(Condition, 'matches', true))
    @Import(aware(ImportSelector, 'selectImports', []), aware(ImportBeanDefinitionRegistrar, 'registerBeanDefinitions'))
    class Root {}
    const context = await start([Root]);
    expect(seen.length).toBeGreaterThanOrEqual(3);
    for (const given of seen) expect(given).toEqual([context, context.environment, context.resourceLoader]);
  });

  it('applies an exclusion filter to everything found through the selector, and to nothing else', async () => {
    @Import(Clock)
    class Middle {}
    class Selector extends ImportSelector {
      selectImports = () => [Middle, 'never-installed#Thing'];
      getExclusionFilter = () => (name) => ['Clock', 'Sibling', 'never-installed#Thing'].includes(name);
    }
    class Sibling {}
    @Import(Selector, Sibling)
    class Root {}
    expect(typesIn(await start([Root]))).toEqual(['Root', 'Middle', 'Sibling']);
  });

  it('lets a group merge the imports of its deferred selectors', async () => {
    class Alphabetical extends DeferredImportGroup {
      entries = [];
      async process(metadata, selector) {
        for (const importClass of await selector.selectImports(metadata)) this.entries.push({ metadata, importClass });
      }
      selectImports() {
        return this.entries.toSorted((a, b) => a.importClass.name.localeCompare(b.importClass.name));
      }
    }
    const selecting = (type, group?) =>
      class extends DeferredImportSelector {
        selectImports = () => [type];
        getImportGroup = () => group;
      };
    @Import(selecting(class Z {}, Alphabetical), selecting(class M {}))
    class One {}
    @Import(selecting(class A {}, Alphabetical))
    class Two {}
    expect(typesIn(await start([One, Two]))).toEqual(['One', 'Two', 'A', 'Z', 'M']);
  });

  it.each([ImportSelector, DeferredImportSelector])('reports a %o that returns itself', async (Base) => {
    class Again extends Base {
      selectImports = () => [Again];
    }
    @Import(Again)
    class Root {}
    expect(await failureOf([Root])).toMatchObject({ code: 'VERNAL_CIRCULAR_IMPORT', path: ['Again', 'Again'] });
  });

  it('names a selector that throws, and keeps the cause', async () => {
    const cause = new Error('no luck');
    class Broken extends ImportSelector {
      selectImports() {
        throw cause;
      }
    }
    @Import(Broken)
    class Root {}
    expect(await failureOf([Root])).toMatchObject({
      code: 'VERNAL_CONFIGURATION_FAILED',
      cause,
      message: expect.stringContaining('Broken failed on Root'),
    });
  });

  it('follows a chain of 10,000 imports', async () => {
    let outer = class {};
    for (let count = 1; count < 10_000; count++) {
      const inner = outer;
      outer = Object.defineProperty(class {}, 'name', { value: `Link${count}` });
      Import(inner)(outer);
    }
    expect((await start([outer])).getBeanDefinitionNames()).toHaveLength(10_000);
  });

  it('counts the default profile only while none is active', async () => {
    @Component()
    @Profile('default')
    class Fallback {}
    @Component()
    @Profile('dev & !cloud')
    class Local {}
    expect(typesIn(await start([Fallback, Local]))).toEqual(['Fallback']);
    expect(typesIn(await start([Fallback, Local], { properties: { 'spring.profiles.active': 'dev, eu' } }))).toEqual([
      'Local',
    ]);
  });
});

describe('@PropertySource', () => {
  it('ranks below other sources, with later files above earlier ones, before imports are chosen', async () => {
    @Profile('extra')
    @Component()
    class Extra {}
    @PropertySource('${first}', file('b.yml', 'b: later\nspring.profiles.active: extra'))
    @PropertySource({ value: 'missing.properties', ignoreResourceNotFound: true })
    @Import(Extra)
    class Root {}
    const context = await start([Root], {
      properties: { first: file('a.properties', 'a=file\nb=file\nc=file'), a: 'given' },
    });
    expect(['a', 'b', 'c'].map((key) => context.environment.getProperty(key))).toEqual(['given', 'later', 'file']);
    expect(context.environment.getOrigin('c')).toMatchObject({ line: 3 });
    expect(typesIn(context)).toContain('Extra');
  });

  it('stops on a missing file', async () => {
    @PropertySource('classpath:missing.properties')
    class Root {}
    expect(await failureOf([Root])).toMatchObject({
      code: 'VERNAL_RESOURCE_NOT_FOUND',
      path: join(import.meta.dirname, '../missing.properties'),
    });
  });
});

describe('@ImportResource', () => {
  it.each(['beans.yml', 'beans.json'])('registers the beans in %s', async (name) => {
    @ImportResource(`fixtures/resources/${name}`)
    class Root {}
    const context = await start([Root], { properties: { greeting: 'Hello' } });
    expect(context.getBean('host')).toMatchObject({
      words: ['Hello', 3],
      isOpen: true,
      friends: [context.getBean('guest')],
    });
  });

  it.each([
    ['beans: { a: { clas: x#Y } }', /"a" has the unknown key "clas".*\n.*did you mean "class"/],
    ['beans: { a: { class: x#Y, lazy: maybe } }', /"lazy" of "a" is not true or false/],
    ['beans: { a: {} }', /"a" names no class/],
    ['bean: {}', /must hold one key, "beans"/],
    ['beans: { a: { class: "node:events#EventEmiter" } }', /did you mean EventEmitter/],
  ])('explains %s', async (text, message) => {
    @ImportResource(file('beans.yml', text))
    class Root {}
    expect((await failureOf([Root])).message).toMatch(message);
  });
});
