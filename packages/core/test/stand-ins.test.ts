import { Autowired, Component, Lazy } from '@vernal/core';
import { expect, it } from 'vitest';
import { start } from './support.js';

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

it('is an array if it stands for a list', async () => {
  const context = await start([User, Store]);
  const { stores } = context.getBean(User);
  expect([Array.isArray(stores), JSON.stringify(stores), Object.keys(stores)]).toEqual([true, '[{}]', ['0']]);
  expect([].concat(stores)).toEqual([context.getBean(Store)]);
});
