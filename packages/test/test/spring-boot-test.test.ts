import { SpringApplication } from '@vernal/boot';
import { type ApplicationContext, Bean, Configuration } from '@vernal/core';
import { Cacheable, EnableCaching } from '@vernal/starter-cache';
import { SpringBootTest, TestBean, TestPropertySource } from '@vernal/test';
import { afterAll, describe, expect, test } from 'vitest';
import { App, started } from '../../../test/fixtures/shop/src/app.js';
import { OrderController } from '../../../test/fixtures/shop/src/orders.js';
import { Clock, Mailer, ShopProperties, SystemClock, Tax } from '../../../test/fixtures/shop/src/shop.js';

@Configuration()
class Empty {}

const ownRun = await SpringApplication.run(Empty, ['--spring.main.banner-mode=off', '--logging.level.root=warn']);
afterAll(() => ownRun.close());

describe('a run at the top level', () => {
  test('is skipped in an imported file', () => {
    expect(() => started.getBean(Clock)).toThrow(expect.objectContaining({ code: 'VERNAL_TEST_RUN_SKIPPED' }));
    expect(SystemClock.built).toBe(0);
  });

  test('goes ahead in the test file', () => expect(ownRun.isActive).toBe(true));
});

describe('replaced beans', () => {
  const it = SpringBootTest(App, {
    replace: [TestBean(Clock, { now: () => new Date(0) }), TestBean(Tax, new Tax(0), { name: 'foodTax' })],
  });

  it('are injected, and the originals are never built', async ({ client }) => {
    expect((await client.get('/sign')).body).toMatchObject({ time: '1970-01-01T00:00:00.000Z' });
    expect(SystemClock.built).toBe(0);
  });

  it('keep their names and positions', ({ context }) => {
    expect([...context.getBeansOfType(Tax)]).toEqual([
      ['foodTax', new Tax(0)],
      ['goodsTax', new Tax(19)],
    ]);
  });
});

describe.each(['mock', 'random-port'] as const)('the client, with %s', (webEnvironment) => {
  const it = SpringBootTest(App, {
    webEnvironment,
    transactional: true,
    properties: { 'server.servlet.context-path': '/api' },
  });

  it('has a port only if asked', ({ context }) => {
    expect(context.getBean<{ port: number }>('webServer').port > 0).toBe(webEnvironment === 'random-port');
  });

  it.for(['tea', 'jam'])('finds none of what another test wrote before it orders %s', async (item, { client }) => {
    expect(await client.post('/orders', { item })).toMatchObject({ status: 201, body: { item } });
    expect((await client.get('/orders')).body).toEqual([{ item }]);
  });

  it('sends a bigint as its digits', async ({ client }) => {
    expect((await client.post('/orders', { item: 2n ** 64n })).body).toEqual({ item: '18446744073709551616' });
  });

  it('gives errors and empty answers as responses', async ({ client }) => {
    const refused = await client.post('/orders', '{', { headers: { 'Content-Type': 'application/json' } });
    expect(refused.body).toMatchObject({ status: 400 });
    expect(refused.headers.get('content-type')).toContain('application/problem+json');
    expect(await client.delete('/orders')).toMatchObject({ status: 204, body: undefined });
  });

  it('keeps default headers, which a request may override', async ({ client }) => {
    const guest = client.withHeaders({ 'X-Guest': 'one' });
    expect((await guest.get('/sign')).body).toMatchObject({ guest: 'one' });
    expect((await guest.get('/sign', { headers: { 'x-guest': 'two' } })).body).toMatchObject({ guest: 'two' });
    expect((await client.get('/sign')).body).not.toHaveProperty('guest');
    await expect(client.get('sign')).rejects.toMatchObject({ code: 'VERNAL_TEST_INVALID' });
  });
});

describe('rolling back', () => {
  const it = SpringBootTest(App, { transactional: true });
  it.beforeEach(({ client }) => client.post('/orders', { item: 'seed' }).then(() => {}));

  it.for([1, 2])('covers what beforeEach writes (%i)', async (_, { client }) => {
    expect((await client.get('/orders')).body).toHaveLength(1);
  });
});

describe('a database with no URL', () => {
  const it = SpringBootTest(App, { profiles: ['prod'], properties: { DATABASE_URL: 'postgres://127.0.0.1/unused' } });

  it('is in memory, although the application has migrations and a production profile', ({ context }) => {
    expect(context.getBean('dataSource')).toMatchObject({ location: 'sqlite::memory:' });
  });
});

describe('rolling back a named data source', () => {
  const it = SpringBootTest(App, {
    transactional: true,
    properties: { 'spring.datasources.shop.url': 'sqlite::memory:' },
  });

  it.for([1, 2])('covers it too (%i)', async (_, { client }) => {
    await client.post('/orders', { item: 'tea' });
    expect((await client.get('/orders')).body).toHaveLength(1);
  });
});

describe('rolling back under a cache', () => {
  @Configuration()
  @EnableCaching()
  class CachedOrders {
    constructor(private readonly orders: OrderController) {}

    @Cacheable('orders')
    async list(): Promise<unknown> {
      return this.orders.list();
    }
  }
  const it = SpringBootTest([App, CachedOrders], { transactional: true });

  it.for(['tea', 'jam'])('is not given what another test cached before it orders %s', async (item, { context }) => {
    await context.getBean(OrderController).add({ item });
    expect(await context.getBean(CachedOrders).list()).toEqual([{ item }]);
  });
});

describe('properties and profiles', () => {
  @Configuration()
  @TestPropertySource('fixtures/shop.yml')
  class Extras {
    @Bean() testMailer(): Mailer {
      return new Mailer();
    }
  }
  const it = SpringBootTest([App, Extras], {
    profiles: ['sale', 'newsletter'],
    properties: async () => ({ 'shop.currency': 'EUR' }),
    webEnvironment: 'none',
  });
  let first: ApplicationContext;

  it("outrank the application's", ({ context }) => {
    first = context;
    expect(context.getBean(ShopProperties)).toMatchObject({ name: 'From a file', currency: 'EUR' });
    expect(['discounts', 'newsletter', 'webServer'].map((name) => context.containsBean(name))).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('belong to one context for the whole suite', ({ context }) => expect(context).toBe(first));
});

describe('closing', () => {
  let used: ApplicationContext;
  describe('follows the suite', () => {
    const it = SpringBootTest(App);
    it('in which the application runs', ({ context }) => expect((used = context).isActive).toBe(true));
  });
  test('so it is closed by now', () => expect(used.isActive).toBe(false));
});

test('a misspelt option is refused', () => {
  expect(() => SpringBootTest(App, { profile: ['a'] } as never)).toThrow('did you mean "profiles"?');
  expect(() => SpringBootTest(App, { webEnvironment: 'RANDOM_PORT' as never })).toThrow('"random-port"');
});

test.for([{ profiles: 'sale' }, { args: '--debug' }, { replace: TestBean(Clock, {}) }])(
  'a lone value in the place of a list is refused (%#)',
  (options) => expect(() => SpringBootTest(App, options as never)).toThrow('put its value in brackets'),
);

const seeded = SpringBootTest(App, { transactional: true });
describe('declared at the top of a file', () => {
  seeded.beforeAll(async ({ context }) => {
    await context.getBean(OrderController).add({ item: 'stock' });
  });

  seeded.for([1, 2])('keeps what beforeAll wrote (%i)', async (_, { client }) => {
    expect((await client.get('/orders')).body).toEqual([{ item: 'stock' }]);
    await client.delete('/orders');
  });
});
