// Slips that the compiler lets through, or that plain JavaScript has no compiler to catch.
import {
  Autowired,
  Bean,
  Component,
  Condition,
  Conditional,
  Configuration,
  DependsOn,
  Lazy,
  Qualifier,
  Scope,
  Service,
  token,
  Value,
} from '@vernal/core';
import { expect, it } from 'vitest';
import { failureOf, newContext, start } from './support.js';

class Clock {}
const Region = token<string>('region');
const coded = (code) => expect.objectContaining({ code });

it.each([
  ['a token for a stereotype', () => Service(Region), '{ provides: [Type] }'],
  ['a list for a stereotype', () => Component([Clock]), '{ provides: [Type] }'],
  ['one contract where a list belongs', () => Configuration({ provides: Clock }), '{ provides: [Type] }'],
  ['a token for a qualifier', () => Qualifier(Region), '@Autowired(Type)'],
  ['a scope with no name', () => Scope(), "@Scope('prototype')"],
  ['a value with no text', () => Value(), '${key:default}'],
])('refuses %s', (_, write, fix) => {
  expect(write).toThrow(coded('VERNAL_DECORATOR_MISUSE'));
  expect(write).toThrow(fix);
});

it('refuses members that look injected and are not', async () => {
  class Named {
    @Qualifier('clock') clock!: Clock;
  }
  class Late {
    @Lazy() clock!: Clock;
  }
  class Setter {
    setClock(@Autowired(Clock) _clock: Clock) {}
  }
  const { errors } = await failureOf([Clock, Named, Late, Setter]);
  expect(errors.map(({ message }) => message.split('\n')[0])).toEqual([
    'Named.clock has @Qualifier(), but nothing would be injected there.',
    'Late.clock has @Lazy(), but nothing would be injected there.',
    'Setter.setClock has @Autowired(), but nothing would be injected there.',
  ]);
});

it.each([undefined, null, 'false', {}])('refuses %j as the answer of a condition', async (answer) => {
  class Vague extends Condition {
    matches = () => answer;
  }
  @Conditional(Vague)
  class Feature {}
  expect((await failureOf([Feature])).message).toContain(
    'Vague.matches() answered neither true nor false for Feature.',
  );
});

it('refuses two methods for one bean name in a configuration, and keeps the first in a lite class', async () => {
  class Lite {
    @Bean('name') first(): string {
      return 'first';
    }
    @Bean('name') second(): string {
      return 'second';
    }
  }
  @Configuration()
  class Full extends Lite {}
  expect((await start([Lite])).getBean('name')).toBe('first');
  expect(await failureOf([Full])).toMatchObject({ code: 'VERNAL_BEAN_OVERRIDE', beanName: 'name' });
});

it('takes a list where arguments are spread', async () => {
  class Always extends Condition {
    matches = () => true;
  }
  @DependsOn(['clock'])
  @Conditional([Always])
  class Report {}
  const context = await start([[Report, Clock]]);
  expect(context.describeBeans()[0]).toMatchObject({ name: 'report', dependencies: ['clock'] });
});

it('refuses a look-up by something that is no type', async () => {
  const context = await start([Clock]);
  expect(() => context.getBeansOfType(undefined)).toThrow(coded('VERNAL_MODULE_CYCLE'));
  expect(() => context.getBeanNamesForType('clock')).toThrow(coded('VERNAL_UNKNOWN_TYPE'));
  expect(() => context.getBeanProvider(null)).toThrow(coded('VERNAL_UNKNOWN_TYPE'));
  expect(() => context.getBean(new Clock())).toThrow(coded('VERNAL_UNKNOWN_TYPE'));
});

it('refuses a singleton that is not there', () => {
  expect(() => newContext([]).registerSingleton('clock', undefined)).toThrow(coded('VERNAL_INVALID_DEFINITION'));
});
