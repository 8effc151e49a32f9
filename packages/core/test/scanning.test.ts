import { dirname } from 'node:path';
import {
  ClassPathBeanDefinitionScanner,
  Component,
  ComponentScan,
  FilterType,
  Import,
  ImportBeanDefinitionRegistrar,
  TypeFilter,
} from '@vernal/core';
import { expect, it } from 'vitest';
import { App } from './fixtures/scanned/app.js';
import { Mapper, Rule } from './fixtures/scanned/billing/rules.js';
import { failureOf, start } from './support.js';

async function scan(options) {
  @ComponentScan({ basePackages: 'fixtures/scanned', ...options })
  class Root {}
  return (await start([Root])).getBeanDefinitionNames().slice(1);
}

it('finds components in path order, exported or not, and runs no script or test', async () => {
  expect((await start([App])).getBeanDefinitionNames()).toEqual([
    'app',
    'besideTheApp',
    'hidden',
    'invoices',
    'stubMailer',
  ]);
});

it('scans the folder of a class with no decorator', async () => {
  expect(await scan({ basePackages: [], basePackageClasses: [Rule] })).toEqual(['hidden', 'invoices']);
});

it('scans for an imported class, and registers a class that is both imported and scanned once', async () => {
  @Import(App)
  @ComponentScan('fixtures/scanned/stubs')
  class Root {}
  const context = await start([Root]);
  expect(context.getBeanDefinitionNames()).toEqual([
    'root',
    'stubMailer',
    'besideTheApp',
    'hidden',
    'invoices',
    '@vernal/core#App',
  ]);
});

class EndsWith extends TypeFilter {
  setEnvironment(environment) {
    this.suffix = environment.getProperty('suffix', 'Rule');
  }
  async match(metadata) {
    return metadata.className.endsWith(this.suffix);
  }
}

it.each([
  [{ type: FilterType.ANNOTATION, classes: [Mapper] }, ['invoiceMapper']],
  [{ type: FilterType.ASSIGNABLE_TYPE, classes: [Rule] }, ['vatRule']],
  [{ type: FilterType.CUSTOM, classes: [EndsWith] }, ['vatRule']],
  [{ type: FilterType.REGEX, pattern: 'Vat.*' }, ['vatRule']],
  [{ type: FilterType.REGEX, pattern: 'Vat' }, []],
  [{ type: FilterType.REGEX, pattern: /^stubs\//g }, ['stubMailer']],
  [{ type: FilterType.ASPECTJ, pattern: 'stubs/**' }, ['stubMailer']],
  [{ type: FilterType.ASPECTJ, pattern: '*..Stub*' }, ['stubMailer']],
  [{ type: FilterType.ASPECTJ, pattern: 'billing.*Mapper' }, ['invoiceMapper']],
  [{ type: FilterType.ASPECTJ, pattern: '**/rules#V*' }, ['vatRule']],
  [{ type: FilterType.ASPECTJ, pattern: '..Rule+' }, ['vatRule']],
  [{ type: FilterType.ASPECTJ, pattern: 'billing.Rul*+' }, ['vatRule']],
  [{ type: FilterType.ASPECTJ, pattern: 'stubs.Rule+' }, []],
  [{ type: FilterType.ASPECTJ, pattern: '..*Mailer+' }, ['stubMailer']],
])('includes by %j', async (filter, expected) => {
  expect(await scan({ useDefaultFilters: false, includeFilters: [filter] })).toEqual(expected);
});

it('takes a class for abstract only if one that passes the filters extends it, and says so', async () => {
  const includeFilters = [{ type: FilterType.ASSIGNABLE_TYPE, classes: [Rule] }];
  const excludeFilters = [{ type: FilterType.REGEX, pattern: 'Vat.*' }];
  expect(await scan({ useDefaultFilters: false, includeFilters, excludeFilters })).toEqual(['rule']);

  @ComponentScan({ basePackages: 'fixtures/scanned', useDefaultFilters: false, includeFilters })
  class Root {}
  const context = await start([Root]);
  expect(() => context.getBean('rule')).toThrow('Skipped: Rule, because it has no annotation and VatRule extends it');
});

it('lets an exclude filter win', async () => {
  const excludeFilters = [{ type: FilterType.REGEX, pattern: ['App', 'Stub.*', '.*Mapper'] }];
  expect(await scan({ includeFilters: [{ classes: Mapper }], excludeFilters })).toEqual([
    'besideTheApp',
    'hidden',
    'invoices',
  ]);
});

it('lets a registrar look for an annotation of its own', async () => {
  const found = [];
  class Registrar extends ImportBeanDefinitionRegistrar {
    async registerBeanDefinitions(importer, registry) {
      const scanner = new ClassPathBeanDefinitionScanner(registry, { useDefaultFilters: false }).addIncludeFilter({
        classes: [Mapper],
      });
      found.push(...(await scanner.findCandidateComponents(`${dirname(importer.file)}/fixtures/scanned`)));
    }
  }
  @Component()
  @Import(Registrar)
  class Root {}
  await start([Root]);
  expect(found.map(({ className }) => className)).toEqual(['InvoiceMapper']);
});

it('stops on a folder that does not exist', async () => {
  @ComponentScan('com.example')
  class Root {}
  expect(await failureOf([Root])).toMatchObject({ code: 'VERNAL_RESOURCE_NOT_FOUND' });
});
