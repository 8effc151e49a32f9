import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { project, vernal } from './support.js';

const APPLICATION = `
import { ConditionalOnBean, ConditionalOnClass, ConditionalOnMissingBean, ConditionalOnProperty, ConditionalOnWebApplication,
  SpringApplication } from '@vernal/boot';
import { Condition, Conditional, Configuration, Import, Profile } from '@vernal/core';
const define = (type, ...decorators) => Reflect.decorate([Configuration(), ...decorators], type);
class Subject {}
class Other {}
`;

const BOOTED = `
import { EnableAutoConfiguration, SpringApplication } from '@vernal/boot';
await SpringApplication.run(Reflect.decorate([EnableAutoConfiguration()], class App {}));
`;

/** The lines of one row of `vernal why Subject`, in an application of these classes. */
async function row(label: string, classes: string, ...args: string[]): Promise<string[]> {
  const folder = project({
    'package.json': { name: 'app', type: 'module', main: 'app.js' },
    'app.js': `${APPLICATION} await new SpringApplication([${classes}]).run();`,
  });
  return linesOf(label, (await vernal(folder, 'why', 'Subject', ...args)).stdout);
}

function linesOf(label: string, report: string): string[] {
  expect(report).toMatch(/^[✓✗] /);
  const [, lines] = new RegExp(`^ {2}${label} +(.*(?:\\n {4,}.*)*)`, 'm').exec(report) ?? [];
  return lines?.split(/\n +/) ?? [];
}

it.each([
  ["ConditionalOnProperty({ name: 'a.b', havingValue: 'x' })", ['set a.b=x']],
  [
    "ConditionalOnProperty({ name: ['a.b', 'a.c'] })",
    ['set a.b to anything but false.', 'set a.c to anything but false.'],
  ],
  ["ConditionalOnClass('@acme/none/sub#Client')", ['npm install @acme/none']],
  ["ConditionalOnClass('absent-one', 'absent-two')", ['npm install absent-one', 'npm install absent-two']],
  ["ConditionalOnClass('./local.js')", []],
  ["ConditionalOnClass('node:none')", []],
  ["Profile('eu+1', 'us')", ['activate the profile: --spring.profiles.active=eu+1']],
  ["Profile('!default')", []],
  ['ConditionalOnBean(Other)', ['define a bean of type Other, or ask "vernal why Other".']],
  ["ConditionalOnBean({ name: 'other' })", ['define a bean named "other", or ask "vernal why other".']],
])('says how to meet %s', async (condition, advice) => {
  expect(await row('To get it', `define(Subject, ${condition})`)).toEqual(advice);
});

it("advises from the reasons of a starter's own condition, and never from its words", async () => {
  const outcome = {
    match: false,
    message: 'left-pad is not installed',
    reasons: [{ kind: 'property', key: 'a.b' }, { kind: 'moon-phase' }],
  };
  const condition = `class Own extends Condition { matches() { return ${JSON.stringify(outcome)}; } }`;
  expect(await row('To get it', `define(Subject, Conditional(${condition}))`)).toEqual(['change a.b.']);
});

it('names a property that a condition of another kind refused', async () => {
  expect(
    await row('To get it', 'define(Subject, ConditionalOnWebApplication())', '--spring.main.web-application-type=none'),
  ).toEqual(['change spring.main.web-application-type.']);
});

it('takes a property with no dot in its name, and refuses a misspelt option', async () => {
  expect(await row('Conditions', "define(Subject, ConditionalOnProperty('d'))", '--d=true')).toEqual([
    '✓ d is "true"  set by the argument --d, on Subject',
  ]);
  expect((await vernal(project({}), 'why', 'Subject', '--profiles=dev')).stderr).toContain(
    "unknown option '--profiles",
  );
});

it('says where a refused value was set', async () => {
  expect(await row('Conditions', "define(Subject, ConditionalOnProperty('a.b'))", '--a.b=false')).toEqual([
    '✗ a.b is "false"  set by the argument --a.b',
  ]);
});

it.each([
  ['by type', "define(Other, Profile('dev')), define(Subject, ConditionalOnBean(Other))"],
  ['by name', "define(Other, Profile('dev')), define(Subject, ConditionalOnBean({ name: 'other' }))"],
])('follows a missing bean %s to its cause', async (_, classes) => {
  expect(await row('To get it', classes)).toEqual(['activate the profile: --spring.profiles.active=dev']);
});

