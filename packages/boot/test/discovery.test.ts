import { cpSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EnableAutoConfiguration, SpringApplication, SpringFactoriesLoader } from '@vernal/boot';
import { StarterSource } from '@vernal/boot/tooling';
import { Ordered, ResourceLoader } from '@vernal/core';
import { describe, expect, it } from 'vitest';
import { app, dependingOn, type Files, Link, PACKAGES, Project, starter, versions } from './support/project.js';

const loaderOf = (files: Files): SpringFactoriesLoader =>
  SpringFactoriesLoader.of(new ResourceLoader(new Project(files).folder));
const listing = (factories: unknown): Files => ({
  ...dependingOn('a'),
  'node_modules/a/package.json': { name: 'a', type: 'module', 'spring.factories': factories },
});

describe('finding starters', () => {
  it('follows direct dependencies and other starters in a flat layout, and nothing else', async () => {
    const project = new Project({
      ...app(),
      'package.json': {
        name: 'app',
        type: 'module',
        dependencies: versions('z', 'library'),
        devDependencies: versions('dev'),
      },
      ...starter('z', ['Z'], {
        manifest: {
          exports: './Z.js',
          dependencies: versions('@acme/inner'),
          peerDependencies: versions('peer', 'optional'),
          peerDependenciesMeta: { optional: { optional: true } },
        },
      }),
      ...starter('@acme/inner', ['Inner'], { manifest: { dependencies: versions('z') } }),
      'node_modules/library/package.json': { name: 'library', dependencies: versions('behind') },
      ...Object.assign(
        {},
        ...['Peer', 'Optional', 'Dev', 'Behind', 'Stray'].map((name) => starter(name.toLowerCase(), [name])),
      ),
    });
    const { printed, logged, warnings } = await project.run([], { cwd: tmpdir() });
    expect(printed).toEqual(['applied Inner', 'applied Peer', 'applied Z']);
    expect(logged).toContain('Applied the starters @acme/inner, peer, z');
    expect(warnings).toEqual([]);
  });

  it("works in pnpm's strict layout", async () => {
    const project = new Project({
      ...app(),
      ...dependingOn('a'),
      ...starter('a', ['A'], {
        folder: 'node_modules/.pnpm/a@1/node_modules/a',
        manifest: { dependencies: versions('b') },
      }),
      ...starter('b', ['B'], { folder: 'node_modules/.pnpm/b@1/node_modules/b' }),
      'node_modules/a': new Link('node_modules/.pnpm/a@1/node_modules/a'),
      'node_modules/.pnpm/a@1/node_modules/b': new Link('node_modules/.pnpm/b@1/node_modules/b'),
    });
    expect((await project.run()).printed).toEqual(['applied A', 'applied B']);
  });

  it("works in a workspace, by the application's own package.json", async () => {
    const project = new Project({
      ...dependingOn('root-only'),
      'apps/x/package.json': { name: 'x', type: 'module', dependencies: versions('a') },
      'apps/x/src/app.ts': app()['src/app.ts']!,
      ...starter('a', ['A'], { folder: 'packages/a' }),
      ...starter('root-only', ['Root']),
      'node_modules/a': new Link('packages/a'),
    });
    expect((await project.run([], { entry: 'apps/x/src/app.js' })).printed).toEqual(['applied A']);
  });

  it('loads a CommonJS starter, even one whose exports Node cannot see', async () => {
    const project = new Project({
      ...app(),
      ...listing({ EnableAutoConfiguration: './a.cjs#A, ./b.cjs#B' }),
      'node_modules/a/a.cts': `@AutoConfiguration() export class A { constructor() { console.log('applied A'); } }`,
      'node_modules/a/b.cts': `@AutoConfiguration() class B { constructor() { console.log('applied B'); } }
        Object.assign(module.exports, { B });`,
    });
    expect((await project.run()).printed).toEqual(['applied A', 'applied B']);
  });

  it("applies the application's own entries after its components, and never by scanning", async () => {
    const factories = { EnableAutoConfiguration: ['./src/a.js#Own', './src/a.js#Excluded'] };
    const project = new Project({
      ...app({ attributes: "{ excludeName: ['Excluded'] }" }),
      'package.json': { name: 'app', type: 'module', 'spring.factories': factories },
      'src/a.ts': `@Configuration() export class Own { constructor() { console.log('own'); } }
        @Configuration() export class Excluded { constructor() { console.log('excluded'); } }
        @AutoConfiguration() export class Unlisted { constructor() { console.log('unlisted'); } }`,
      'src/z.ts': `@Component() class Z { constructor() { console.log('component'); } }`,
    });
    expect((await project.run()).printed).toEqual(['component', 'own']);
  });

  it("does not let a scan import the application's own entries, unless a component shares the file", async () => {
    const entries = [{ class: './src/a.js#Filtered', onClass: ['absent'] }, './src/b.js#Excluded', './src/c.js#Shared'];
    const { code, printed } = await new Project({
      ...app({ attributes: "{ excludeName: ['Excluded', 'Shared'] }" }),
      'package.json': { name: 'app', type: 'module', 'spring.factories': { EnableAutoConfiguration: entries } },
      'src/a.ts': `import 'absent'; class Helper {} @AutoConfiguration() export class Filtered {}`,
      'src/b.ts': `console.log('imported'); @AutoConfiguration() export class Excluded {}`,
      'src/c.ts': `@AutoConfiguration() export class Shared {}
        @Component() class Neighbour { constructor() { console.log('component'); } }`,
    }).run();
    expect({ code, printed }).toEqual({ code: 0, printed: ['component'] });
  });

  it('says so when the application has an onClass module that a linked starter cannot reach', async () => {
    const factories = { EnableAutoConfiguration: [{ class: './a.js#A', onClass: ['peer'] }] };
    const { code, stderr } = await new Project({
      'app/package.json': { name: 'app', type: 'module', dependencies: versions('a') },
      'app/app.ts': app()['src/app.ts']!,
      'app/node_modules/a': new Link('a'),
      'app/node_modules/peer/package.json': { name: 'peer' },
      'app/node_modules/peer/index.js': '',
      'a/package.json': { name: 'a', type: 'module', 'spring.factories': factories },
      'a/a.js': "import 'peer'; export class A {}",
    }).run([], { entry: 'app/app.js' });
    expect(code).toBe(1);
    expect(stderr).toContain('the application has peer, but a cannot reach it');
  });

  it('warns of a missing dependency, of a second copy under an umbrella, and of a misspelt key', async () => {
    const project = new Project({
      ...app(),
      ...dependingOn('a', 'b', 'c', 'absent'),
      ...starter('a', [], { manifest: { dependencies: versions('b'), 'spring.factories': {} } }),
      ...starter('c', [], { manifest: { 'spring.factories': { EnableAutoconfiguration: [] } } }),
      ...starter('b', ['Near']),
      ...starter('b', ['Far'], { folder: 'node_modules/a/node_modules/b', manifest: { version: '0.9.0' } }),
    });
    const { printed, warnings } = await project.run();
    expect(printed).toEqual(['applied Near']);
    expect(warnings).toEqual([
      expect.stringContaining('absent is not installed'),
      expect.stringMatching(/b is installed twice: 1\.0\.0 at .* is used, and 0\.9\.0 at /),
      expect.stringContaining('Did you mean EnableAutoConfiguration?'),
    ]);
  });

  it.each([
    ['a starter', { 'spring.factories': { Key: [] }, peerDependencies: versions('health') }],
    [
      'a starter with an optional peer',
      {
        'spring.factories': { Key: [] },
        peerDependencies: versions('health'),
        peerDependenciesMeta: { health: { optional: true } },
      },
    ],
    ['a library', { dependencies: versions('health') }],
  ])('refuses the second copy of a starter that pnpm gives %s, naming the peer behind it', (_, manifest) => {
    const copy = (pg: string): Files => ({
      [`store/${pg}/node_modules/health/package.json`]: {
        name: 'health',
        version: '1.0.0',
        peerDependencies: versions('data'),
        'spring.factories': {},
      },
      [`store/${pg}/node_modules/data/package.json`]: {
        name: 'data',
        version: '1.0.0',
        peerDependencies: versions('pg'),
      },
      [`store/${pg}/node_modules/pg/package.json`]: { name: 'pg', version: pg },
    });
    const files = {
      ...dependingOn('company', 'health'),
      ...copy('8.1'),
      ...copy('8.2'),
      'node_modules/health': new Link('store/8.1/node_modules/health'),
      'node_modules/company': new Link('company'),
      'company/package.json': { name: 'company', ...manifest },
      'company/node_modules/health': new Link('store/8.2/node_modules/health'),
    };
    expect(() => loaderOf(files)).toThrow(
      /company brings a second copy of health[^]*8\.1.node_modules[^]*8\.2.node_modules[^]*one version of pg.*pnpm dedupe/,
    );
  });

  it("stops under Plug'n'Play, and gives the setting", async () => {
    const { code, stderr } = await new Project(app({ before: "process.versions.pnp = '3';" })).run();
    expect([code, stderr]).toEqual([1, expect.stringContaining('nodeLinker: node-modules')]);
  });

  it('takes the starters from a source that reads no file, and still decides their exclusions', async () => {
    class Audit {}
    class Mail {}
    class Recorded extends StarterSource {
      discover() {
        const factories = { EnableAutoConfiguration: ['./index.js#Audit', './index.js#Mail'] };
        const starters = [{ name: 'a', version: '1.0.0', folder: '/nowhere/a', factories, brings: [] }];
        return { application: { name: 'app', brings: ['a'] }, starters, warnings: [] };
      }
      async importFile() {
        return { Audit, Mail };
      }
    }
    @EnableAutoConfiguration()
    class App {}
    const application = new SpringApplication(App, { starterSource: new Recorded(), variables: {} });
    const { context, report } = await application.check(['--spring.autoconfigure.exclude=Mail']);
    await context.close();
    expect(report.entries).toMatchObject([
      { name: 'a#Audit', status: 'matched' },
      { name: 'a#Mail', status: 'excluded' },
    ]);
  });

  it.each(['core', 'boot'])('gives both locations and versions for a second copy of @vernal/%s', async (name) => {
    const copy = `node_modules/a/node_modules/@vernal/${name}`;
    const project = new Project({
      ...app(),
      ...dependingOn('a'),
      ...starter('a', ['A']),
      [`${copy}/package.json`]: {
        name: `@vernal/${name}`,
        version: '0.0.7',
        type: 'module',
        exports: './dist/index.js',
      },
      [`${copy}/node_modules`]: new Link(join(PACKAGES, name, 'node_modules')),
    });
    cpSync(join(PACKAGES, name, 'dist'), join(project.folder, copy, 'dist'), { recursive: true });
    const { code, stderr } = await project.run();
    expect(code).toBe(1);
    expect(stderr).toContain(`a brings a second copy of @vernal/${name}`);
    expect(stderr).toContain(`0.0.7 at ${join(project.folder, copy)}`);
    expect(stderr).toMatch(new RegExp(`Running: \\d+\\.\\d+\\.\\d+ at .*packages.${name}\n`));
    expect(stderr).toContain(`Fix:     list @vernal/${name} under "peerDependencies" in a,`);
  });

  it('advises the tarball when a starter with a second copy is linked from a folder', async () => {
    const { stderr } = await new Project({
      ...app(),
      ...dependingOn('a'),
      ...starter('a', ['A'], { folder: 'work/a' }),
      'node_modules/a': new Link('work/a'),
      'work/a/node_modules/@vernal/core/package.json': { name: '@vernal/core', version: '0.0.7' },
    }).run();
    expect(stderr).toMatch(/VERNAL_STARTER_SECOND_COPY[^]*Fix: +a is linked from a folder.*"npm pack"/);
  });
});

