import { MockEnvironment } from '@vernal/test';
import { expect, it } from 'vitest';
import { describeAddress, readAddresses } from './addresses.js';
import { RabbitProperties } from './rabbit-properties.js';

function read(keys: Record<string, string>) {
  const entries = Object.entries(keys).map(([key, value]) => [`spring.rabbitmq.${key}`, value]);
  return readAddresses(new RabbitProperties(new MockEnvironment(Object.fromEntries(entries))));
}

it("has Spring's defaults", () => {
  expect(read({})).toEqual([
    { host: 'localhost', port: 5672, isTls: false, username: 'guest', password: 'guest', virtualHost: '/' },
  ]);
});

it('takes the login, the virtual host and TLS of the first address for the others', () => {
  const shared = { isTls: true, username: 'ada', password: 'p@ß,%', virtualHost: 'shop/eu' };
  const addresses = read({ addresses: 'amqps://ada:p%40%C3%9F%2C%25@one/shop%2Feu, [::1]:7, amqp://three/' });
  expect(addresses).toEqual([
    { host: 'one', port: 5671, ...shared },
    { host: '::1', port: 7, ...shared },
    { host: 'three', port: 5671, ...shared },
  ]);
  expect(addresses.map(describeAddress)).toEqual(['one:5671', '[::1]:7', 'three:5671']);
});

it('never leaves TLS out when a key asks for it', () => {
  expect(read({ addresses: 'amqp://one', 'ssl.enabled': 'true' })[0].isTls).toBe(true);
  expect(read({ 'ssl.bundle': 'broker' })[0]).toMatchObject({ isTls: true, port: 5671 });
});

it.each([
  'http://one',
  'amqp://one?heartbeat=0',
  'one:99999',
  'ada:hunter2@one',
  'amqp://ada:12/hunter2@one',
  'amqp://ada:hunter2%@one',
  'amqp://ada:12,hunter2@one',
])('refuses %s without showing it', (addresses) => {
  expect(() => read({ addresses })).toThrow(
    /^Entry \d of spring.rabbitmq.addresses is not the address of a broker.\n {2}Fix/,
  );
});
