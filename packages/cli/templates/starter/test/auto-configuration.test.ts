import { ApplicationContextRunner } from '@vernal/test';
import { expect, it } from 'vitest';
import { __Type__AutoConfiguration, __Type__Service } from '../src/index.js';

const runner = new ApplicationContextRunner().withAutoConfigurations(__Type__AutoConfiguration);

it('provides a service by default', () =>
  runner.run((context) => expect(context.getBean(__Type__Service).greet('world')).toBe('Hello, world!')));

it("steps aside for the application's own service", () => {
  const own = { greet: () => 'Hi' };
  return runner
    .withBean(__Type__Service, () => own, 'own')
    .run((context) => expect([...context.getBeansOfType(__Type__Service).values()]).toEqual([own]));
});

it('provides nothing when switched off', () =>
  runner
    .withProperties({ '__key__.enabled': 'false' })
    .run((context) => expect(context.getBeanNamesForType(__Type__Service)).toEqual([])));
