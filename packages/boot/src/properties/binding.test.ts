import {
  type EnumerablePropertySource,
  Environment,
  MapPropertySource,
  parsePropertyText,
  SystemEnvironmentPropertySource,
  type VernalError,
  WiringError,
} from '@vernal/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Binder } from '../binding/binder.js';
import { describeProperties } from './describe-properties.js';
import { dataSize, duration } from './units.js';

const yaml = (text: string, name = 'application.yml') => parsePropertyText(text, name, 'yaml')[0]!;
const variables = (values: Record<string, string>) => new SystemEnvironmentPropertySource(values);
const map = (values: Record<string, string>, name = 'test') => new MapPropertySource(name, values);

function bind<Schema extends z.ZodType>(schema: Schema, ...sources: EnumerablePropertySource[]): z.output<Schema> {
  return new Binder(new Environment(sources)).bind('app', schema);
}

function faults(schema: z.ZodType, ...sources: EnumerablePropertySource[]): readonly VernalError[] {
  try {
    bind(schema, ...sources);
    return [];
  } catch (error) {
    return error instanceof WiringError ? error.errors : [error as VernalError];
  }
}

const messages = (...args: Parameters<typeof faults>) => faults(...args).map((fault) => fault.message);

describe('values', () => {
  it.each<[z.ZodType, string, unknown]>([
    [z.string(), ' 010 ', ' 010 '],
    [z.string(), '', ''],
    [z.number(), '010 ', 10],
    [z.number(), '-1.5e3', -1500],
    [z.number().default(1), '', 1],
    [z.number().nullable(), '', null],
    [z.number().catch(7), 'x', 7],
    [z.bigint(), '9007199254740993', 9_007_199_254_740_993n],
    [z.boolean(), 'OFF', false],
    [z.coerce.boolean(), 'false', false],
    [z.stringbool(), 'enabled', true],
    [z.enum(['READ_ONLY', 'off']), 'read-only', 'READ_ONLY'],
    [z.literal([1, true]), '1', 1],
    [z.date(), '2030-01-31', new Date('2030-01-31')],
    [z.union([z.literal(false), z.number(), z.string()]), '12', 12],
    [z.union([z.boolean(), z.array(z.string())]), 'a, b', ['a', 'b']],
    [z.array(z.union([z.number(), z.string()])), '1,b,', [1, 'b']],
    [z.set(z.number()), '1,1,2', new Set([1, 2])],
    [z.tuple([z.string(), z.number()]), '1,2', ['1', 2]],
    [z.preprocess((text) => String(text).length, z.number()), 'abc', 3],
    [z.url().transform((text) => new URL(text)), 'http://localhost/', new URL('http://localhost/')],
    [duration(), '1.1s', 1100],
    [duration(), '1h 30m', 5_400_000],
    [duration(), 'P1DT1M', 86_460_000],
    [duration(), '250', 250],
    [duration('s'), '2', 2000],
    [duration().prefault('5m'), '', 300_000],
    [dataSize(), '10MB', 10_485_760],
    [dataSize(), '1.5 kib', 1536],
    [dataSize('KB').pipe(z.number().min(1)), '2', 2048],
  ])('converts case %#', (schema, text, expected) => {
    expect(bind(schema, map({ app: text }))).toEqual(expected);
  });

  it.each<[z.ZodType, string, string]>([
    [z.number(), '1,000', 'a number'],
    [z.number(), 'Infinity', 'a number'],
    [z.number(), '9007199254740993', 'a number'],
    [z.number().int(), '1.5', 'a whole number'],
    [z.number().max(9), '10', '<=9'],
    [z.number(), '"1"', 'remove the quotes'],
    [z.number(), '1 # note', 'move the comment'],
    [z.coerce.boolean(), 'maybe', 'true or false'],
    [z.enum(['fast', 'slow']), 'fsat', 'did you mean fast'],
    [z.date(), '2030-02-30', 'a date'],
    [z.date(), '01/02/2030', 'a date'],
    [z.union([z.boolean(), z.number()]), 'x', 'true or false, or a number'],
    [duration(), '30 seconds', 'a duration'],
    [duration(), '-1s', 'a duration'],
    [duration(), 'P1M', 'a duration'],
    [dataSize(), '10M', 'a size'],
    [z.string().transform((text) => new URL(text)), 'x', 'Invalid URL'],
  ])('refuses case %#', (schema, text, advice) => {
    expect(messages(schema, map({ app: text }))).toEqual([expect.stringContaining(advice)]);
  });
});