describe('"spring.factories"', () => {
  it("takes Spring's keys, text with commas, a byte-order mark and repeated entries", () => {
    const factories = {
      'org.springframework.boot.autoconfigure.EnableAutoConfiguration': './b.js#B,\n ./a.js#A,',
      EnableAutoConfiguration: [{ class: './a.js#A', onClass: 'pg, ioredis' }],
    };
    const loader = loaderOf({
      ...dependingOn('alias'),
      'node_modules/alias/package.json': `\uFEFF${JSON.stringify({ name: 'a', 'spring.factories': factories })}`,
    });
    expect(loader.getEntries('EnableAutoConfiguration')).toMatchObject([
      { id: 'a#B', onClass: [] },
      { id: 'a#A', onClass: ['pg', 'ioredis'] },
    ]);
  });

  it.each([
    ['a list', ['./a.js#A']],
    ['null', null],
    ['a number for an entry', { Key: [1] }],
    ['no export', { Key: ['./a.js'] }],
    ['a Java class name', { Key: 'com.acme.Audit' }],
    ['an unknown field', { Key: [{ class: './a.js#A', onclass: ['pg'] }] }],
    ['a bad onClass', { Key: [{ class: './a.js#A', onClass: [true] }] }],
    ['one id for two files', { Key: ['./a.js#A', './b.js#A'] }],
    ['an unknown application type', { WebApplicationType: 'ftp' }],
  ])('refuses %s', (_, factories) => {
    expect(() => loaderOf(listing(factories))).toThrow(
      expect.objectContaining({ code: 'VERNAL_INVALID_FACTORIES', packageName: 'a' }),
    );
  });

  it.each(['../b/x.js', './dist/../../b/x.js', '..\\b\\x.js', '/x.js', 'file:///x.js', './node_modules/b/x.js'])(
    'refuses the path %s, which leaves the package',
    (path) => {
      expect(() => loaderOf(listing({ Key: [`${path}#X`] }))).toThrow(
        expect.objectContaining({ code: 'VERNAL_FACTORY_OUTSIDE_PACKAGE' }),
      );
    },
  );

  it('refuses a link that leaves the package', async () => {
    const loader = loaderOf({
      ...listing({ Key: './x.js#X' }),
      'x.js': 'export class X {}',
      'node_modules/a/x.js': new Link('x.js'),
    });
    await expect(loader.load(Object, 'Key')).rejects.toMatchObject({ code: 'VERNAL_FACTORY_OUTSIDE_PACKAGE' });
  });

  it('names a package.json that is not JSON', () => {
    expect(() => loaderOf({ ...dependingOn('a'), 'node_modules/a/package.json': '{ "name": "a", }' })).toThrow(
      expect.objectContaining({
        code: 'VERNAL_INVALID_PACKAGE_JSON',
        file: expect.stringContaining(join('a', 'package.json')),
      }),
    );
  });

  it('stops start-up with one message when it is malformed', async () => {
    const { code, stderr } = await new Project({ ...app(), ...listing({ EnableAutoConfiguration: ['./a.js'] }) }).run();
    expect(code).toBe(1);
    expect(stderr.match(/VERNAL_INVALID_FACTORIES/g)).toHaveLength(1);
    expect(stderr).toContain('Fix:     write "./dist/file.js#ExportName"');
  });

  it('reports every entry that does not load, at once', async () => {
    const entries = ['./gone.js#Gone', './ok.js#Audti', './peer.js#Peer', './throws.js#Throws'];
    const { code, stderr } = await new Project({
      ...app(),
      ...listing({ EnableAutoConfiguration: entries }),
      'node_modules/a/ok.js': 'export class Audit {}',
      'node_modules/a/peer.js': "import 'not-installed'; export class Peer {}",
      'node_modules/a/throws.js': "throw new Error('bad luck');",
    }).run();
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /4 faults[^]*a#Gone .*does not exist[^]*did you mean Audit\?[^]*"onClass"[^]*a#Throws does not load: bad luck/,
    );
  });

  it('serves a key of your own, in order and honouring onClass', async () => {
    const { printed } = await new Project({
      ...listing({ Codec: ['./a.js#Late', './a.js#Early', { class: './gone.js#Absent', onClass: ['not-installed'] }] }),
      'node_modules/a/a.ts': `export abstract class Codec {}
        export class Late extends Codec {}
        @Order(${Ordered.HIGHEST_PRECEDENCE}) export class Early extends Codec {}`,
      ...app({
        before: "import { Codec } from 'a/a.js';",
        after: `for (const codec of await SpringFactoriesLoader.of(context.resourceLoader).load(Codec)) console.log(codec.constructor.name);`,
      }),
    }).run();
    expect(printed).toEqual(['Early', 'Late']);
  });

  it('refuses an entry that does not extend the class of its key', async () => {
    const { stderr } = await new Project({
      ...app(),
      ...listing({ ApplicationListener: './a.js#A' }),
      'node_modules/a/a.js': 'export class A {}',
    }).run();
    expect(stderr).toContain('a#A does not load: it does not extend ApplicationListener');
  });
});
