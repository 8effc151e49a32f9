import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ConditionalOnProperty, inspectApplication } from '@vernal/boot';
import { type ApplicationContext, Bean, BeanDefinitionBuilder, Component, Configuration, Service } from '@vernal/core';
import { Health, HealthIndicator } from '@vernal/starter-actuator';
import { renderPage } from '@vernal/starter-actuator/page';
import { expect, it, onTestFinished, type TestContext } from 'vitest';
import { openPage } from '../../../test/support/browser.js';
import { application, check, EXPOSE_ALL, start } from './application.js';

@Service()
class Ledger {}

@Service()
class Billing {
  constructor(readonly ledger: Ledger) {}
}

@Component()
@ConditionalOnProperty({ name: 'mail.enabled', havingValue: 'true' })
class Mailer {}

@Configuration()
class Checks {
  @Bean() pingHealthIndicator(): HealthIndicator {
    return { health: () => Health.up() };
  }
}

/** Opens the page, and fails the test if it reports an error, breaks its policy or asks for anything else. */
async function visit(test: TestContext, url: string) {
  const page = await openPage(test);
  const complaints: string[] = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => complaints.push(message.text()));
  page.on('request', (request) => request.url().split('#')[0] !== url && complaints.push(request.url()));
  onTestFinished(() => expect(complaints).toEqual([]));
  await page.goto(url);
  const panel = page.getByRole('complementary');
  return {
    page,
    panel,
    node: (name: string) => page.locator('svg').getByLabel(name, { exact: true }),
    /** Waits for the bean to be shown, and gives the lines under one of its headings. */
    async section(bean: string, heading: string) {
      await panel.getByRole('heading', { name: bean, exact: true }).waitFor();
      return panel.getByRole('region', { name: heading, exact: true }).getByRole('listitem').allInnerTexts();
    },
  };
}

function asFile(context: ApplicationContext): string {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-page-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'beans.html'), renderPage(inspectApplication(context)));
  return pathToFileURL(join(folder, 'beans.html')).href;
}

it('shows the graph by starter, and why a bean is there', async (test) => {
  const app = await start([Ledger, Billing, Checks], EXPOSE_ALL);
  const { page, panel, node, section } = await visit(test, `${app.url}/actuator/ui`);
  const [frame, server] = [
    (await node('@vernal/starter-web').boundingBox())!,
    (await node('webServer').boundingBox())!,
  ];
  expect([
    server.x > frame.x,
    server.y > frame.y,
    server.x < frame.x + frame.width,
    server.y < frame.y + frame.height,
  ]).not.toContain(false);

  await node('webServer').click();
  expect(await section('webServer', 'Brought by')).toEqual([
    'App',
    'WebServerAutoConfiguration\nan auto-configuration',
    'WebServerAutoConfiguration.webServer()\na @Bean method',
  ]);
  expect(await section('webServer', 'Conditions')).toContainEqual(
    expect.stringContaining('there is no bean of type WebServer'),
  );

  await node('pingHealthIndicator').click();
  expect(await section('pingHealthIndicator', 'In place of')).toEqual([
    expect.stringContaining('HealthEndpointAutoConfiguration.pingHealthContributor()'),
  ]);

  await node('billing').click();
  await panel.getByRole('link', { name: 'ledger' }).click();
  expect(await section('ledger', 'Used by')).toEqual(['billing']);
  expect(await page.locator('.edges.selected path').count()).toBe(1);
  await page.goBack();
  expect(await section('billing', 'Uses')).toEqual(['ledger']);

  expect(await node('checks').count()).toBe(0);
  await page.getByLabel('Configuration classes and infrastructure').check();
  expect(await node('checks').count()).toBe(1);
});

it('finds what is missing, and shows skipped configurations and the timeline', async (test) => {
  const app = await start([Ledger, Mailer], { ...EXPOSE_ALL, 'mail.enabled': false });
  const { page, section } = await visit(test, `${app.url}/actuator/ui`);
  await page.keyboard.type('/mailer');
  expect(await section('Results for “mailer”', 'Not there')).toEqual([
    expect.stringMatching(/^Mailer\nskipped, because mail\.enabled is "false"/),
  ]);
  await page.getByRole('link', { name: /^Skipped/ }).click();
  expect(await page.getByRole('row').innerText()).toMatch(/skipped\s+Mailer\s+because mail\.enabled is "false"/);

  await page.getByRole('searchbox').fill('');
  await page.getByRole('link', { name: /^Start-up/ }).click();
  await page.getByRole('list', { name: 'Beans' }).getByRole('link', { name: 'ledger' }).click();
  expect(await section('ledger', 'Brought by')).toEqual(['Ledger\ngiven to the application']);
  expect(await page.getByRole('list', { name: 'Phases' }).getByRole('listitem').count()).toBe(5);
});

