import { describe, expect, it } from 'vitest';
import { app, dependingOn, Project, starter } from './support/project.js';

const entry = app({
  before: `@Component() @ConditionalOnProperty({ name: 'pool', matchIfMissing: true }) class Pool { constructor() { console.log('pool opened'); } }
    @Service() export class Notes { constructor(pool: Pool, @Value('\${greeting:hello}') readonly greeting: string) {} }`,
  after: "console.log('after run');",
});

describe('a tool that imports an unchanged entry file', () => {
  const files = {
    ...entry,
    ...dependingOn('s'),
    ...starter('s', ['Alpha']),
    'tool.js': `const application = await new Promise((found) => {
        globalThis[Symbol.for('vernal.runInterceptor')] = (application) => (found(application), new Promise(() => {}));
        import('./src/app.js');
      });
      const { context, report, warnings, failure } = await application.check(process.argv.slice(2));
      console.log(JSON.stringify({ beans: context.getBeanDefinitionNames(), report, warnings, analysis: failure?.analysis }));
      await context.close();`,
  };

  async function check(project: Project, ...args: string[]): Promise<unknown> {
    const { code, stdout, stderr } = await project.run(args, { entry: 'tool.js' });
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    return JSON.parse(stdout);
  }

  it('stops it at the graph check, having created and printed nothing', async () => {
    expect(await check(new Project(files), '--spring.autoconfigure.exclude=Alhpa')).toMatchObject({
      beans: expect.arrayContaining(['pool', 'notes', 's#Alpha']),
      report: {
        entries: [
          { name: 's#Alpha', status: 'matched', source: 's' },
          { name: 'Pool', status: 'matched', source: 'app' },
        ],
      },
      warnings: [expect.stringContaining('Did you mean s#Alpha?')],
    });
  });

  it('gets the context and the report of a failed check', async () => {
    expect(await check(new Project(files), '--pool=false')).toMatchObject({
      beans: expect.arrayContaining(['notes']),
      report: {
        entries: [
          { status: 'matched' },
          { name: 'Pool', status: 'skipped', outcomes: [{ message: 'pool is "false"' }] },
        ],
      },
      analysis: expect.stringContaining('VERNAL_NO_SUCH_BEAN'),
    });
  });

  it('gets an empty context when the configuration cannot be read', async () => {
    expect(await check(new Project({ ...files, 'application.yml': 'a: [' }))).toMatchObject({
      beans: [],
      analysis: expect.stringContaining('application.yml'),
    });
  });
});

describe('an embedded application', () => {
  it('starts with overrides while the run in its own file is intercepted, and leaves the process alone', async () => {
    const project = new Project({
      ...entry,
      'test.ts': `globalThis[Symbol.for('vernal.runInterceptor')] = async () => undefined;
        const { App, Notes } = await import('./src/app.js');
        const application = new SpringApplication(App, { embedded: true, logStartupInfo: false, overrides: { greeting: 'hi' } });
        const context = await application.run(['--greeting=ignored']);
        console.log(context.getBean(Notes).greeting, process.listenerCount('SIGTERM'));
        await application.with({ overrides: { pool: false } }).run().catch((error) => console.log(error.code));`,
    });
    expect(await project.run(['--debug'], { entry: 'test.js' })).toMatchObject({
      code: 0,
      stderr: '',
      logged: [],
      printed: ['after run', 'pool opened', 'hi 0', 'VERNAL_NO_SUCH_BEAN'],
    });
  });
});
