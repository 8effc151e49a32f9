import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compile, project, scaffold, SHOP, vernal, write } from './support.js';

function starter({
  imports = '',
  after = [],
  more = '',
  condition = '',
  entry = './dist/index.js#Audit' as unknown,
  manifest = {},
}) {
  return project({
    'package.json': {
      name: 'audit',
      version: '1.0.0',
      type: 'module',
      files: ['dist'],
      peerDependencies: { '@vernal/boot': '*', kysely: '*' },
      peerDependenciesMeta: { kysely: { optional: true } },
      'spring.factories': { EnableAutoConfiguration: [entry] },
      ...manifest,
    },
    'unpacked.js': '',
    'dist/index.js': `${imports}
      import { AutoConfiguration, ConditionalOnClass } from '@vernal/boot';
      export class Audit {}
      AutoConfiguration({ after: ${JSON.stringify(after)} })(Audit);
      ${more}
      ${condition && `ConditionalOnClass('${condition}')(Audit);`}`,
  });
}

const GUARDED = { class: './dist/index.js#Audit', onClass: ['kysely'] };

it('passes a new starter once it is built', async () => {
  const folder = await scaffold('@acme/audit-log-starter', '--starter');
  expect((await vernal(folder, 'starter', 'check')).stdout).toContain('./dist/index.js does not exist');
  await compile(folder);
  const { code, stdout } = await vernal(folder, 'starter', 'check', '--json');
  expect([code, JSON.parse(stdout)]).toMatchObject([
    0,
    { entries: ['@acme/audit-log-starter#AuditLogAutoConfiguration'] },
  ]);
});

it.each([
  [['db'], 0, 'ready to publish'],
  [['dist'], 1, './db/{vendor}, which is not among the packed files'],
])('looks for the migrations of a starter that packs %j', async (files, code, message) => {
  const folder = starter({ manifest: { files, 'spring.factories': { Migrations: ['./db/{vendor}'] } } });
  write(folder, { 'db/sqlite/V1__audit.sql': '' });
  expect(await vernal(folder, 'starter', 'check')).toMatchObject({ code, stdout: expect.stringContaining(message) });
});

it('passes an optional peer that onClass guards', async () => {
  const folder = starter({ imports: "import 'kysely';", condition: 'kysely', entry: GUARDED });
  expect(await vernal(folder, 'starter', 'check')).toMatchObject({ code: 0 });
});

it.each([
  ['a file that is not packed', { imports: "import '../unpacked.js';" }, 'VERNAL_FACTORY_NOT_LOADED', 'unpacked.js'],
  ['an undeclared package', { imports: "import 'zod';" }, 'VERNAL_FACTORY_NOT_LOADED', "'zod'"],
  ['an unguarded optional peer', { imports: "import 'kysely';" }, 'VERNAL_FACTORY_NOT_LOADED', "'kysely'"],
  ['a wrong export', { entry: './dist/index.js#Audti' }, 'VERNAL_FACTORY_NOT_LOADED', 'no class named Audti'],
  ['a malformed entry', { entry: './dist/index.js' }, 'VERNAL_INVALID_FACTORIES', 'malformed'],
  ['onClass with no decorator', { entry: GUARDED }, 'VERNAL_STARTER_ON_CLASS', 'no such condition'],
  ['a decorator with no onClass', { condition: 'kysely' }, 'VERNAL_STARTER_ON_CLASS', 'lacks that'],
  [
    'an auto-configuration that is not listed',
    { more: 'export class Extra {} AutoConfiguration()(Extra);' },
    'VERNAL_STARTER_UNLISTED',
    'Extra',
  ],
  [
    'Vernal as a dependency',
    { manifest: { dependencies: { '@vernal/core': '*' } } },
    'VERNAL_STARTER_NOT_PEER',
    '@vernal/core',
  ],
])('refuses %s', async (_, flaw, code, text) => {
  const result = await vernal(starter(flaw), 'starter', 'check', '--json');
  expect([result.code, JSON.parse(result.stdout).faults]).toMatchObject([
    1,
    [{ code, message: expect.stringContaining(text) }],
  ]);
});

it('tells to list an auto-configuration by the name of its export', async () => {
  const more = 'class Extra {} AutoConfiguration()(Extra); export { Extra as Renamed };';
  const { stdout } = await vernal(starter({ more }), 'starter', 'check', '--json');
  expect(JSON.parse(stdout).faults).toMatchObject([{ fix: expect.stringContaining('./dist/index.js#Renamed') }]);
});

it('refuses a misspelt name in "after", and not that of a starter which is absent', async () => {
  const misspelt = ['Audti', 'audit#None', '@vernal/starter-web#WebMcvAutoConfiguration', 'CrosAutoConfiguration'];
  const right = [
    '@vernal/starter-web#CorsAutoConfiguration',
    '@acme/mail#MailAutoConfiguration',
    'SmsAutoConfiguration',
  ];
  const { stdout } = await vernal(starter({ after: [...misspelt, ...right] }), 'starter', 'check', '--json');
  expect(JSON.parse(stdout).faults).toMatchObject(
    misspelt.map((name) => ({ code: 'VERNAL_STARTER_UNKNOWN_ORDER', message: expect.stringContaining(`${name},`) })),
  );
});

it.each([
  [{ '@vernal/starter-web': '*' }, 0],
  [{ zod: '*' }, 1],
])('gives an umbrella of %j the exit code %d', async (dependencies, code) => {
  const folder = project({ 'package.json': { name: 'all', version: '1.0.0', dependencies, 'spring.factories': {} } });
  expect(await vernal(folder, 'starter', 'check')).toMatchObject({ code });
});

it('refuses an application', async () => {
  expect((await vernal(SHOP, 'starter', 'check')).stderr).toContain('VERNAL_CLI_NOT_A_STARTER');
});

it.each([
  'packages/starter-web',
  'packages/starter-actuator',
  'packages/starter-data',
  'packages/starter-cache',
  'packages/starter-scheduling',
  'apps/audit-starter',
])('passes %s', async (folder) => {
  const { stdout } = await vernal(join(SHOP, '../../..', folder), 'starter', 'check', '--json');
  expect(JSON.parse(stdout).faults).toEqual([]);
});
