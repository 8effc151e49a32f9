import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bean, Component, Configuration } from '@vernal/core';
import { RabbitListener, type RabbitListenerOptions } from '@vernal/starter-amqp';
import { Transactional, type TransactionOptions } from '@vernal/starter-data';
import { z } from 'zod';

/** A bean with one listener. */
export function listener(
  options: Partial<RabbitListenerOptions>,
  handle: (body, delivery) => unknown = () => {},
  transaction?: TransactionOptions,
) {
  @Component(`listener of ${options.queue}`)
  class Worker {
    @RabbitListener({ schema: z.unknown(), ...options })
    @(transaction ? Transactional(transaction) : () => {})
    handle(body, delivery) {
      return handle(body, delivery);
    }
  }
  return Worker;
}

/** A configuration class that defines each object as a bean. */
export function beans(...objects: object[]) {
  @Configuration()
  class Topology {}
  for (const [index, object] of objects.entries()) {
    const descriptor = { value: () => object, writable: true, configurable: true };
    Object.defineProperty(Topology.prototype, `bean${index}`, descriptor);
    Bean({ type: object.constructor })(Topology.prototype, `bean${index}`, descriptor);
  }
  return Topology;
}

export function failureOf(promise: Promise<unknown>) {
  return promise.then(
    () => Promise.reject(new Error('It succeeded')),
    (error) => error,
  );
}

/** Makes a project that has installed this starter and the given ones. */
export function install(project: string, ...starters: string[]): string {
  const own = join(import.meta.dirname, '..');
  mkdirSync(join(project, 'node_modules/@vernal'), { recursive: true });
  symlinkSync(own, join(project, 'node_modules/@vernal/starter-amqp'));
  for (const name of ['@vernal/boot', '@vernal/core', 'better-sqlite3', 'kysely', 'zod', ...starters]) {
    symlinkSync(join(own, 'node_modules', name), join(project, 'node_modules', name));
  }
  const dependencies = Object.fromEntries(['@vernal/starter-amqp', ...starters].map((name) => [name, '*']));
  writeFileSync(
    join(project, 'package.json'),
    JSON.stringify({ name: 'shop', type: 'module', main: 'app.js', dependencies }),
  );
  return project;
}
