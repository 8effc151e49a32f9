import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { openPage } from '../../../test/support/browser.js';
import { BIN, node, project, SHOP, vernal } from './support.js';

const json = async (...args: string[]) => JSON.parse((await vernal(SHOP, ...args, '--json')).stdout);

describe('check', () => {
  it('passes with a database that does not exist', async () => {
    const { code, stdout } = await vernal(SHOP, 'check', '--spring.datasource.url=sqlite:/dev/null/none.db');
    expect([code, stdout]).toEqual([0, expect.stringContaining('✓ shop is sound')]);
  });

  it('reports wiring and configuration faults together', async () => {
    const { code, stdout } = await vernal(SHOP, 'check', '-p', 'newsletter', '--shop.currency=X', '--json');
    expect([code, JSON.parse(stdout)]).toMatchObject([
      1,
      {
        ok: false,
        profiles: ['newsletter'],
        faults: [{ code: 'VERNAL_NO_SUCH_BEAN' }, { code: 'VERNAL_INVALID_PROPERTY' }],
      },
    ]);
  });

  it('fails on a warning only when strict', async () => {
    expect(await vernal(SHOP, 'check', '--shop.nme=a')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('Did you mean shop.name?'),
    });
    expect((await vernal(SHOP, 'check', '--shop.nme=a', '--strict')).code).toBe(1);
  });
});

describe('beans and conditions', () => {
  it('lists beans by package', async () => {
    const { stdout } = await vernal(SHOP, 'beans');
    expect(stdout).toMatch(
      /^shop\n.*orderController.*\n +needs kysely, systemClock, shopProperties\n.*@vernal\/starter-data\n/s,
    );
    expect((await json('beans')).beans).toContainEqual(
      expect.objectContaining({ name: 'systemClock', users: ['orderController'] }),
    );
  });

  it('draws them in Mermaid', async () => {
    const { stdout } = await vernal(SHOP, 'beans', '--mermaid');
    const id = (name: string) => new RegExp(`(b\\d+)\\["${name}"\\]`).exec(stdout)![1];
    expect(stdout).toMatch(/^flowchart LR\n/);
    expect(stdout).toContain(`  ${id('orderController')} --> ${id('systemClock')}\n`);
  });

  it('writes a page that works in a browser, with no actuator installed', async (test) => {
    const file = join(project({}, { bare: true }), 'shop.html');
    expect((await vernal(SHOP, 'beans', '--html', file)).code).toBe(0);
    const page = await openPage(test);
    await page.goto(pathToFileURL(file).href);
    await page.locator('svg').getByLabel('systemClock', { exact: true }).click();
    const panel = page.getByRole('complementary');
    await panel.getByRole('heading', { name: 'systemClock', exact: true }).waitFor();
    expect(await panel.innerText()).toContain('fallbackClock');
  });

  it('gives the conditions report', async () => {
    expect((await vernal(SHOP, 'conditions')).stdout).toMatch(
      /Skipped:.*Fallbacks.mailer\(\) in shop\n +because shop.mail.enabled is not set/s,
    );
    expect((await json('conditions')).configurations).toContainEqual(
      expect.objectContaining({ name: 'Discounts', status: 'skipped' }),
    );
  });
});

describe('config', () => {
  it('lists the keys below a prefix', async () => {
    expect((await vernal(SHOP, 'config', 'shop')).stdout).toContain(
      '  shop.currency  EUR | USD, default "EUR"\n    What prices are in.\n',
    );
    expect((await vernal(SHOP, 'config', 'sevrer')).stderr).toContain('did you mean server?');
  });

  it('includes the keys of boot and of a starter that is switched off', async () => {
    const { keys } = await json('config', '--spring.main.web-application-type=none');
    expect(keys.map(({ key }) => key)).toEqual(
      expect.arrayContaining(['server.port', 'logging.level.*', 'spring.datasource.url']),
    );
  });

  it('gives a schema that accepts what binding accepts', async () => {
    const schema = JSON.parse((await vernal(SHOP, 'config', '--schema')).stdout);
    const validate = new Ajv({ strictTypes: false }).compile(schema);
    expect(schema.properties.shop.properties.currency).toMatchObject({
      description: 'What prices are in.',
      default: 'EUR',
    });
    expect(
      validate({
        server: { port: '${PORT:80}' },
        logging: { level: { root: 'WARN' } },
        shop: { tags: 'a,b', other: 1 },
      }),
    ).toBe(true);
    expect(validate({ server: { port: 'eighty' } })).toBe(false);
    expect(validate({ shop: { currency: 'GBP' } })).toBe(false);
    expect(validate({ shop: { branches: { north: { seats: true } } } })).toBe(false);
  });
});

describe('the terminal', () => {
  it('gets colours unless NO_COLOR is set', async () => {
    expect((await node(SHOP, [BIN, 'check'], { NO_COLOR: '', FORCE_COLOR: '1' })).stdout).toContain('\x1b[32m');
    expect((await node(SHOP, [BIN, 'check'], { CI: '1' })).stdout).not.toContain('\x1b');
  });

  it('gets no control character from a value', async () => {
    const { stdout } = await vernal(SHOP, 'check', '--shop.\x1b[2Jx=1');
    expect(stdout).toContain(String.raw`\u001b[2J`);
    expect(stdout).not.toContain('\x1b');
  });

  it.each(['new', 'dev', 'check', 'why', 'beans', 'conditions', 'config', 'starter check'])(
    'gets help on %s',
    async (command) => {
      expect((await vernal(SHOP, ...command.split(' '), '--help')).stdout).toContain(`Usage: vernal ${command} `);
    },
  );

  it('gets the nearest command', async () => {
    expect(await vernal(SHOP, 'chekc')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Did you mean check?'),
    });
  });
});
