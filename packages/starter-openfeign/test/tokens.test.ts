import { inspect } from 'node:util';
import { expect, it, onTestFinished, vi } from 'vitest';
import { FeignClient, GetMapping, PostMapping, remote } from '../src/index.js';
import { configOf, failureOf, json, serve, start } from './support.js';

@FeignClient('ledger')
class Ledger {
  @GetMapping() read() {
    return remote();
  }
  @PostMapping() write() {
    return remote();
  }
}

const echoToken = ({ headers }, response) => json(response, headers.authorization ?? 'none');
const issueToken = (_, response, count) =>
  json(response, { access_token: `t${count}`, token_type: 'Bearer', expires_in: 300 });

async function ledgerAt(url, provider, more = {}) {
  const registration = {
    'client-id': 'shop',
    'client-secret': 'se:cr+et',
    'authorization-grant-type': 'client_credentials',
    scope: 'a,b',
    ...more,
  };
  const under = (prefix, values) =>
    Object.entries(values).map(([key, value]) => [`spring.security.oauth2.client.${prefix}.own.${key}`, value]);
  const properties = Object.fromEntries([...under('registration', registration), ...under('provider', provider)]);
  return (
    await start([Ledger], { ...properties, ...configOf('ledger', { url, 'client-registration-id': 'own' }) })
  ).getBean(Ledger);
}

it('fetches one token for many calls, and renews it before it expires', async () => {
  const [service, provider] = [await serve(echoToken), await serve(issueToken)];
  const ledger = await ledgerAt(service.url, { 'token-uri': `${provider.url}/token` });
  expect(new Set(await Promise.all(Array.from({ length: 20 }, () => ledger.read())))).toEqual(new Set(['Bearer t1']));
  expect(provider.requests).toMatchObject([
    {
      url: '/token',
      body: 'grant_type=client_credentials&scope=a%20b',
      headers: { authorization: `Basic ${btoa('shop:se%3Acr%2Bet')}` },
    },
  ]);

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 250_000 });
  onTestFinished(() => void vi.useRealTimers());
  expect(await ledger.read()).toBe('Bearer t1');
  await vi.waitFor(async () => expect(await ledger.read()).toBe('Bearer t2'), 10_000);
  vi.setSystemTime(Date.now() + 300_000);
  expect(await ledger.read()).toBe('Bearer t3');
});

it('finds the endpoint from the issuer, and can send the secret in the form', async () => {
  const provider = await serve((request, response, count) =>
    count === 1
      ? json(response, { issuer: provider.url, token_endpoint: `${provider.url}/t` })
      : issueToken(request, response, count),
  );
  const more = { 'client-authentication-method': 'client_secret_post', scope: '' };
  expect(await (await ledgerAt((await serve(echoToken)).url, { 'issuer-uri': provider.url }, more)).read()).toBe(
    'Bearer t2',
  );
  expect(provider.requests).toMatchObject([
    { url: '/.well-known/openid-configuration' },
    { url: '/t', body: 'grant_type=client_credentials&client_id=shop&client_secret=se%3Acr%2Bet' },
  ]);
});

it.each([
  ['read', 'Bearer t2'],
  ['write', 401],
])('drops a token that the service refuses in %s()', async (method, result) => {
  const service = await serve((request, response) =>
    request.headers.authorization === 'Bearer t1' ? json(response, {}, 401) : echoToken(request, response),
  );
  const ledger = await ledgerAt(service.url, { 'token-uri': (await serve(issueToken)).url });
  expect(await ledger[method]().catch(({ status }) => status)).toBe(result);
  expect(await ledger[method]()).toBe('Bearer t2');
});

it('sends nothing without a token, spares a failing provider, and prints no secret', async () => {
  const [service, provider] = [
    await serve(),
    await serve((_, response) => json(response, { error: 'invalid_client' }, 401)),
  ];
  const ledger = await ledgerAt(service.url, { 'token-uri': provider.url });
  const errors = [await failureOf(ledger.write()), await failureOf(ledger.write())];
  expect(errors[1]).toMatchObject({
    code: 'VERNAL_CLIENT_NO_TOKEN',
    reason: 'invalid_client',
    outcome: 'not-sent',
    cause: { status: 401 },
  });
  expect([service.requests.length, provider.requests.length]).toEqual([0, 1]);
  expect(inspect(errors, { depth: 9 })).not.toMatch(/cr\+et|cr%2Bet|Basic/);
});