it('shows names and values as text, from a file, for a check that failed', async (test) => {
  const text = `</script><!--<b id="bold">&amp;'$&`;
  @Component(text)
  class Odd {}
  @Component('constructor')
  class User {
    constructor(readonly odd: Odd) {}
  }
  const { context, failure } = await check([Odd, User, Billing, Mailer], {
    'spring.application.name': text,
    'mail.enabled': text,
  });
  expect(failure).toBeDefined();
  const { page, node, section } = await visit(test, asFile(context));
  expect([await page.title(), await page.locator('h1').innerText()]).toEqual([`${text} · Vernal`, text]);
  await node(text).click();
  expect(await section(text, 'Used by')).toEqual(['constructor']);
  await page.getByRole('link', { name: /^Skipped/ }).click();
  expect(await page.getByRole('row', { name: /Mailer/ }).innerText()).toContain('</script><!--<b id=');
  await page.getByRole('link', { name: /^Start-up/ }).click();
  await page.getByText('The application was not started').waitFor();
  expect(await page.locator('#bold').count()).toBe(0);
});

it('draws beans that need each other', async (test) => {
  const initialize = (context: ApplicationContext) => {
    for (const [name, used] of Object.entries({ hen: 'egg', egg: 'hen' })) {
      const builder = BeanDefinitionBuilder.genericBeanDefinition(Ledger).addConstructorArgReference(used);
      context.registerBeanDefinition(name, builder.getBeanDefinition());
    }
  };
  const { context, failure } = await application([])
    .with({ initializers: [{ initialize }] })
    .check();
  expect(failure?.error).toMatchObject({ code: 'VERNAL_BEAN_CYCLE' });
  const { page, node, section } = await visit(test, asFile(context));
  await node('hen').click();
  expect([await section('hen', 'Uses'), await section('hen', 'Used by')]).toEqual([['egg'], ['egg']]);
  expect(await page.locator('.edges.selected path').count()).toBe(2);
});

it('stays usable with 2,000 beans', { timeout: 180_000 }, async (test) => {
  class Part {}
  const initialize = (context: ApplicationContext) => {
    for (let index = 0; index < 2000; index++) {
      const builder = BeanDefinitionBuilder.genericBeanDefinition(Part, () => new Part());
      if (index > 0) for (const used of [index - 1, index >> 1, 0]) builder.addConstructorArgReference(`part${used}`);
      context.registerBeanDefinition(`part${index}`, builder.getBeanDefinition());
    }
  };
  await using context = await application([])
    .with({ initializers: [{ initialize }] })
    .run();
  const { page, panel, node, section } = await visit(test, asFile(context));
  expect(await page.locator('.node').count()).toBeGreaterThan(2000);

  await page.getByRole('searchbox').fill('part777');
  await page.keyboard.press('Enter');
  expect(await section('part777', 'Used by')).toEqual(['part778', 'part1554', 'part1555']);
  expect(await page.locator('.node').count()).toBe(7);

  await page.getByLabel('Only the selection’s neighbours').uncheck();
  const box = (await node('part777').boundingBox())!;
  expect(box.height).toBeGreaterThan(20);
  expect([box.x > 0, box.y > 0, box.x < 900, box.y < 720]).not.toContain(false);

  await panel.getByRole('link', { name: 'part0', exact: true }).click();
  expect(await section('part0', 'Used by')).toHaveLength(60);
  await panel.getByText('1,939 more').click();
  await panel.getByRole('link', { name: 'part1999' }).waitFor();
});

it('is served with its policy, and holds no path of the machine', async () => {
  const app = await start([], EXPOSE_ALL);
  const response = await fetch(`${app.url}/actuator/ui`);
  expect(response.headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'sha256-[^ ]+'; .*frame-ancestors 'none'$/,
  );
  expect(await response.text()).not.toContain(join(import.meta.dirname, '../../'));
});
