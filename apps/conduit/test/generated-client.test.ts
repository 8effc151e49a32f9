import { execFile } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { PermitAll } from '@vernal/starter-security';
import { PutMapping, RequestBody, RestController } from '@vernal/starter-web';
import { SpringBootTest } from '@vernal/test';
import { expect } from 'vitest';
import { z } from 'zod';
import { REPOSITORY } from '../../../test/support/workspace.js';
import { Conduit } from '../src/app.js';

const FIXTURE = join(REPOSITORY, 'test/fixtures/conduit-client');
const Settings = z.object({ theme: z.string().default('light') }).meta({ id: 'Settings' });

/** Conduit itself has no body with a default. */
@RestController()
@PermitAll()
class SettingsController {
  @PutMapping('/settings', { response: Settings }) save(@RequestBody(Settings) settings: object) {
    return settings;
  }
}

const it = SpringBootTest([Conduit, SettingsController], {
  webEnvironment: 'random-port',
  properties: { 'spring.datasource.url': 'sqlite::memory:' },
});

it('serves a client whose types openapi-typescript made with no flags', async ({ client, onTestFinished }) => {
  const cwd = mkdtempSync(join(tmpdir(), 'conduit-client-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  symlinkSync(join(FIXTURE, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  for (const file of ['package.json', 'client.ts']) copyFileSync(join(FIXTURE, file), join(cwd, file));
  writeFileSync(join(cwd, 'api.json'), (await client.get('/v3/api-docs')).text);
  const node = async (...args: string[]) => (await promisify(execFile)(process.execPath, args, { cwd })).stdout;

  writeFileSync(join(cwd, 'api.ts'), await node('node_modules/openapi-typescript/bin/cli.js', 'api.json'));
  const tsc = join(REPOSITORY, 'node_modules/typescript/bin/tsc');
  const types = ['--types', 'node', '--typeRoots', join(REPOSITORY, 'node_modules/@types'), '--skipLibCheck'];
  const errors = await node(tsc, '--strict', '--module', 'nodenext', ...types, 'client.ts').catch(
    (error: { stdout: string; message: string }) => error.stdout || error.message,
  );
  expect(errors).toBe('');
  expect(JSON.parse(await node('client.js', client.url))).toEqual({
    statuses: [201, 204, 422],
    authors: ['ada'],
    reasons: 1,
    theme: 'light',
  });
}, 180_000);
