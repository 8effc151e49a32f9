import { describe, expect, it } from 'vitest';
import { app, Project } from './support/project.js';

const server = (stop: string): string => `@Component() class Server extends SmartLifecycle {
  constructor(readonly availability: ApplicationAvailability) { super(); }
  start() { this.timer = setInterval(() => {}, 1000); }
  async stop() { console.log('stopping', this.availability.readinessState); ${stop} }
}`;

async function startServer(stop: string, args: string[] = []) {
  const running = new Project(app({ before: server(stop), after: "console.log('ready');" })).start(args);
  await running.waitFor('ready');
  return running;
}

describe('signals', () => {
  it.each(['SIGTERM', 'SIGINT'] as const)('%s refuses traffic, closes the context and exits with 0', async (signal) => {
    const { child, ended } = await startServer('clearInterval(this.timer);');
    child.kill(signal);
    expect(await ended).toMatchObject({ code: 0, stderr: '', printed: ['ready', 'stopping REFUSING_TRAFFIC'] });
  });

  it('exits although a timer was left running', async () => {
    const { child, ended } = await startServer('');
    child.kill('SIGTERM');
    expect((await ended).code).toBe(0);
  });

  it('gives up at the deadline, and exits with 1', async () => {
    const { child, ended } = await startServer('await new Promise(() => {});', [
      '--spring.lifecycle.timeout-per-shutdown-phase=50ms',
    ]);
    child.kill('SIGTERM');
    const { code, logged } = await ended;
    expect(code).toBe(1);
    expect(logged.at(-1)).toContain('Server had not finished closing at the deadline of 50 ms');
  });

  it('takes the echo of a signal for the same request', async () => {
    const stop = "process.emit('SIGINT', 'SIGINT'); clearInterval(this.timer); console.log('stopped');";
    const { child, ended } = await startServer(stop);
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ code: 0, printed: expect.arrayContaining(['stopped']) });
  });

  it('stops waiting when the signal is insisted on', async () => {
    const { child, ended } = await startServer('await new Promise(() => {});', [
      '--spring.lifecycle.timeout-per-shutdown-phase=1h',
    ]);
    const insisting = setInterval(() => child.kill('SIGINT'), 200);
    const { code } = await ended.finally(() => clearInterval(insisting));
    expect(code).toBe(130);
  });

  it('closes what is open when it comes during start-up, and does not report success or a fault', async () => {
    const before = `@Component() class First { @PreDestroy() close() { console.log('closed'); } }
      @Component() class Slow { @PostConstruct() init() {
        const timer = setInterval(() => {}, 1000);
        return new Promise((done) => { process.once('SIGTERM', done); console.log('waiting'); }).then(() => clearInterval(timer));
      } }
      @Component() class Never { constructor() { console.log('too late'); } }`;
    const { child, ended, waitFor } = new Project(app({ before })).start();
    await waitFor('waiting');
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ code: 143, stderr: '', printed: ['waiting', 'closed'] });
  });

  it('does not go on after run when it cuts a runner short', async () => {
    const before = `@Component() class Job extends ApplicationRunner {
      run() { this.timer = setInterval(() => {}, 1000); return new Promise((done) => { this.done = done; console.log('working'); }); }
      @PreDestroy() close() { clearInterval(this.timer); this.done(); }
    }`;
    const { child, ended, waitFor } = new Project(
      app({ before, after: 'process.exitCode = await SpringApplication.exit(context);' }),
    ).start();
    await waitFor('working');
    child.kill('SIGTERM');
    expect(await ended).toMatchObject({ code: 143, stderr: '' });
  });

  it('leaves no handler behind after closing, and adds none when told not to', async () => {
    const count = "console.log(['SIGTERM', 'SIGINT', 'beforeExit'].map((name) => process.listenerCount(name)).join());";
    const project = new Project(
      app({
        after: `const other = await SpringApplication.run(App); ${count} await context.close(); ${count} await other.close(); ${count}`,
      }),
    );
    expect((await project.run()).printed).toEqual(['1,1,1', '1,1,1', '0,0,0']);
    expect((await project.run(['--spring.main.register-shutdown-hook=false'])).printed).toEqual([
      '0,0,0',
      '0,0,0',
      '0,0,0',
    ]);
  });
});

describe('an uncaught error', () => {
  const env = { DB_PASSWORD: 'k9-s3cret' };
  const before = `@Component() class Queue extends SmartLifecycle {
    start() { this.timer = setInterval(() => {}, 1000); }
    async stop() {
      void Promise.reject(new Error('again k9-s3cret'));
      await new Promise((done) => setTimeout(done, 20));
      console.log('drained');
      clearInterval(this.timer);
    }
  }`;

  it('is logged masked, closes the context and exits with 1', async () => {
    const after = `const error = new Error('refused k9-s3cret');
      if (process.argv[2] === 'throw') setTimeout(() => { throw error; }); else void Promise.reject(error);`;
    const project = new Project(app({ before, after }));
    for (const args of [[], ['throw'], ['--logging.level.root=off']]) {
      const { code, printed, stdout, stderr } = await project.run(args, { env });
      expect({ code, printed }).toEqual({ code: 1, printed: ['drained'] });
      expect(stdout + stderr).toMatch(/refused \*{6}[^]*again \*{6}/);
      expect(stdout + stderr).not.toContain('s3cret');
    }
  });

  it('keeps a job from going on as if its runner had done its work', async () => {
    const job = `@Component() class Job extends ApplicationRunner {
      run() { void Promise.reject(new Error('stray')); return new Promise((done) => setTimeout(done, 20)); }
    }`;
    const after = "console.log('went on'); process.exitCode = 0;";
    expect(await new Project(app({ before: job, after })).run()).toMatchObject({ code: 1, printed: [], stderr: '' });
  });

  it("is left to the application's own handler", async () => {
    const after = `process.once(process.argv[2], () => setTimeout(() => console.log(context.isActive), 20));
      void Promise.reject(new Error('stray'));`;
    const project = new Project(app({ after }));
    for (const event of ['unhandledRejection', 'uncaughtException']) {
      expect(await project.run([event])).toMatchObject({ code: 0, printed: ['true'] });
    }
  });
});