it('follows an imported class to its importer', async () => {
  expect(await row('To get it', "define(Other, Import(define(Subject)), ConditionalOnBean({ name: 'none' }))")).toEqual(
    ['define a bean named "none", or ask "vernal why none".'],
  );
});

it('does not ask for a bean that is only defined too late', async () => {
  expect(
    await row('To get it', 'define(Subject, ConditionalOnBean(Other)), define(class Late {}, Import(Other))'),
  ).toEqual(['a bean of type Other is defined, but too late. "vernal check" says how to order them.']);
});

it('says which bean a default stepped aside for', async () => {
  expect(await row('To get it', 'define(Other), define(Subject, ConditionalOnMissingBean(Other))')).toEqual([
    expect.stringMatching(/^it is a default, so remove "other"\. +app\.js:\d+$/),
  ]);
});

it.each([
  ['webServer', ['define your own WebServer bean, and this one steps aside.']],
  ['pingHealthContributor', ['define your own bean named "pingHealthContributor", and this one steps aside.']],
  ['healthEndpoint', []],
])("says how to replace a starter's %s", async (bean, advice) => {
  const dependencies = { '@vernal/starter-actuator': '*', '@vernal/starter-web': '*' };
  const folder = project(
    { 'package.json': { type: 'module', main: 'app.js', dependencies }, 'app.js': BOOTED },
    { bare: true },
  );
  mkdirSync(join(folder, 'node_modules/@vernal'), { recursive: true });
  for (const name of ['core', 'boot', 'starter-web', 'starter-actuator'])
    symlinkSync(join(import.meta.dirname, '../..', name), join(folder, 'node_modules/@vernal', name));
  expect(linesOf('To replace', (await vernal(folder, 'why', bean)).stdout)).toEqual(advice);
});

it('names an exclusion that was never loaded beside a definition that was skipped', async () => {
  const folder = project({
    'package.json': {
      name: 'mail',
      type: 'module',
      main: 'app.js',
      'spring.factories': { EnableAutoConfiguration: ['./defaults.js#MailAutoConfiguration'] },
    },
    'defaults.js': 'export class MailAutoConfiguration {}',
    'app.js': `import { EnableAutoConfiguration, SpringApplication } from '@vernal/boot';
import { Component, Configuration, Import, Profile } from '@vernal/core';
const Mailer = Reflect.decorate([Component(), Profile('dev')], class Mailer {});
await SpringApplication.run(Reflect.decorate([Configuration(), EnableAutoConfiguration(), Import(Mailer)], class App {}));`,
  });
  const { stdout } = await vernal(folder, 'why', 'Mailer', '--spring.autoconfigure.exclude=MailAutoConfiguration');
  expect(stdout).toMatch(/active=dev.*Never loaded +MailAutoConfiguration, because it is excluded/s);
});

it('explains a starter by its name, with what brings it and what excludes it', async () => {
  const folder = project(
    {
      'package.json': { name: 'app', type: 'module', main: 'app.js', dependencies: { platform: '*' } },
      'app.js': BOOTED,
      'node_modules/platform/package.json': { dependencies: { '@acme/audit': '*' }, 'spring.factories': {} },
      'node_modules/@acme/audit/package.json': {
        name: '@acme/audit',
        type: 'module',
        'spring.factories': { EnableAutoConfiguration: ['./index.js#Audit'] },
      },
      'node_modules/@acme/audit/index.js': 'export class Audit {}',
    },
    { bare: true },
  );
  mkdirSync(join(folder, 'node_modules/@vernal'));
  symlinkSync(join(import.meta.dirname, '../../boot'), join(folder, 'node_modules/@vernal/boot'));
  expect((await vernal(folder, 'why', '@acme/audit')).stdout).toMatch(
    /^✓ @acme\/audit is a starter of this application, because platform depends on it.*Applies +Audit/s,
  );
  expect((await vernal(folder, 'why', 'platform')).stdout).toMatch(/Brings +@acme\/audit/);
  expect((await vernal(folder, 'why', '@acme/audit', '--spring.autoconfigure.exclude=platform')).stdout).toMatch(
    /^✗ The starter @acme\/audit does not apply, because it is excluded by .*, with platform\./,
  );
});
