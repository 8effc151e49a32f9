import { Autowired, Bean, Component, Configuration, Lazy, Scope, token } from '@vernal/core';
import { expect, it } from 'vitest';
import { newContext, start } from './support.js';

class Row {
  static #count = 3;
  static count() {
    return this.#count;
  }
}
const http = Object.assign(() => 'called', { get: () => 'got' });

@Component()
class Store {
  readonly Row = Row;
  #secret = 'kept';
  get http() {
    return http;
  }
  reveal() {
    return this.#secret;
  }
}

@Component()
class User {
  constructor(
    @Lazy() readonly store: Store,
    @Lazy() @Autowired([Store]) readonly stores: Store[],
  ) {}
}

it('gives a function that is a value as it is', async () => {
  const { store } = (await start([User, Store])).getBean(User);
  expect([store.Row === Row, store.Row.count(), store.http(), store.http.get()]).toEqual([true, 3, 'called', 'got']);
});

it('gives one function for a method, so that it can be removed as a listener', async () => {
  const { store } = (await start([User, Store])).getBean(User);
  const [first, second] = [Reflect.get(store, 'reveal'), Reflect.get(store, 'reveal')];
  expect([first === second, first()]).toEqual([true, 'kept']);
});

it('keeps the shape of a method, and a class that is kept on the prototype', async () => {
  class Model {
    async save(_row, _options) {}
  }
  Object.assign(Model.prototype, { Row });
  @Component()
  class Owner {
    constructor(@Lazy() readonly model: Model) {}
  }
  const { model } = (await start([Owner, Model])).getBean(Owner);
  expect([model.save.length, model.save.name, model.save[Symbol.toStringTag]]).toEqual([2, 'save', 'AsyncFunction']);
  expect(model.Row).toBe(Row);
});

it('runs a method on the bean that it was read from', async () => {
  let made = 0;
  @Scope('turn')
  class Turn {
    readonly #number = ++made;
    number() {
      return this.#number;
    }
  }
  const context = newContext([]);
  let current;
  context.registerScope('turn', { get: (_name, make) => (current ??= make()), remove() {} });
  @Component()
  class Desk {
    constructor(@Lazy() readonly turn: Turn) {}
  }
  context.register(Turn, Desk);
  await context.refresh();
  const { turn } = context.getBean(Desk);
  const first = Reflect.get(turn, 'number');
  current = undefined;
  expect([turn.number(), first()]).toEqual([2, 1]);
});

it("runs an object's own methods on it, and leaves its arrow functions as they are", async () => {
  const Counter = token('counter');
  const counts = new WeakMap();
  @Configuration()
  class Counters {
    readonly step = 1;
    @Bean(Counter) counter() {
      const counter = {
        onTick: () => this.step,
        count() {
          return counts.get(this);
        },
      };
      counts.set(counter, 7);
      return counter;
    }
    @Bean(Array) holder(@Lazy() @Autowired(Counter) counter) {
      return [counter];
    }
  }
  const context = await start([Counters]);
  const [counter] = context.getBean('holder');
  expect([counter.count(), counter.onTick === context.getBean(Counter).onTick]).toEqual([7, true]);
});

it('is an array if it stands for a list', async () => {
  const context = await start([User, Store]);
  const { stores } = context.getBean(User);
  expect([Array.isArray(stores), JSON.stringify(stores), Object.keys(stores)]).toEqual([true, '[{}]', ['0']]);
  expect([].concat(stores)).toEqual([context.getBean(Store)]);
});
