import { Component } from '@vernal/core';
import { UserDetailsService } from '@vernal/starter-security';
import { expect, it } from 'vitest';
import { check } from './application.js';

@Component()
class Accounts extends UserDetailsService {
  loadUserByUsername() {
    return undefined;
  }
}

const under = (prefix, values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [`spring.security.oauth2.${prefix}.${key}`, value]));
const ISSUER = 'http://127.0.0.1:1';
const JWT = under('resourceserver.jwt', { 'issuer-uri': ISSUER, audiences: 'shop' });
const CLIENT = { 'client-id': 'shop', 'client-secret': 'secret' };

const codesOf = async (classes, properties) => (await check(classes, properties)).faults.map(({ code }) => code);

it.each([
  ['JWTs', JWT],
  ['opaque tokens', under('resourceserver.opaquetoken', { 'introspection-uri': ISSUER, audiences: 'shop', ...CLIENT })],
  [
    'logins',
    { ...under('client.registration.corp', CLIENT), ...under('client.provider.corp', { 'issuer-uri': ISSUER }) },
  ],
])("stops if an account could take the name of a user of the provider's %s", async (_, properties) => {
  expect(await codesOf([Accounts], properties)).toContain('VERNAL_AMBIGUOUS_NAMES');
  expect(await codesOf([], properties)).not.toContain('VERNAL_AMBIGUOUS_NAMES');
});

it('starts with unique names, with no provider, or with only the configured user', async () => {
  expect(await codesOf([Accounts], { ...JWT, 'spring.security.names.unique': 'true' })).toEqual([]);
  expect(await codesOf([Accounts], {})).toEqual([]);
  expect(await codesOf([], { ...JWT, 'spring.security.user.password': 'a long password' })).toEqual([]);
});
