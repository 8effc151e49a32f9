// The built application, as `npm run conduit` runs it.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { describeDatabases } from '../../../test/support/databases.js';
import { freePort, ServerProcess } from '../../../test/support/server-process.js';

const folder = mkdtempSync(join(tmpdir(), 'conduit-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function launch(variables: Record<string, string> = {}) {
  const port = await freePort();
  const server = new ServerProcess({
    program: process.execPath,
    args: [join(import.meta.dirname, '../dist/app.js')],
    options: { cwd: folder, env: { SERVER_PORT: String(port), ...variables } },
    ready: /Started conduit/,
    stopSignal: 'SIGTERM',
  });
  onTestFinished(() => server.stop());
  await server.start();
  const post = (path: string, body: object, token?: string) =>
    fetch(`http://127.0.0.1:${port}/api${path}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Token ${token}` }) },
      body: JSON.stringify(body),
    });
  return {
    stop: () => server.stop(),
    async signUp(): Promise<string> {
      const response = await post('/users', { user: { username: 'ann', email: 'ann@example.com', password: 'p' } });
      return ((await response.json()) as { user: { token: string } }).user.token;
    },
    publish: (token: string) => post('/articles', { article: { title: 'Same', description: 'd', body: 'b' } }, token),
  };
}

it('starts with no settings, and honours a token after a restart', async () => {
  const first = await launch();
  const token = await first.signUp();
  await first.stop();
  expect(existsSync(join(folder, 'conduit.db'))).toBe(true);
  expect((await (await launch()).publish(token)).status).toBe(201);
});

describeDatabases(
  (database) => {
    it('runs as two processes that start together, and share tokens and slugs', async () => {
      const variables = { SPRING_DATASOURCE_URL: await database.createDatabase() };
      const [one, two] = await Promise.all([launch(variables), launch(variables)]);
      const token = await one.signUp();
      const responses = await Promise.all([one, two, one, two, one, two].map(({ publish }) => publish(token)));
      expect(responses.map(({ status }) => status)).toEqual([201, 201, 201, 201, 201, 201]);
    });
  },
  ['SQLite', 'PostgreSQL'],
);
