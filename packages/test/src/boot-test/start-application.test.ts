import { type Class, Configuration } from '@vernal/core';
import { DataSource } from '@vernal/starter-data';
import { expect, it, onTestFinished } from 'vitest';
import { App } from '../../../../test/fixtures/shop/src/app.js';
import { Clock, Mailer, ShopProperties, Tax } from '../../../../test/fixtures/shop/src/shop.js';
import { connect } from './connect.js';
import type { SpringBootTestOptions } from './options.js';
import { startApplication } from './start-application.js';
import { TestBean } from './test-bean.js';
import { TestPropertySource } from './test-property-source.js';

async function start(options: SpringBootTestOptions, ...more: Class[]) {
  const context = await startApplication([App, ...more], options);
  onTestFinished(() => context.close());
  return context;
}

it("never builds a starter's bean that is replaced", async () => {
  const properties = { 'spring.datasource.url': 'sqlite:/dev/null/none.db' };
  await expect(start({ properties })).rejects.toThrow('none.db');

  const dataSource = new DataSource();
  onTestFinished(() => dataSource.close());
  const context = await start({ properties, replace: [TestBean(DataSource, dataSource)] });
  expect(context.getBean(DataSource)).toBe(dataSource);
});

it('does not bind properties that are replaced', async () => {
  const context = await start({
    properties: { 'shop.currency': 'X' },
    replace: [TestBean(ShopProperties, { name: 'Fake' })],
  });
  expect((await (await connect(context)).get('/sign')).body).toMatchObject({ name: 'Fake' });
});

it.each([
  ['VERNAL_TEST_BEAN_UNMATCHED', 'vernal why Mailer', [TestBean(Mailer, {})]],
  ['VERNAL_TEST_BEAN_UNMATCHED', 'did you mean "foodTax"?', [TestBean(Tax, {}, { name: 'fodTax' })]],
  ['VERNAL_TEST_BEAN_UNMATCHED', 'another type of that name', [TestBean(class SystemClock {}, {})]],
  ['VERNAL_TEST_BEAN_AMBIGUOUS', 'foodTax, goodsTax', [TestBean(Tax, {})]],
  ['VERNAL_TEST_INVALID', 'twice', [TestBean(Clock, {}), TestBean(Clock, {})]],
])('refuses a replacement with %s: %s', async (code, text, replace) => {
  await expect(start({ replace })).rejects.toMatchObject({ code, message: expect.stringContaining(text) });
});

it('has no client without a server', async () => {
  await expect(connect(await start({ webEnvironment: 'none' }))).rejects.toMatchObject({
    code: 'VERNAL_TEST_NO_WEB_SERVER',
  });
});

it('lets a property outrank an earlier one in another spelling, and replace a whole list', async () => {
  @Configuration()
  @TestPropertySource({ properties: { 'shop.api-key': 'early', 'shop.tags[0]': 'a', 'shop.tags[1]': 'b' } })
  class Settings {}
  const context = await start({ properties: { 'shop.apiKey': 'late', 'shop.tags[0]': 'c' } }, Settings);
  expect(context.getBean(ShopProperties)).toMatchObject({ apiKey: 'late', tags: ['c'] });
});

it.each([
  ['9090', '0'],
  ['-1', '-1'],
  ['8081', ''],
  ['${server.port}', ''],
])('turns the management port %s, beside the server port 8081, into "%s"', async (given, used) => {
  const { environment } = await start({ args: [`--management.server.port=${given}`] });
  expect(environment.getProperty('management.server.port')).toBe(used);
});
