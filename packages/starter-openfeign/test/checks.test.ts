import { Component } from '@vernal/core';
import { EnableDiscoveryClient } from '@vernal/starter-discovery';
import { expect, it } from 'vitest';
import { FeignClient, GetMapping, PathVariable, remote, RequestBody } from '../src/index.js';
import { configOf, contextOf, failureOf } from './support.js';

@FeignClient('payments')
class Payments {}

@EnableDiscoveryClient()
class Discovery {}

const URL = configOf('payments', { url: 'http://127.0.0.1:1' });
const withSettings = (settings) => ({ ...URL, ...configOf('payments', settings) });

it.each([
  ['no URL and no discovery', [], {}, 'set spring.cloud.openfeign.client.config.payments.url, or install'],
  ['no URL and no listed instance', [Discovery], {}, 'list its instances under spring.cloud.discovery'],
  ['settings for another name', [], { ...URL, ...configOf('paymnets', { deadline: '1s' }) }, 'write "payments"'],
  ['settings in two spellings', [], { ...URL, ...configOf('pay-ments', { deadline: '1s' }) }, 'keep one spelling'],
  [
    'names that share their settings',
    [],
    { ...URL, 'spring.cloud.openfeign.rest-clients': 'pay-ments' },
    'cannot be told from',
  ],
  ['a URL with no scheme', [], withSettings({ url: 'payments:8080' }), 'not an HTTP address'],
  ['a URL with a query', [], withSettings({ url: 'http://127.0.0.1/?key=secret' }), 'move the query'],
  ['a timeout of 0', [], withSettings({ 'read-timeout': 0 }), 'from 1ms'],
  [
    'a header with a line break',
    [],
    withSettings({ 'default-request-headers.key': 'secret\n' }),
    'default header "key"',
  ],
  ['a bundle that is not there', [], withSettings({ 'ssl.bundle': 'none' }), 'The SSL bundle "none"'],
  ['a relay with no security', [], withSettings({ 'token-relay': true }), 'install @vernal/starter-security'],
  [
    'a registration that is not there',
    [],
    withSettings({ 'client-registration-id': 'own' }),
    'registration.own.client-id',
  ],
  [
    'a misspelt registration',
    [],
    {
      ...withSettings({ 'client-registration-id': 'shopp' }),
      'spring.security.oauth2.client.registration.shop.client-id': 'a',
    },
    'write "shop"',
  ],
  [
    'two ways to a token',
    [],
    withSettings({ 'client-registration-id': 'own', 'token-relay': true }),
    'keep one of them',
  ],
  ["Spring's Java interceptors", [], withSettings({ 'request-interceptors[0]': 'com.acme.Auth' }), 'not supported'],
])('the check stops at %s', async (_, classes, properties, message) => {
  const error = await failureOf(contextOf([Payments, ...classes], properties).check());
  expect(error.message).toContain(message);
  expect(error.message).not.toContain('secret\n');
});

it('reports every faulty method at once', async () => {
  class Partial {}
  @FeignClient({ name: 'payments', fallback: Partial })
  class Faulty {
    @GetMapping('/a/{id}') misnamed(@PathVariable('key') key: string) {
      return remote(key);
    }
    @GetMapping('/a/{id}') unfilled() {
      return remote();
    }
    @GetMapping('/a') unplaced(id: string) {
      return remote(id);
    }
    @GetMapping('/a') withBody(@RequestBody() body: object) {
      return remote(body);
    }
    @GetMapping('/a?b=c') withQuery() {
      return remote();
    }
    @GetMapping('/a') notAsync(): string {
      return remote();
    }
  }
  Component()(Partial);
  const { errors } = await failureOf(contextOf([Faulty, Partial], URL).check());
  expect(errors.map(({ summary }) => summary)).toEqual([
    'Faulty has a fallback, Partial, that lacks misnamed(), unfilled(), unplaced(), withBody(), withQuery(), notAsync().',
    'Faulty.misnamed() takes the path variable "key", which /a/{id} does not have.',
    'Faulty.unfilled() has no value for {id} in /a/{id}.',
    'Faulty.unplaced() does not name one place for its parameter 1.',
    'Faulty.withBody() takes a body, which a GET request does not have.',
    'Faulty.withQuery() has a path that cannot be called: it has a stray "?".',
    'Faulty.notAsync() does not return a promise.',
  ]);
});
