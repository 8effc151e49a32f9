// An application that is compiled by tsc and configured only by the starters that it has installed.
import { execFile, fork } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SignJWT } from 'jose';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { buildSample, temporaryFolder } from '../../../test/support/built.js';

const STARTER = join(import.meta.dirname, '..');
const run = promisify(execFile);
const shop = temporaryFolder();
const built = temporaryFolder();
const { publicKey, privateKey } = generateKeyPairSync('ed25519');

async function vernal(...args: string[]): Promise<string> {
  const options = { cwd: shop, env: { PATH: process.env.PATH, NO_COLOR: '1' } };
  return (await run(process.execPath, [join(STARTER, '../cli/bin/vernal.js'), ...args], options)).stdout;
}

beforeAll(async () => {
  cpSync(join(STARTER, 'test/fixtures/shop'), shop, { recursive: true });
  cpSync(join(STARTER, 'test/fixtures/public'), join(shop, 'public'), { recursive: true });
  for (const scope of ['@types', '@vernal']) mkdirSync(join(shop, 'node_modules', scope), { recursive: true });
  for (const name of ['@types/node', '@vernal/boot', '@vernal/core', '@vernal/starter-actuator', '@vernal/starter-web'])
    symlinkSync(join(STARTER, 'node_modules', name), join(shop, 'node_modules', name));
  symlinkSync(STARTER, join(shop, 'node_modules/@vernal/starter-security'));
  writeFileSync(join(shop, 'tsconfig.json'), JSON.stringify({ extends: join(STARTER, 'tsconfig.json') }));
  writeFileSync(join(built, 'issuer.pem'), publicKey.export({ type: 'spki', format: 'pem' }));
  const jwt = { 'issuer-uri': 'shop', audiences: 'orders', 'public-key-location': `file:${join(built, 'issuer.pem')}` };
  const properties = {
    'spring.security.oauth2.resourceserver.jwt': jwt,
    'management.endpoints.web.exposure.include': 'health,info',
    server: { port: 0, address: '127.0.0.1' },
  };
  writeFileSync(join(shop, 'application.yml'), JSON.stringify(properties));
  await run(join(STARTER, 'node_modules/.bin/tsc'), ['-p', shop]);
});

it('lists each route with who may call it, and which rule says so', async () => {
  expect(await vernal('routes', '--management.server.port=0')).toMatchInlineSnapshot(`
    "GET     /**             static files              authenticated                       the default
              /assets/**                              permitAll                           the rule for /assets/**
    GET     /orders         OrderController.all()     hasRole('CLERK')                    @PreAuthorize on OrderController
    GET     /orders/prices  OrderController.prices()  permitAll                           @PermitAll on OrderController.prices()
    DELETE  /orders/{id}    OrderController.remove()  hasAuthority('SCOPE_orders:write')  @PreAuthorize on OrderController.remove()

    On the management port
    GET  /actuator            actuator          authenticated   the default
    GET  /actuator/health     actuator: health  permitAll       the route itself
    GET  /actuator/health/**  actuator: health  permitAll       the route itself
    GET  /actuator/info       actuator: info    hasRole('OPS')  the rule for /actuator/info

    8 routes.
    "
  `);
});

it('lists them as JSON', async () => {
  const { routes, otherCustomizers } = JSON.parse(await vernal('routes', '--json'));
  expect([routes[0], routes.length, otherCustomizers]).toEqual([
    {
      method: 'GET',
      path: '/**',
      port: 'application',
      handler: 'static files',
      access: 'authenticated',
      decidedBy: ['the default'],
      exceptions: [{ path: '/assets/**', access: 'permitAll', decidedBy: ['the rule for /assets/**'] }],
    },
    8,
    [],
  ]);
});

it('works after vernal build', async () => {
  const child = fork(await buildSample(shop, built), { stdio: ['ignore', 'ignore', 'inherit', 'ipc'], execArgv: [] });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  const [url] = await Promise.race([once(child, 'message'), exited]);
  const token = await new SignJWT({ iss: 'shop', aud: 'orders', sub: 'ada', scope: 'orders:write' })
    .setExpirationTime('10m')
    .setProtectedHeader({ alg: 'EdDSA' })
    .sign(privateKey);
  const status = async (method: string, path: string, headers = {}) =>
    (await fetch(url + path, { method, headers })).status;
  const bearer = { authorization: `Bearer ${token}` };
  expect([
    await status('GET', '/assets/site.css'),
    await status('GET', '/orders'),
    await status('GET', '/orders', bearer),
    await status('DELETE', '/orders/1', bearer),
  ]).toEqual([200, 401, 403, 200]);
});
