import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { Component } from '@vernal/core';
import { ManagementServer } from '@vernal/starter-actuator';
import { Authentication, AuthenticationProvider, PermitAll } from '@vernal/starter-security';
import {
  type FastifyReply,
  type FastifyRequest,
  GetMapping,
  PostMapping,
  Res,
  ResponseEntity,
  RestController,
} from '@vernal/starter-web';
import { describe, expect, it } from 'vitest';
import { openPage } from '../../../../test/support/browser.js';
import { temporaryFolder } from '../../../../test/support/built.js';
import { Actuator } from '../application.js';
import { ANN, basic, faultsOf, start } from './application.js';

const PASSWORD = basic('ann', 'open sesame');

@RestController()
class Responses {
  @GetMapping('/fails') fails() {
    throw new Error('Broken');
  }
  @GetMapping('/stream') stream() {
    return Readable.from(['a', 'b']);
  }
  @GetMapping('/hijacked') hijacked(@Res() reply: FastifyReply) {
    reply.hijack().raw.writeHead(200, { 'content-type': 'text/plain' }).end('mine');
  }
  @GetMapping('/own') own() {
    return ResponseEntity.ok().header('cache-control', 'public').header('x-frame-options', 'SAMEORIGIN').body('own');
  }
  @PostMapping('/open') @PermitAll() open() {}
}

describe('security headers', () => {
  const folder = temporaryFolder();
  const headersOf = async (url: string, headers = {}) => {
    const response = await fetch(url, { headers });
    await response.arrayBuffer();
    return { status: response.status, ...Object.fromEntries(response.headers) };
  };

  it('are on every kind of response, on either port', async () => {
    const { url, context } = await start([Responses, Actuator], {
      ...ANN,
      'server.port': 0,
      'server.servlet.context-path': '/api',
      'management.server.port': 0,
      'management.server.address': '127.0.0.1',
    });
    const management = context.getBean(ManagementServer).url!;
    for (const [address, status, headers = PASSWORD] of [
      [`${url}/me`, 200],
      [`${url}/me`, 401, {}],
      [`${url}/fails`, 500],
      [`${url}/stream`, 200],
      [`${url}/hijacked`, 200],
      [`${url}/missing`, 404],
      [`${url}/%E0`, 400],
      [`${url}-other`, 404],
      [`${management}/actuator/health`, 200],
      [`${management}/actuator`, 401, {}],
    ] as const) {
      const found = await headersOf(address, headers);
      expect({ address, ...found }).toMatchObject({
        address,
        status,
        'cache-control': 'no-store',
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'DENY',
        'referrer-policy': 'strict-origin-when-cross-origin',
      });
      expect(found).not.toHaveProperty('strict-transport-security');
    }
  });

  it("give way to settings and to a response's own, and keep a guarded file out of shared caches", async () => {
    mkdirSync(join(folder, 'files'));
    writeFileSync(join(folder, 'files/report.txt'), 'figures');
    const { send } = await start([Responses], {
      ...ANN,
      'server.forward-headers-strategy': 'native',
      'spring.security.headers.referrer-policy': '',
      'spring.security.headers.content-security-policy': "default-src 'self';\n  img-src *\n",
      'spring.web.resources.static-locations': `file:${join(folder, 'files')}`,
      'spring.web.resources.cache.period': '1h',
    });
    const { headers } = await send('GET /own', { ...PASSWORD, 'x-forwarded-proto': 'https' }, '10.0.0.1');
    expect(headers).toMatchObject({
      'cache-control': 'public',
      'x-frame-options': 'SAMEORIGIN',
      'content-security-policy': "default-src 'self'; img-src *",
      'strict-transport-security': 'max-age=31536000',
    });
    expect(headers).not.toHaveProperty('referrer-policy');
    expect((await send('GET /report.txt', PASSWORD)).headers['cache-control']).toBe('private, max-age=3600');
  });
});

describe('a change that another page asks for', () => {
  @Component()
  class OwnCredentials extends AuthenticationProvider {
    authenticate({ headers }: FastifyRequest) {
      return headers.cookie === 'token=1' || headers['x-api-key'] ? new Authentication({ name: 'bob' }) : undefined;
    }
  }
  const from = (origin: string, site?: string) => ({ origin, ...(site && { 'sec-fetch-site': site }) });

  it('is refused if it rests on what a browser sends unasked', async () => {
    const { status } = await start([Responses, OwnCredentials], {
      ...ANN,
      'spring.security.csrf.trusted-origins': 'https://Partner.example/',
      'spring.web.cors.allowed-origins': 'https://app.example',
      'spring.web.cors.allow-credentials': true,
    });
    const foreign = from('https://other.example', 'cross-site');
    for (const credentials of [PASSWORD, { cookie: 'token=1' }]) {
      for (const [headers, expected] of [
        [{}, 200],
        [from('https://shop.example', 'same-origin'), 200],
        [from('https://shop.example'), 200],
        [from('https://partner.example', 'cross-site'), 200],
        [from('https://app.example', 'cross-site'), 200],
        [foreign, 403],
        [from('https://blog.shop.example', 'same-site'), 403],
        [from('https://shop.example:8443'), 403],
        [from('https://shop.example.other.example'), 403],
        [from('null'), 403],
        [{ referer: 'https://other.example/page' }, 403],
        [{ 'sec-fetch-site': 'cross-site' }, 403],
      ] as const) {
        const all = { host: 'shop.example', ...credentials, ...headers };
        expect([all, await status('POST /me', all)]).toEqual([all, expected]);
      }
      expect(await status('GET /me', { ...credentials, ...foreign })).toBe(200);
      expect(await status('GET /me', { ...credentials, ...foreign, upgrade: 'websocket' })).toBe(403);
    }
    expect(await status('POST /me', { 'x-api-key': 'key', ...foreign })).toBe(200);
    expect(await status('POST /open', { cookie: 'theme=dark', ...foreign })).toBe(200);
  });

  it('is not allowed by CORS without credentials, or by a wildcard', async () => {
    const { status } = await start([], { ...ANN, 'spring.web.cors.allowed-origins': 'https://app.example' });
    expect(await status('POST /me', { ...PASSWORD, ...from('https://app.example', 'cross-site') })).toBe(403);
    expect(await faultsOf([], { ...ANN, 'spring.security.csrf.trusted-origins': '*' })).toContain('Expected an origin');
  });
});

it("leaves Swagger UI and the actuator's page working under the strictest policy", async (test) => {
  const page = await openPage(test);
  const { url } = await start([Actuator], {
    ...ANN,
    'server.port': 0,
    'spring.security.headers.content-security-policy': "default-src 'none'",
    'springdoc.api-docs.enabled': true,
    'springdoc.swagger-ui.enabled': true,
    'management.endpoints.web.exposure.include': '*',
  });
  const violations: string[] = [];
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && violations.push(message.text()));
  await page.setExtraHTTPHeaders(PASSWORD);
  await page.goto(`${url}/swagger-ui.html`);
  await page.locator('.opblock-summary-path').first().waitFor();
  await page.goto(`${url}/actuator/ui`);
  await page.getByText('meController').first().waitFor({ state: 'attached' });
  expect(violations).toEqual([]);
});
