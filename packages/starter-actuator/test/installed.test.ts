// The package as an application installs it: a copy, with none of the optional starters beside it.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

const PACKAGE = join(import.meta.dirname, '..');
const PEERS = ['@vernal/core', '@vernal/boot', '@vernal/starter-web', 'zod'];

function run(installed: string[], program: string) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'vernal-actuator-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(join(root, 'node_modules/@vernal'), { recursive: true });
  for (const part of ['package.json', 'dist'])
    cpSync(join(PACKAGE, part), join(root, 'node_modules/@vernal/starter-actuator', part), { recursive: true });
  for (const name of installed)
    symlinkSync(realpathSync(join(PACKAGE, 'node_modules', name)), join(root, 'node_modules', name));
  const manifest = { name: 'shop', type: 'module', dependencies: { '@vernal/starter-actuator': '*' } };
  writeFileSync(join(root, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(root, 'main.js'), program);
  return JSON.parse(execFileSync(process.execPath, ['main.js'], { cwd: root, encoding: 'utf8' }));
}

it('serves all but prometheus with no optional starter and no Prometheus client', () => {
  const answers = run(
    PEERS,
    `import { EnableAutoConfiguration, SpringApplication } from '@vernal/boot';
    import { WebServer } from '@vernal/starter-web';
    class App {}
    EnableAutoConfiguration()(App);
    const context = await new SpringApplication(App, { embedded: true }).run([
      '--server.port=-1',
      '--logging.level.root=off',
      '--management.endpoints.web.exposure.include=*',
      '--management.endpoints.web.exposure.exclude=prometheus',
    ]);
    const read = async (id) => (await context.getBean(WebServer).inject('/actuator/' + id)).json();
    console.log(JSON.stringify(await Promise.all(['health', 'scheduledtasks', 'conditions', 'beans'].map(read))));
    await context.close();`,
  );
  const [health, tasks, conditions, beans] = answers;
  expect([health.status, tasks]).toEqual(['UP', { cron: [], fixedDelay: [], fixedRate: [], custom: [] }]);
  expect(
    conditions.contexts.application.negativeMatches[
      '@vernal/starter-actuator#DataSourceHealthContributorAutoConfiguration'
    ].notMatched,
  ).toEqual([{ condition: 'onClass', message: '@vernal/starter-data is not installed' }]);
  expect(beans.contexts.application.beans.healthEndpoint.resource).toMatch(
    /^@vernal\/starter-actuator\/src\/autoconfigure\/health\.ts:\d+$/,
  );
});

it('renders the page with no other package installed', () => {
  const program = `import { renderPage } from '@vernal/starter-actuator/page';
    console.log(JSON.stringify(renderPage({ name: 'shop' })));`;
  expect(run([], program)).toContain('{"name":"shop"}');
});
