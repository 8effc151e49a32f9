import {
  AdviceMode,
  AdviceModeImportSelector,
  AnnotationMetadata,
  Bean,
  BeanDefinitionBuilder,
  type BeanDefinitionRegistry,
  type Class,
  Component,
  Configuration,
  DefaultPointcutAdvisor,
  defineAnnotation,
  Import,
  ImportBeanDefinitionRegistrar,
  MethodInterceptor,
  type MethodInvocation,
  Order,
  Pointcut,
  PostConstruct,
  Scope,
} from '@vernal/core';
import { describe, expect, it } from 'vitest';
import { failureOf, start } from '../../../test/support/contexts.js';

const Marked = defineAnnotation('Marked');
const marked = Pointcut.annotatedWith(Marked);

function advising(invoke: MethodInterceptor['invoke'], pointcut = marked): Class {
  @Configuration()
  class Advice {
    @Bean() advisor(): DefaultPointcutAdvisor {
      return new DefaultPointcutAdvisor(pointcut, { invoke });
    }
  }
  return Advice;
}

const bracketing = (call: MethodInvocation): string => `[${String(call.proceed())}]`;

@Component()
class Greeter {
  readonly #greeting = 'hello';
  atStart = '';

  @PostConstruct() init() {
    this.atStart = this.greet('start');
  }
  @Marked() greet(name: string) {
    return `${this.#greeting} ${name}`;
  }
  @Marked() list(...items: unknown[]) {
    return items;
  }
  @Marked() async later() {
    return 'later';
  }
  greetAda() {
    return this.greet('Ada');
  }
}

describe('advice', () => {
  it('reaches calls through this, calls from init callbacks and methods with private state', async () => {
    const greeter = (await start([Greeter, advising(bracketing)])).getBean(Greeter);
    expect([greeter.greetAda(), greeter.atStart]).toEqual(['[hello Ada]', '[hello start]']);
  });

  it('leaves other methods, the class and other instances untouched', async () => {
    const greeter = (await start([Greeter, advising(bracketing)])).getBean(Greeter);
    expect(greeter.greetAda).toBe(Greeter.prototype.greetAda);
    expect(Object.keys(greeter)).toEqual(['atStart']);
    expect([greeter.greet.name, greeter.greet.length]).toEqual(['greet', 1]);
    expect(new Greeter().greetAda()).toBe('hello Ada');
  });

  it.each([0, 1, 2, 3, 4, 5, 9])('passes %i arguments on as they are', async (length) => {
    const greeter = (await start([Greeter, advising((call) => call.proceed())])).getBean(Greeter);
    const args = Array.from({ length }, (_, index) => (index % 2 ? undefined : index));
    expect(greeter.list(...args)).toStrictEqual(args);
  });

  it('may proceed again, and with other arguments', async () => {
    const twice = advising((call) => [call.proceed(), call.proceed(['Bo'])].join());
    expect((await start([Greeter, twice])).getBean(Greeter).greetAda()).toBe('hello Ada,hello Bo');
  });

  it('keeps the promise of an async method when advice throws or answers at once', async () => {
    const later = Pointcut.named('later');
    const refusing = advising(() => {
      throw new Error('refused');
    }, later);
    await expect((await start([Greeter, refusing])).getBean(Greeter).later()).rejects.toThrow('refused');
    await expect((await start([Greeter, advising(() => 'now', later)])).getBean(Greeter).later()).resolves.toBe('now');
  });

  it('nests advisors by order, and applies each once to a bean that an advisor needs', async () => {
    const tagging = (tag: string) =>
      new DefaultPointcutAdvisor(marked, { invoke: (call) => `${tag}(${String(call.proceed())})` });
    @Configuration()
    class Advisors {
      @Bean() @Order(2) inner(): DefaultPointcutAdvisor {
        return tagging('inner');
      }
      @Bean() @Order(1) outer(_greeter: Greeter): DefaultPointcutAdvisor {
        return tagging('outer');
      }
    }
    expect((await start([Greeter, Advisors])).getBean(Greeter).greetAda()).toBe('outer(inner(hello Ada))');
  });

  it('reaches every prototype, and an override of an annotated method', async () => {
    @Component()
    @Scope('prototype')
    class Loud extends Greeter {
      override greet(name: string) {
        return super.greet(name).toUpperCase();
      }
    }
    const context = await start([Loud, advising(bracketing)]);
    expect([1, 2, 3].map(() => context.getBean(Loud).greetAda())).toEqual(Array(3).fill('[HELLO ADA]'));
  });

  it('can come from a registrar, with an interceptor bean', async () => {
    @Component()
    class Brackets extends MethodInterceptor {
      invoke = bracketing;
    }
    class Registrar extends ImportBeanDefinitionRegistrar {
      registerBeanDefinitions(_: AnnotationMetadata, registry: BeanDefinitionRegistry) {
        const builder = BeanDefinitionBuilder.genericBeanDefinition(DefaultPointcutAdvisor);
        registry.registerBeanDefinition(
          'advisor',
          builder.addConstructorArgValue(marked).addConstructorArgReference(Brackets).getBeanDefinition(),
        );
      }
    }
    @Import(Registrar)
    class App {}
    expect((await start([App, Brackets, Greeter])).getBean(Greeter).greetAda()).toBe('[hello Ada]');
  });

  it('refuses a frozen bean', async () => {
    @Component()
    class Frozen {
      constructor() {
        Object.freeze(this);
      }
      @Marked() run() {}
    }
    expect(await failureOf([Frozen, advising(bracketing)])).toMatchObject({ code: 'VERNAL_ADVICE_NOT_APPLICABLE' });
  });
});

