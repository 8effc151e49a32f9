import { readFileSync } from 'node:fs';
import { get, type RequestOptions } from 'node:https';
import { ManagementServer } from '@vernal/starter-actuator';
import { expect, it } from 'vitest';
import { createCertificate } from '../../../test/support/certificate.js';
import { check, EXPOSE_ALL, start } from './application.js';

const OWN_PORT = { 'management.server.port': 0 };

const statusOf = (url: string, options: RequestOptions) =>
  new Promise((resolve, reject) =>
    get(url, options, (response) => resolve(response.resume().statusCode)).on('error', reject),
  );

it("gives the endpoints' port its own TLS", async () => {
  const { cert, key } = createCertificate();
  const app = await start([], {
    ...OWN_PORT,
    'management.server.ssl.certificate': cert,
    'management.server.ssl.certificate-private-key': key,
    'management.server.ssl.trust-certificate': cert,
    'management.server.ssl.client-auth': 'need',
    'management.server.ssl.enabled-protocols': 'TLSv1.3',
  });
  const url = `${app.context.getBean(ManagementServer).url}/actuator/health`;
  const ca = readFileSync(cert);
  const client = { ca, cert: ca, key: readFileSync(key) };
  expect(await statusOf(url, client)).toBe(200);
  await expect(statusOf(url, { ca })).rejects.toThrow(/certificate required|ECONNRESET|hang up/);
  await expect(statusOf(url, { ...client, maxVersion: 'TLSv1.2' })).rejects.toThrow(/protocol version|ECONNRESET/);
  expect(await app.status('/')).toBe(404);
});

it('serves no endpoint above max-permitted', async () => {
  const statusAt = async (access: string) => {
    const own = { 'management.endpoint.env.access': 'unrestricted' };
    const app = await start([], { ...EXPOSE_ALL, ...own, 'management.endpoints.access.max-permitted': access });
    return app.status('/actuator/env');
  };
  expect([await statusAt('none'), await statusAt('read-only')]).toEqual([404, 200]);
});

it.each([
  ['VERNAL_INVALID_SSL', { 'server.ssl.key-store': 'absent.p12' }],
  ['VERNAL_INVALID_SSL', { 'server.ssl.enabled-protocols': 'TLSv1.3' }],
  ['VERNAL_INVALID_SSL', { ...OWN_PORT, 'management.server.ssl.certificate': 'absent.pem' }],
  ['VERNAL_INVALID_SSL', { ...OWN_PORT, 'management.server.ssl.key-store-password': 'changeit' }],
  ['VERNAL_MANAGEMENT_ADDRESS', { 'management.server.ssl.key-store': 'store.p12' }],
  ['VERNAL_UNSUPPORTED_PROPERTY', { 'server.ssl.bundle': 'web' }],
  ['VERNAL_UNSUPPORTED_PROPERTY', { 'server.tomcat.remoteip.internal-proxies': '10\\..*' }],
  ['VERNAL_UNSUPPORTED_PROPERTY', { 'spring.security.user.name': 'ada' }],
  ['VERNAL_UNSUPPORTED_PROPERTY', { ...OWN_PORT, 'management.server.ssl.bundle': 'ops' }],
  ['VERNAL_UNSUPPORTED_PROPERTY', { 'management.endpoint.env.keys-to-sanitize': 'iban' }],
])('finds %s in a check of %o', async (code, properties) => {
  expect((await check([], properties)).failure?.error).toMatchObject({ code });
});