describe('structure', () => {
  const Source = z.object({ url: z.string(), poolSize: z.int().default(5) });

  it('fills nested defaults, leaves optional objects out, and freezes all of it', () => {
    const schema = z.object({
      pool: z.object({ sizes: z.array(z.int()).default([1]) }),
      ssl: z.object({ key: z.string() }).optional(),
    });
    const bound = bind(schema, yaml('app:\n  ssl:\n'));
    expect(bound).toEqual({ pool: { sizes: [1] } });
    expect([bound, bound.pool, bound.pool.sizes].map(Object.isFrozen)).toEqual([true, true, true]);
  });

  it("keeps the rest of an object's default when one field is set", () => {
    const schema = z.object({ min: z.int(), max: z.int() }).default({ min: 1, max: 9 });
    expect(bind(schema, variables({ APP_MIN: '2' }))).toEqual({ min: 2, max: 9 });
  });

  it('takes a list whole from one source, and merges maps', () => {
    const schema = z.object({ list: z.array(Source), map: z.record(z.string(), Source) });
    const low = yaml('app:\n  list: [{url: a, pool-size: 1}, {url: b}]\n  map: {mainDb: {url: a, pool-size: 1}}');
    const high = yaml('app:\n  list: [{url: c}]\n  map: {main-db: {url: c}, other: {url: d}}', 'high.yml');
    expect(bind(schema, high, low)).toEqual({
      list: [{ url: 'c', poolSize: 5 }],
      map: { mainDb: { url: 'c', poolSize: 1 }, other: { url: 'd', poolSize: 5 } },
    });
  });

  it('keeps the keys of a map as they were written', () => {
    const source = yaml('app:\n  X-Frame: 1\n  a.b: 2\n  "[/c.d]": 3\n  e: 4\n  E: 5');
    expect(bind(z.record(z.string(), z.int()), source)).toEqual({ 'X-Frame': 1, 'a.b': 2, '/c.d': 3, e: 4, E: 5 });
  });

  it('lets variables reach keys that no file mentions', () => {
    const schema = z.object({
      ssl: z.object({ keyStore: z.string() }).optional(),
      hosts: z.array(z.string()),
      list: z.array(Source),
      map: z.record(z.string(), Source),
      levels: z.record(z.string(), z.string()),
    });
    const source = variables({
      APP: 'harmless',
      APP_SOFTWARE: 'harmless',
      APP_MAP_X_UNKNOWN: 'harmless',
      APP_SSL_KEY_STORE: 'k',
      APP_HOSTS: 'a,b',
      APP_LIST_0_URL: 'u',
      APP_LIST_0_POOLSIZE: '2',
      APP_MAP_MAIN_DB_POOL_SIZE: '3',
      APP_MAP_NEW_ONE_URL: 'n',
      APP_LEVELS_A_B: 'debug',
    });
    expect(bind(schema, source, yaml('app.map.mainDb.url: m'))).toEqual({
      ssl: { keyStore: 'k' },
      hosts: ['a', 'b'],
      list: [{ url: 'u', poolSize: 2 }],
      map: { mainDb: { url: 'm', poolSize: 3 }, 'new-one': { url: 'n', poolSize: 5 } },
      levels: { 'a.b': 'debug' },
    });
  });

  it('chooses the option of a discriminated union, and blames only that one', () => {
    const schema = z.discriminatedUnion('type', [
      z.object({ type: z.literal('memory'), size: z.int().default(1) }),
      z.object({ type: z.literal('redis'), port: z.int().max(9) }),
    ]);
    expect(bind(schema, yaml('app: {type: REDIS, port: 1}'))).toEqual({ type: 'redis', port: 1 });
    expect(messages(schema, yaml('app: {type: redis, port: 10}'))).toEqual([expect.stringContaining('app.port')]);
    expect(messages(schema, yaml('app: {type: disk}'))).toEqual([expect.stringContaining('memory, or redis')]);
    expect(messages(schema, yaml('app: {port: 1}'))).toEqual([expect.stringContaining('app.type')]);
    expect(messages(schema)).toEqual([expect.stringContaining('app.type')]);
  });

  it('binds schemas that contain themselves, and loose, strict and untyped ones', () => {
    const Tree = z.object({
      size: z.int(),
      get left() {
        return Tree.optional();
      },
    });
    const source = yaml('app: {size: 1, left: {size: 2}}');
    expect(bind(Tree, source)).toEqual({ size: 1, left: { size: 2 } });
    expect(describeProperties({ prefix: 'app', schema: Tree }).map(({ key }) => key)).toEqual(['app.size']);
    expect(bind(z.looseObject({ size: z.int() }), source)).toEqual({ size: 1, left: { size: '2' } });
    expect(bind(z.unknown(), yaml('app: {a: [1, {b: no}]}'))).toEqual({ a: ['1', { b: 'no' }] });
    expect(messages(z.strictObject({ size: z.int() }), source)).toEqual([
      expect.stringMatching(/app.left[^]*no such key/),
    ]);
  });

  it.each([z.unknown(), z.looseObject({}), z.record(z.string(), z.record(z.string(), z.unknown()))])(
    'changes no prototype (case %#)',
    (schema) => {
      const keys = ['app.__proto__.x', 'app[__proto__].x', 'app.constructor.prototype.x', '__proto__.x'];
      const bound = bind(schema, map(Object.fromEntries(keys.map((key) => [key, '1']))));
      expect(JSON.stringify(bound)).toBe('{"constructor":{"prototype":{"x":"1"}}}');
      expect([Reflect.get({}, 'x'), Reflect.get(bound as object, 'x')]).toEqual([undefined, undefined]);
    },
  );
});

