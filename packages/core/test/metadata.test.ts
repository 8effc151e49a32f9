// Other libraries share the compiler's metadata with Vernal, through reflect-metadata.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Component } from '@vernal/core';
import { expect, it } from 'vitest';
import { start } from './support.js';

const KEY = 'design:paramtypes';
const reflect = Reflect as typeof Reflect & Record<string, (...args: unknown[]) => unknown>;

@Component()
class Engine {}

function declareCar() {
  @Component()
  class Car {
    constructor(readonly engine: Engine) {}
  }
  return Car;
}

it.each([
  ['getMetadata', (type) => reflect.getMetadata(KEY, type), [Engine]],
  ['getMetadata of a subclass', (type) => reflect.getMetadata(KEY, class extends type {}), [Engine]],
  ['getOwnMetadata', (type) => reflect.getOwnMetadata(KEY, type), [Engine]],
  ['hasMetadata', (type) => reflect.hasMetadata(KEY, type), true],
  ['hasOwnMetadata', (type) => reflect.hasOwnMetadata(KEY, type), true],
  ['getMetadataKeys', (type) => reflect.getMetadataKeys(type), [KEY]],
  ['getOwnMetadataKeys', (type) => reflect.getOwnMetadataKeys(type), [KEY]],
])("shows a constructor's types to %s, and still injects them", async (_, ask, expected) => {
  const Car = declareCar();
  expect(ask(Car)).toEqual(expected);
  const context = await start([Engine, Car]);
  expect(context.getBean(Car).engine).toBe(context.getBean(Engine));
});

it('injects the types that other code has put in their place', async () => {
  @Component()
  class Motor {}
  const Car = declareCar();
  reflect.defineMetadata(KEY, [Motor], Car);
  const context = await start([Engine, Motor, Car]);
  expect(context.getBean(Car).engine).toBeInstanceOf(Motor);
});

it('forgets types that other code has deleted', () => {
  const Car = declareCar();
  expect(reflect.deleteMetadata(KEY, Car)).toBe(true);
  expect(reflect.getMetadata(KEY, Car)).toBeUndefined();
});

// The package's "lite" build is a second copy of the library, such as another dependency may bring.
it.each([
  ['before', `require('reflect-metadata/lite'); core = require('./dist/index.js'); early();`],
  ['after', `core = require('./dist/index.js'); early(); require('reflect-metadata/lite');`],
])('works with a copy of the library that is loaded %s it', (_, load) => {
  const script = `
    let core;
    class Engine {}
    class Early { constructor(engine) { this.engine = engine; } }
    class Late extends Early {}
    const declare = (type, ...types) => Reflect.decorate([core.Component(), Reflect.metadata('${KEY}', types)], type);
    const early = () => [declare(Engine), declare(Early, Engine)];
    ${load}
    const earlyType = Reflect.getMetadata('${KEY}', Early)[0].name;
    declare(Late, Engine);
    const context = new core.AnnotationConfigApplicationContext();
    context.register(Engine, Early, Late);
    context.refresh().then(() => console.log(
      context.getBean('early').engine instanceof Engine,
      context.getBean('late').engine instanceof Engine,
      Reflect.getMetadata('${KEY}', Late)[0].name,
      earlyType,
    ));`;
  const cwd = join(import.meta.dirname, '..');
  const env = { ...process.env, FORCE_COLOR: '0' };
  expect(execFileSync(process.execPath, ['--input-type=commonjs', '-e', script], { cwd, env, encoding: 'utf8' })).toBe(
    'true true Engine Engine\n',
  );
});
