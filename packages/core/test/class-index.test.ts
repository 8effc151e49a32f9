// A build replaces the files on disk with an index. The beans must be the same.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Component, ComponentScan, FilterType } from '@vernal/core';
import { ClassIndex, declareBundledClass, listCode, readDeclarations } from '@vernal/core/tooling';
import { expect, it } from 'vitest';
import { failureOf, start } from './support.js';

const ROOT = join(import.meta.dirname, 'no-such-folder');

/** A module as a bundle holds it: its classes are declared here, and say which file they came from. */
function bundled(name, source, run) {
  const file = join(ROOT, name);
  let classes;
  const load = async () => {
    classes ??= run().map((type) => (declareBundledClass(file, type), type));
    const exported = classes.filter(({ name }) => source.includes(`export class ${name}`));
    return Object.fromEntries(exported.map((type) => [type.name, type]));
  };
  return { file, declarations: JSON.parse(JSON.stringify(readDeclarations(file, source))), load };
}

function appScanning(options) {
  @ComponentScan(options)
  class App {}
  declareBundledClass(join(ROOT, 'app.js'), App);
  return App;
}

it('gives the beans of folders that are not on disk, and runs only the modules that a scan would', async () => {
  const ran = [];
  const classSource = new ClassIndex(
    [ROOT],
    [
      bundled('billing/invoices.js', 'class Invoices {}\nComponent()(Invoices);', () => {
        ran.push('invoices');
        @Component()
        class Invoices {}
        return [Invoices];
      }),
      bundled('billing/rules.js', 'export class VatRule {}\nclass HiddenRule {}', () => {
        ran.push('rules');
        return [class VatRule {}, class HiddenRule {}];
      }),
      bundled('billing/script.js', 'class Wipe {}', () => ran.push('script')),
      bundled('billing-stubs/mailer.js', 'class Stub {}\nComponent()(Stub);', () => ran.push('stubs')),
    ],
  );
  const includeFilters = [{ type: FilterType.ASPECTJ, pattern: 'rules#*Rule' }];
  const context = await start([appScanning({ basePackages: 'billing', includeFilters })], { classSource });
  expect(context.getBeanDefinitionNames()).toEqual(['app', 'invoices', 'vatRule']);
  expect(ran).toEqual(['invoices', 'rules']);
});

it('refuses a folder that the build did not look through', async () => {
  const error = await failureOf([appScanning('../elsewhere')], { classSource: new ClassIndex([ROOT], []) });
  expect(error).toMatchObject({ code: 'VERNAL_SCAN_FAILED', path: join(ROOT, '../elsewhere') });
});

it('lists and reads files for a build as a scan does', async () => {
  const folder = join(import.meta.dirname, 'fixtures/scanned');
  const decorated = (await listCode(folder, true)).filter((name) =>
    readDeclarations(name, readFileSync(join(folder, name), 'utf8')).classes.some(({ isDecorated }) => isDecorated),
  );
  expect(decorated).toEqual(['app.ts', 'billing/invoices.ts', 'billing/rules.ts', 'stubs/mailer.ts']);
});
