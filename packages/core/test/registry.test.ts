import { BeanDefinition, Component, FactoryBean, token } from '@vernal/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { newContext } from './support.js';

class Animal {}
class Dog extends Animal {}
class Cat extends Animal {}
@Component()
class Plain {}
class Kennel extends FactoryBean<Dog> {
  getObject = () => new Dog();
  getObjectType() {
    return Dog;
  }
}
const Pet = token('pet');

const CLASSES = [Animal, Dog, Cat, Plain, Kennel];
const ASKED = [...CLASSES, FactoryBean, Pet];
const MATCHES = new Map<unknown, unknown[]>([
  [Animal, [Animal]],
  [Dog, [Dog, Animal]],
  [Cat, [Cat, Animal]],
  [Plain, [Plain]],
  [Kennel, [Dog, Animal]],
  [Pet, [Pet]],
]);

const changes = fc.array(
  fc.record({
    action: fc.constantFrom('register', 'register', 'remove', 'retype', 'provide', 'ask'),
    name: fc.constantFrom('a', 'b', 'c', 'plain'),
    type: fc.constantFrom(...CLASSES),
    provides: fc.subarray([Pet, Animal, Cat]),
  }),
  { maxLength: 30, size: 'max' },
);

/** Runs `edit` as a post-processor of a context with these classes. */
async function editing(classes, edit) {
  const context = newContext(classes);
  context.addBeanFactoryPostProcessor({ postProcessBeanFactory: edit });
  await context.check();
}

it('finds beans by type in registration order, however definitions are overridden, removed and retyped', async () => {
  const follow = (steps) => (registry) => {
    const model = new Map<string, { type: unknown; provides: unknown[] }>([['plain', { type: Plain, provides: [] }]]);
    const namesOf = (asked) =>
      [...model].flatMap(([name, { type, provides }]) => [
        ...(type === Kennel && (asked === Kennel || asked === FactoryBean) ? [`&${name}`] : []),
        ...([type, ...provides].some((each) => MATCHES.get(each)!.includes(asked)) ? [name] : []),
      ]);
    const ask = () => expect(ASKED.map((asked) => registry.getBeanNamesForType(asked))).toEqual(ASKED.map(namesOf));
    for (const { action, name, type, provides } of [...steps, { action: 'ask' }]) {
      if (action === 'ask') {
        ask();
      } else if (action === 'register') {
        registry.registerBeanDefinition(name, new BeanDefinition(type));
        model.set(name, { type, provides: [] });
      } else if (action === 'remove') {
        if (model.delete(name)) registry.removeBeanDefinition(name);
      } else if (model.has(name)) {
        const change = action === 'retype' ? { type } : { provides };
        Object.assign(registry.getBeanDefinition(name), change);
        Object.assign(model.get(name)!, change);
      }
    }
  };
  await fc.assert(
    fc.asyncProperty(changes, (steps) => editing([Plain], follow(steps))),
    { seed: 41, numRuns: 1000 },
  );
});

it('does not index the other definitions again when one changes', async () => {
  let timesAsked = 0;
  class Counted extends Kennel {
    override getObjectType() {
      timesAsked++;
      return Dog;
    }
  }
  await editing([Counted], (registry) => {
    for (const change of [
      () => registry.registerBeanDefinition('cat', new BeanDefinition(Cat)),
      () => registry.registerBeanDefinition('cat', new BeanDefinition(Animal)),
      () => (registry.getBeanDefinition('cat').type = Cat),
      () => registry.removeBeanDefinition('cat'),
    ]) {
      change();
      expect(registry.getBeanNamesForType(Dog)).toEqual(['counted']);
    }
  });
  expect(timesAsked).toBe(1);
});
