import {
  After,
  AfterReturning,
  AfterThrowing,
  Around,
  Aspect,
  Bean,
  BeanPostProcessor,
  Before,
  Component,
  Configuration,
  EnableAspectJAutoProxy,
  type JoinPoint,
  Order,
  Pointcut,
  type ProceedingJoinPoint,
} from '@vernal/core';
import { beforeEach, expect, it } from 'vitest';
import { failureOf, settle, start } from '../../../test/support/contexts.js';

let seen: string[];
beforeEach(() => void (seen = []));

@EnableAspectJAutoProxy()
class App {}

@Component()
class Divider {
  divide(by: number): number {
    seen.push('method');
    if (by === 0) throw new Error('zero');
    return 6 / by;
  }

  async divideLater(by: number): Promise<number> {
    await settle();
    return Divider.prototype.divide.call(this, by);
  }
}
const dividing = Pointcut.within(Divider);
const later = Pointcut.named('divideLater');

@Aspect()
@Component()
class Everything {
  @AfterThrowing(dividing) threw(_: JoinPoint, error: Error) {
    seen.push(`threw ${error.message}`);
  }
  @After(dividing) after() {
    seen.push('after');
  }
  @AfterReturning(dividing) returned(_: JoinPoint, result: number) {
    seen.push(`returned ${result}`);
  }
  @Before(() => dividing) before({ args }: JoinPoint) {
    seen.push(`before ${args.join()}`);
  }
  @Around(dividing) around(call: ProceedingJoinPoint) {
    seen.push('around');
    return call.proceed();
  }
}

it('keeps a synchronous method synchronous, and runs the kinds in a fixed order', async () => {
  const divider = (await start([App, Everything, Divider])).getBean(Divider);
  expect(divider.divide(2)).toBe(3);
  expect(seen.splice(0)).toEqual(['around', 'before 2', 'method', 'returned 3', 'after']);
  expect(() => divider.divide(0)).toThrow('zero');
  expect(seen).toEqual(['around', 'before 0', 'method', 'threw zero', 'after']);
});

it('waits for the outcome of an async method', async () => {
  const divider = (await start([App, Everything, Divider])).getBean(Divider);
  expect(await divider.divideLater(2)).toBe(3);
  expect(seen.splice(0)).toEqual(['around', 'before 2', 'method', 'returned 3', 'after']);
  await expect(divider.divideLater(0)).rejects.toThrow('zero');
  expect(seen).toEqual(['around', 'before 0', 'method', 'threw zero', 'after']);
});

it('waits for async advice, which can refuse the call', async () => {
  @Aspect()
  class Guard {
    @Before(later) async check({ args }: JoinPoint) {
      await settle();
      if (args[0] === 1) throw new Error('refused');
    }
    @After(later) async note() {
      await settle();
      seen.push('noted');
    }
  }
  const divider = (await start([App, Guard, Divider])).getBean(Divider);
  await expect(divider.divideLater(1)).rejects.toThrow('refused');
  await divider.divideLater(2);
  expect(seen).toEqual(['method', 'noted']);
});

it('runs advice of one kind in source order', async () => {
  @Aspect()
  class Pairs {
    @Before(dividing) a() {
      seen.push('a');
    }
    @Before(dividing) b() {
      seen.push('b');
    }
    @After(dividing) c() {
      seen.push('c');
    }
    @After(dividing) d() {
      seen.push('d');
    }
  }
  (await start([App, Pairs, Divider])).getBean(Divider).divide(1);
  expect(seen).toEqual(['a', 'b', 'method', 'c', 'd']);
});

it('nests aspects by @Order on the class or the @Bean method, or by getOrder()', async () => {
  @Aspect()
  class Tracing {
    @Before(dividing) enter() {
      seen.push(`>${this.constructor.name}`);
    }
    @After(dividing) leave() {
      seen.push(`<${this.constructor.name}`);
    }
  }
  @Order(3)
  class C extends Tracing {}
  class B extends Tracing {
    getOrder() {
      return 2;
    }
  }
  class A extends Tracing {}
  @Configuration()
  class First {
    @Bean() @Order(1) a(): A {
      return new A();
    }
  }
  (await start([App, Tracing, C, B, First, Divider])).getBean(Divider).divide(1);
  expect(seen.join(' ')).toBe('>A >B >C >Tracing method <Tracing <C <B <A');
});

it('starts what an aspect needs like any other bean, and never advises an aspect', async () => {
  @Component()
  class Witness extends BeanPostProcessor {
    override postProcessAfterInitialization(bean: unknown) {
      if (bean instanceof Divider) seen.push('processed');
    }
  }
  @Aspect()
  class Nosy {
    constructor(readonly divider: Divider) {}
    @Before(Pointcut.named('divide*')) divideToo({ method }: JoinPoint) {
      seen.push(method.toString());
    }
  }
  (await start([App, Nosy, Witness, Divider])).getBean(Nosy).divider.divide(1);
  expect(seen).toEqual(['processed', 'Divider.divide()', 'method']);
});

it('stops start-up when aspects are not enabled', async () => {
  expect((await failureOf([Everything, Divider])).message).toContain('add @EnableAspectJAutoProxy()');
});

it('reports advice outside an aspect together with a pointcut that is none', async () => {
  @Component()
  class Plain {
    @Before(dividing) note() {}
  }
  @Aspect()
  class Textual {
    @Before('execution(* *(..))' as never) note() {}
  }
  const { message } = await failureOf([App, Plain, Textual]);
  expect(message).toContain('Plain.note() is advice, and Plain is not an aspect');
  expect(message).toContain('Textual.note() is advice, and what it was given is not a Pointcut');
});

it('refuses async advice on a synchronous method', async () => {
  @Aspect()
  class Slow {
    @Before(dividing) async check() {}
  }
  expect((await failureOf([App, Slow, Divider])).message).toContain(
    'Slow.check() is async advice, and Divider.divide() cannot wait for it',
  );
});
