// Prints the nanoseconds that one call takes, for the trial given as JSON.
import assert from 'node:assert';
import {
  AnnotationConfigApplicationContext,
  Bean,
  DefaultPointcutAdvisor,
  MethodInterceptor,
  type MethodInvocation,
  Pointcut,
} from '@vernal/core';

export interface Trial {
  readonly wrapping: 'none' | 'by hand' | 'advice';
  readonly body: string;
  readonly beans: number;
  readonly calls: number;
}

interface Prices {
  find(id: number): number;
  untouched(): void;
}

const { wrapping, body, beans: count, calls } = JSON.parse(process.argv[2]!) as Trial;

/** Each class has its own source, so that the engine sees different methods, as in an application. */
async function defineClass(_: unknown, index: number): Promise<new () => Prices> {
  const source = `export default class Prices${index} { prices = new Map([[0, 0], [1, 1]]); find(id) { ${body} } untouched() {} }`;
  return ((await import(`data:text/javascript,${encodeURIComponent(source)}`)) as { default: new () => Prices })
    .default;
}

class PassThrough extends MethodInterceptor {
  invoke(invocation: MethodInvocation): unknown {
    return invocation.proceed();
  }
}

class Advice {
  @Bean() advisor(): DefaultPointcutAdvisor {
    return new DefaultPointcutAdvisor(Pointcut.named('find'), new PassThrough());
  }
}

/** What a method decorator does when it is written by hand. */
function wrap(prototype: Prices): void {
  const original = Reflect.get(prototype, 'find');
  prototype.find = function (...args) {
    return original.apply(this, args);
  };
}

const types = await Promise.all(Array.from({ length: count }, defineClass));
if (wrapping === 'by hand') for (const type of types) wrap(type.prototype as Prices);
await using context = new AnnotationConfigApplicationContext();
context.register(...types, ...(wrapping === 'advice' ? [Advice] : []));
await context.refresh();

const beans = types.map((type) => context.getBean(type));
for (const bean of beans) {
  assert.equal(Object.hasOwn(bean, 'find'), wrapping === 'advice');
  assert.ok(!Object.hasOwn(bean, 'untouched'), 'A method with no advice was replaced');
}

function callAll(rounds: number): number {
  let total = 0;
  for (let round = 0; round < rounds; round++) {
    for (let index = 0; index < beans.length; index++) total += beans[index]!.find(round & 1);
  }
  return total;
}

for (let round = 0; round < 100; round++) callAll(calls / count / 1000);
const start = performance.now();
const total = callAll(calls / count);
const elapsed = performance.now() - start;
assert.equal(total, calls / 2);
console.log((elapsed * 1e6) / calls);
