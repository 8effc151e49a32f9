import { expect, it } from 'vitest';
import { BIN, node, SHOP, vernal } from './support.js';

const why = async (...args: string[]) => (await vernal(SHOP, 'why', ...args)).stdout;

it('says what brought a bean, what it replaced and who uses it', async () => {
  expect(await why('Clock')).toMatchInlineSnapshot(`
    "✓ Clock is there as the bean "systemClock", because the component scan of App found it.

      Type       SystemClock  also Clock
      Declared   src/shop.ts:22
      Path       App → SystemClock
      Replaces   Fallbacks.fallbackClock(), which stepped aside  src/shop.ts:54
      Used by    orderController
    "
  `);
});

it("says which starter brought a bean, and each condition's answer", async () => {
  const text = await why('webServer');
  expect(text).toContain('webServer is there, because the starter @vernal/starter-web provides it.');
  expect(text).toMatch(/Path +App → WebServerAutoConfiguration → webServer\(\)/);
  expect(text).toContain('✓ there is no bean of type WebServer');
});

it('says why a wanted bean is missing, and how to get it', async () => {
  expect(await why('Mailer', '--profile', 'newsletter', '--shop.mail.enabled=false')).toMatchInlineSnapshot(`
    "✗ Mailer is missing, because shop.mail.enabled is "false".

      Wanted      Newsletter needs a Mailer (constructor parameter 1), and none is defined.
      Declared    Fallbacks.mailer()  src/shop.ts:60
      Conditions  ✗ shop.mail.enabled is "false"  set by the argument --shop.mail.enabled
      To get it   set shop.mail.enabled=true
    "
  `);
});

it('names the profile that a bean needs', async () => {
  expect(await why('Discounts')).toContain('--spring.profiles.active=sale');
});

it('traces a missing bean to an exclusion', async () => {
  const text = await why('Kysely', '--spring.autoconfigure.exclude=DataSourceAutoConfiguration');
  expect(text).toMatch(/^✗ Kysely is missing, because DataSourceAutoConfiguration is excluded by spring.autoconfigure/);
  expect(text).toContain('OrderController needs a Kysely');
});

it('lists every bean of a type', async () => {
  expect(await why('Tax')).toMatch(/2 beans match Tax.*foodTax is there.*goodsTax is there/s);
});

it('explains an auto-configuration, applied or not', async () => {
  expect(await why('WebServerAutoConfiguration')).toMatch(/^✓ WebServerAutoConfiguration applies.*Adds.*webServer /s);
  expect(
    await why('@vernal/starter-web#WebServerAutoConfiguration', '--spring.main.web-application-type=none'),
  ).toMatch(/^✗ WebServerAutoConfiguration does not apply, because spring.main.web-application-type is "none"/);
});

it("gives a property's value, its origin and what it overrode", async () => {
  const { stdout } = await node(SHOP, [BIN, 'why', 'shop.name', '-p', 'sale'], { SHOP_NAME: 'Market' });
  expect(stdout).toMatchInlineSnapshot(`
    "✓ shop.name is "Market", set by the variable SHOP_NAME.

      Overrides  "Sale"  application-sale.yml:2
                 "Corner shop"  application.yml:4
      Meaning    What the sign says.
      Type       string  declared by shop
      Read by    shopProperties
    "
  `);
});

it('says what is wrong with a value', async () => {
  expect(await why('shop.currency', '--shop.currency=X')).toMatch(
    /^✗ shop.currency is "X".*Expected +one of EUR, USD/s,
  );
});

it.each([['shop.apiKey'], ['SHOP_API_KEY'], ['shop'], ['shop.api-key', '--json']])(
  'masks a secret under %s',
  async (...args) => {
    const text = await why(...args);
    expect(text).toContain('"******"');
    expect(text).not.toContain('hunter2');
  },
);

it('follows one missing bean to the next', async () => {
  const text = await why('transactionTemplate', '--spring.autoconfigure.exclude=DataSourceAutoConfiguration');
  expect(text).toMatch(
    /no bean of type Kysely.*In turn +DataSourceAutoConfiguration is left out, because it is excluded/s,
  );
});

it("claims no default for a logger's level, which is inherited", async () => {
  expect(await why('logging.level.sql', '--logging.level.root=warn')).toMatch(/^✗ logging.level.sql is not set\./);
});

it('lists the starters when a name is like no other', async () => {
  expect(await why('Spaceship')).toContain('Those found: @vernal/starter-data, @vernal/starter-web.');
});

it('suggests the nearest name, and fails', async () => {
  const { code, stdout } = await vernal(SHOP, 'why', 'Clok', '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([1, { found: false, suggestions: ['Clock'] }]);
});

it('knows a key that only a placeholder reads', async () => {
  const reader = '--shop.name=${sign.text:Open}';
  expect(await why('sign.text', reader, '--sign.text=Shut')).toMatch(/^✓ sign.text is "Shut".*Read by +a placeholder/s);
  expect(await why('sign.text', '--sign.text=Shut')).toMatch(/Read by +no schema/);
});