describe('Pointcut', () => {
  class NoteService {
    findAll() {}
    @Marked() save() {}
  }
  class Drafts extends NoteService {
    find$() {}
  }
  @Marked()
  class Mailer {
    send() {}
  }

  it.each([
    ['an annotation', marked, 'Drafts.save Mailer.send'],
    ['a superclass', Pointcut.within(NoteService), 'Drafts.findAll Drafts.save Drafts.find$'],
    ['a class given later', Pointcut.within(() => Mailer), 'Mailer.send'],
    ['a name', Pointcut.named('find*'), 'Drafts.findAll Drafts.find$'],
    ['a name with a sign', Pointcut.named('find$'), 'Drafts.find$'],
    ['a class and a name', Pointcut.named('*Service.s*'), 'Drafts.save'],
    ['and', marked.and(Pointcut.within(Drafts)), 'Drafts.save'],
    ['or', Pointcut.named('findAll').or(Pointcut.within(Mailer)), 'Drafts.findAll Mailer.send'],
    ['not', Pointcut.not(marked), 'Drafts.findAll Drafts.find$'],
  ])('chooses by %s', async (_, pointcut, expected) => {
    const context = await start([Drafts, Mailer, advising(bracketing, pointcut)]);
    const advised = [Drafts, Mailer].flatMap((type) =>
      Object.getOwnPropertyNames(context.getBean<object>(type)).map((name) => `${type.name}.${name}`),
    );
    expect(advised.join(' ')).toBe(expected);
  });

  it.each(['execution(* save(..))', 'com.acme.Notes.save', ''])('refuses the pattern "%s"', (pattern) => {
    expect(() => Pointcut.named(pattern)).toThrow(expect.objectContaining({ code: 'VERNAL_INVALID_POINTCUT' }));
  });
});

describe('AdviceModeImportSelector', () => {
  const EnableGreeting = defineAnnotation<{ mode: AdviceMode }>('EnableGreeting', {
    defaults: { mode: AdviceMode.PROXY },
    meta: () => [Import(Selector)],
  });
  class Selector extends AdviceModeImportSelector {
    annotation = EnableGreeting;
    selectImportsForMode = () => [Greeter];
  }

  it('imports for PROXY', async () => {
    @EnableGreeting()
    class App {}
    expect((await start([App])).getBean(Greeter)).toBeInstanceOf(Greeter);
  });

  it('refuses another mode, and an import without its annotation', async () => {
    @EnableGreeting({ mode: 'ASPECTJ' as AdviceMode })
    class Woven {}
    @Import(Selector)
    class Direct {}
    expect((await failureOf([Woven])).message).toContain('the only mode is PROXY');
    expect((await failureOf([Direct])).message).toContain('without @EnableGreeting()');
  });
});