describe('errors', () => {
  it('reports every fault at once, with its origin and what was expected', () => {
    const schema = z.object({
      host: z.string().describe('The server.'),
      port: z.int(),
      wait: duration(),
      key: z.string(),
    });
    const file = yaml('app:\n  port: eighty\n  key: ${APP_SECRET}');
    expect(messages(schema, variables({ APP_WAIT: 'soon' }), file).join('\n')).toMatchInlineSnapshot(`
      "The property app.port cannot be "eighty".
        At:      application.yml:2
        Expected: a whole number
        Fix:     correct app.port.
      The property app.wait cannot be "soon".
        At:      APP_WAIT in systemEnvironment
        Expected: a duration such as 500ms, 30s, 5m, 1h30m, 7d or PT30S
        Fix:     correct app.wait.
      app.key uses \${APP_SECRET}, which has no value.
        At:      application.yml:3
        Fix:     set APP_SECRET, give a default as in \${APP_SECRET:value}, or write \\\${ for the text itself.
      The property app.host is required, and is not set.
        Expected: text
        Purpose: The server.
        Fix:     set app.host in a configuration file, or set the variable APP_HOST."
    `);
  });

  it('names the variable behind a placeholder whose value is refused', () => {
    const sources = [variables({ HOOK_SECRET: 'hunter2' }), yaml('app.secret: ${HOOK_SECRET}')];
    const [fault] = faults(z.object({ secret: z.string().min(20) }), ...sources);
    expect(fault!.details.From).toEqual([expect.stringContaining('HOOK_SECRET')]);
    expect(fault!.message).not.toContain('hunter2');
  });

  it('blames Kubernetes for a port that is an address', () => {
    const schema = z.object({ port: z.int() });
    const cause = /Kubernetes probably set (APP|REDIS)_PORT[^]*enableServiceLinks/;
    expect(() => bind(schema, variables({ APP_PORT: 'tcp://127.0.0.1:80' }))).toThrow(cause);
    expect(() =>
      bind(schema, variables({ REDIS_PORT: 'tcp://127.0.0.1:80' }), yaml('app.port: ${REDIS_PORT}')),
    ).toThrow(cause);
    expect(bind(schema, variables({ APP_PORT_80_TCP: 'tcp://127.0.0.1:80' }), yaml('app.port: 1'))).toEqual({
      port: 1,
    });
  });

  it('refuses a list with a gap, a list for one value, and an argument with no value', () => {
    const schema = z.object({ list: z.array(z.string()), one: z.string().default(''), port: z.int().default(1) });
    const args = map({ 'app.port': '' }, 'commandLineArgs');
    expect(messages(schema, args, variables({ APP_LIST_1: 'x' }), yaml('app: {list: [a, b], one: [a]}'))).toEqual([
      expect.stringContaining('no item 0'),
      expect.stringContaining('not a list'),
      expect.stringContaining('--app.port=value'),
    ]);
  });

  it('shows no secret, even where the schema quotes it', () => {
    const quoting = z.string().refine(() => false, { error: ({ input }) => `bad: ${String(input)}` });
    const schema = z.object({ password: quoting, url: quoting, other: z.int() });
    const found = faults(schema, yaml('app: {password: pw1, url: "pg://u:pw2@h", other: "a${app.password}"}'));
    expect(found).toHaveLength(3);
    expect(JSON.stringify(found.map((fault) => [fault.stack, fault]))).not.toMatch(/pw\d/);
  });
});

