import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, it } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'vernal-logging-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Runs `body` in a process of its own, since the logger writes straight to its standard output. */
function run(body: string, args: string[] = [], variables: Record<string, string> = {}) {
  const options = { args, variables, classpathRoot: folder, workingDirectory: folder };
  const script = `
    import { createLogger, loadEnvironment } from '@vernal/boot';
    import { RequestContext } from '@vernal/core';
    const log = createLogger(loadEnvironment(${JSON.stringify(options)}));
    ${body}`;
  const cwd = fileURLToPath(new URL('..', import.meta.url));
  return spawnSync(process.execPath, ['--input-type=module', '-e', script], { cwd, encoding: 'utf8', maxBuffer: 1e8 });
}

function linesOf(text: string): Record<string, unknown>[] {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

it('writes JSON to a pipe, with the request id', () => {
  const { stdout } = run(`
    await new RequestContext('r1').run(async () => {
      await null;
      log.named('Notes').warn('100%s\\nsure', { id: 7, level: 'mine' });
    });`);
  expect(linesOf(stdout)).toEqual([
    {
      level: 'warn',
      time: expect.any(String),
      logger: 'Notes',
      requestId: 'r1',
      id: 7,
      _level: 'mine',
      msg: '100%s\nsure',
    },
  ]);
});

it('takes the level of the longest matching name, from arguments, variables and groups', () => {
  const { stdout } = run(
    `for (const name of ['Other', 'a.b', 'a.c.d', 'ab', 'NoteService', 'Member', 'Typo'])
       for (const level of ['debug', 'info', 'error']) log.named(name)[level](name + ' ' + level);`,
    ['root=error', 'a=INFO', 'a.b=off', 'team=info', 'Typo=loud']
      .map((setting) => `--logging.level.${setting}`)
      .concat('--logging.group.team=Member'),
    { LOGGING_LEVEL_NOTE_SERVICE: 'debug' },
  );
  expect(linesOf(stdout).map(({ msg }) => msg)).toEqual([
    'Other error',
    'a.c.d info',
    'a.c.d error',
    'ab error',
    'NoteService debug',
    'NoteService info',
    'NoteService error',
    'Member info',
    'Member error',
    'Typo error',
  ]);
});

it.each(['json', 'text'])('shows no secret in %s', (format) => {
  const { stdout } = run(
    `const cause = Object.assign(new Error('at redis://u:secret2@h'), { config: { password: 'secret3' } });
     log.error('with secret1-of-db', {
       error: new AggregateError([new Error('secret1-of-db')], 'outer', { cause }),
       url: new URL('pg://u:secret4@h'),
       headers: new Map([['Authorization', 'Bearer secret5']]),
     });`,
    [`--logging.format=${format}`, '--db.password=secret1-of-db'],
  );
  expect(stdout).toContain('redis://u:******@h');
  expect(stdout).not.toMatch(/secret\d/);
});

it('writes text in which a message cannot forge a line', () => {
  const { stdout } = run(`log.info('a\\n12:00:00.000 ERROR forged\\u001b[2J', { user: 'x y\\n', n: 1 })`, [
    '--logging.format=text',
  ]);
  expect(stdout.replace(/^[\d:.]{12}/, 'TIME')).toBe(
    'TIME INFO  [vernal] a\n    12:00:00.000 ERROR forged\\u001b[2J user="x y\\n" n=1\n',
  );
});

it('logs whatever it is given', () => {
  const { stdout } = run(`
    const loop = {}; loop.self = loop;
    log.info('odd', { loop, big: 1n, bytes: Buffer.alloc(3), bad: { get x() { throw new Error(); } }, at: new Date(0) });`);
  expect(linesOf(stdout)[0]).toMatchObject({
    loop: { self: '[circular]' },
    big: '1',
    bytes: '[3 bytes]',
    bad: '[unreadable]',
    at: '1970-01-01T00:00:00.000Z',
  });
});

it('loses no line when the process exits at once, on standard output or in the file', () => {
  const file = join(folder, 'logs', 'app.log');
  const { stdout } = run(`process.stdout; for (let n = 0; n < 5000; n++) log.info('x'.repeat(200)); process.exit(3);`, [
    `--logging.file.name=${file}`,
  ]);
  expect(linesOf(stdout)).toHaveLength(5000);
  expect(readFileSync(file, 'utf8')).toBe(stdout);
});

it('refuses a log file that cannot be opened', () => {
  expect(run('', [`--logging.file.name=${folder}`]).stderr).toContain('VERNAL_LOG_FILE');
});

it('loads neither yaml nor pino until something needs them', () => {
  const { stdout } = run(`
    log.debug('not written');
    const { createRequire } = await import('node:module');
    const loads = () => Object.keys(createRequire(import.meta.url).cache).some((file) => /[\\\\/](yaml|pino)[\\\\/]/.test(file));
    const before = loads();
    log.info('written');
    console.log(before, loads());`);
  expect(stdout).toMatch(/\nfalse true\n$/);
});
