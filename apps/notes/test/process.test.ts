// The built application, as `npm start` runs it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, onTestFinished } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'notes-'));
afterAll(() => rmSync(folder, { recursive: true }));

function launch(variables = {}) {
  const env = {
    ...process.env,
    SERVER_PORT: '0',
    SPRING_DATASOURCE_URL: `sqlite:${join(folder, 'notes.db')}`,
    ...variables,
  };
  const child = spawn(process.execPath, [join(import.meta.dirname, '../dist/app.js')], { cwd: folder, env });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  const address = new Promise((resolve) => {
    const read = (chunk) => {
      output += chunk;
      if (output.includes('Started notes')) resolve(/http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
  });
  const ready = () => Promise.race([address, ended.then(() => Promise.reject(new Error(output)))]);
  return { child, ready, ended };
}

it('keeps a note across SIGTERM and a restart', async () => {
  const first = launch();
  const response = await fetch(`${await first.ready()}/notes`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ title: 'Café ☕' }),
  });
  const note = await response.json();
  expect([response.status, note]).toEqual([201, { id: 1, title: 'Café ☕' }]);
  first.child.kill('SIGTERM');
  const { code, output } = await first.ended;
  expect(code).toBe(0);
  expect(output).toContain('POST /notes succeeded');
  expect(output).not.toMatch(/"level":"(warn|error)"/);

  expect(await (await fetch(`${await launch().ready()}/notes`)).json()).toEqual([note]);
});

it('stops with one message when its port is in use', async () => {
  const { port } = new URL(await launch().ready());
  const { code, output } = await launch({ SERVER_PORT: port }).ended;
  expect(code).toBe(1);
  expect(output.match(/VERNAL_\w+/g)).toEqual(['VERNAL_PORT_IN_USE']);
  expect(output).toMatch(/Fix: .*server\.port/);
});

it('starts with no server, and so ends by itself, when the web server is excluded', async () => {
  const { code, output } = await launch({ SPRING_AUTOCONFIGURE_EXCLUDE: 'WebServerAutoConfiguration' }).ended;
  expect([code, output.includes('Started notes'), output.includes('http://')]).toEqual([0, true, false]);
});