describe('relaxed names', () => {
  const word = fc.stringMatching(/^[a-z]{2,5}$/);
  const path = fc.array(fc.array(word, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  const camel = (words: string[]) => words.map((one, at) => (at ? one[0]!.toUpperCase() + one.slice(1) : one)).join('');
  const style = fc.constantFrom<(words: string[]) => string>(
    camel,
    (words) => words.join('-'),
    (words) => words.join('_'),
    (words) => words.join(''),
  );
  const schemaFor = (names: string[][]) =>
    names.reduceRight<z.ZodType>((inner, words) => z.object({ [camel(words)]: inner }), z.string().optional());
  const leaf = (value: unknown): unknown => (typeof value === 'object' ? leaf(Object.values(value!)[0]) : value);

  it('finds any spelling of a key, by binding and by name, and the first source wins', () => {
    const spelling = fc.record({ style, isVariable: fc.boolean() });
    const spellings = fc.array(spelling, { minLength: 1, maxLength: 3 });
    const agrees = fc.property(path, spellings, style, (names, written, asked) => {
      const sources = written.map((one, index) => {
        const segments = ['app', ...names.map(one.style)];
        return one.isVariable
          ? new SystemEnvironmentPropertySource({ [segments.join('_').toUpperCase()]: `v${index}` }, `s${index}`)
          : map({ [segments.join('.')]: `v${index}` }, `s${index}`);
      });
      expect(leaf(bind(schemaFor(names), ...sources))).toBe('v0');
      expect(new Environment(sources).getProperty(['app', ...names.map(asked)].join('.'))).toBe('v0');
    });
    fc.assert(agrees, { seed: 4, numRuns: 300 });
  });

  it('never takes one key for another', () => {
    const confusable = fc.array(fc.array(fc.constantFrom('ab', 'cd'), { minLength: 1, maxLength: 2 }), {
      minLength: 1,
      maxLength: 2,
    });
    const distinct = fc.property(confusable, confusable, style, (wanted, written, spell) => {
      const same = wanted.map((words) => words.join('')).join('.') === written.map((words) => words.join('')).join('.');
      const source = map({ [['app', ...written.map(spell)].join('.')]: 'v' });
      expect(leaf(bind(schemaFor(wanted), source))).toBe(same ? 'v' : undefined);
      expect(new Environment([source]).containsProperty(['app', ...wanted.map(camel)].join('.'))).toBe(same);
    });
    fc.assert(distinct, { seed: 4, numRuns: 300 });
  });
});

it.each([
  ['a', 'Too small: expected string to have >=12 characters'],
  ['small', 'its schema refuses it'],
])("does not give away the password %j by masking it in a schema's message", (password, problem) => {
  const binder = new Binder(new Environment([map({ 'db.password': password })]));
  expect(() => binder.bind('db', z.object({ password: z.string().min(12) }))).toThrow(`Problem: ${problem}`);
});

it('describes every key of a schema', () => {
  const schema = z.object({
    maxWait: duration().prefault('5s').describe('How long.'),
    password: z.string().default('hunter2'),
    modes: z.array(z.enum(['a', 'b'])),
    pool: z.object({ size: z.int() }).default({ size: 3 }),
    sources: z.record(z.string(), z.object({ url: z.string() })).describe('By name.'),
    rules: z.array(z.object({ on: z.union([z.boolean(), z.string()]).optional() })),
  });
  expect(describeProperties({ prefix: 'app', schema })).toEqual([
    { key: 'app.max-wait', type: 'duration', defaultValue: '5s', required: false, description: 'How long.' },
    { key: 'app.password', type: 'string', defaultValue: '******', required: false },
    { key: 'app.modes', type: 'list<enum>', values: ['a', 'b'], required: true },
    { key: 'app.pool.size', type: 'integer', defaultValue: 3, required: false },
    { key: 'app.sources.*.url', type: 'string', required: true },
    { key: 'app.rules[*].on', type: 'boolean | string', required: false },
  ]);
});
