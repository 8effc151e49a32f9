import { Environment, MapPropertySource, parsePropertyText, SystemEnvironmentPropertySource } from '@vernal/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const environmentOf = (properties) => new Environment([new MapPropertySource('test', properties)]);
const seeded = { seed: 20, numRuns: 500 };

describe('property sources', () => {
  it('answer in order', () => {
    const environment = environmentOf({ a: 'test', b: 'test' });
    const { propertySources } = environment;
    propertySources.addFirst(new MapPropertySource('first', { a: 1 }));
    propertySources.addLast(new MapPropertySource('last', { b: 'last', c: 'last' }));
    propertySources.addBefore('last', new MapPropertySource('between', { c: '' }));
    expect(['a', 'b', 'c', 'toString'].map((key) => environment.getProperty(key))).toEqual([
      '1',
      'test',
      '',
      undefined,
    ]);
    expect(() => propertySources.addAfter('absent', new MapPropertySource('x', {}))).toThrow(
      'first, test, between, last',
    );
  });
});

describe('placeholders', () => {
  it.each([
    ['${a}', 'A'],
    ['${${key}}', 'A'],
    ['${no:${none:deep}}', 'deep'],
    ['${no:}', ''],
    ['${no:-3}', '-3'],
    ['${no:http://host:80/{id}}', 'http://host:80/{id}'],
    ['${a:${never}}', 'A'],
    ['${a}${a}', 'AA'],
    ['\\${a} $a ${open', '${a} $a ${open'],
  ])('%s gives %j', (text, expected) => {
    expect(environmentOf({ a: 'A', key: 'a' }).resolveRequiredPlaceholders(text)).toBe(expected);
  });

  it('expand any tree of keys, defaults and text as the tree says', () => {
    const { value } = fc.letrec((tie) => ({
      value: fc.array(
        fc.oneof(
          { maxDepth: 4 },
          fc.stringMatching(/^[a-z :/.]{0,4}$/),
          fc.record({ isSet: fc.boolean(), inner: tie('value') }),
        ),
        { maxLength: 3 },
      ),
    }));
    fc.assert(
      fc.property(value, (tree) => {
        const properties = {};
        let keys = 0;
        const write = (parts) =>
          parts
            .map((part) => {
              if (typeof part === 'string') return part;
              const key = `key${keys++}`;
              if (part.isSet) properties[key] = write(part.inner);
              return `\${${key}:${part.isSet ? 'unused' : write(part.inner)}}`;
            })
            .join('');
        const flatten = (parts) =>
          parts.map((part) => (typeof part === 'string' ? part : flatten(part.inner))).join('');
        const text = write(tree);
        expect(environmentOf(properties).resolveRequiredPlaceholders(text)).toBe(flatten(tree));
      }),
      seeded,
    );
  });

  it('leave any text alone when nothing is set and nothing is required', () => {
    const text = fc.array(fc.constantFrom('${', '}', '{', '$', 'a', ' ')).map((parts) => parts.join(''));
    fc.assert(
      fc.property(text, (given) => {
        expect(environmentOf({}).resolvePlaceholders(given)).toBe(given);
      }),
      seeded,
    );
  });

  it('report a loop, a missing value and an explosion', () => {
    const doubling = Object.fromEntries(
      [...Array(40).keys()].map((level) => [`k${level}`, `\${k${level + 1}}\${k${level + 1}}`]),
    );
    const environment = environmentOf({ a: '${b}', b: 'x${a}', url: 'db://${HOST}', ...doubling, k40: '' });
    expect(() => environment.getProperty('a')).toThrow('refers to itself: a -> b -> a');
    expect(() => environment.getProperty('url')).toThrow('url uses ${HOST}, which has no value');
    expect(() => environment.getProperty('k0')).toThrow(expect.objectContaining({ code: 'VERNAL_PLACEHOLDER_LIMIT' }));
    expect(() => environment.resolvePlaceholders('${x:'.repeat(500) + '}'.repeat(500))).toThrow('100 levels');
  });
});

describe('a secret from a variable', () => {
  const read = (key, variables) =>
    new Environment([
      new SystemEnvironmentPropertySource({ HOST: 'db', VAULTED: 'vaulted', ...variables }),
      new MapPropertySource('file', { 'db.password': '${DB_LOGIN}' }),
    ]).getProperty(key);

  it('arrives as given, by any way', () => {
    const secret = fc.array(fc.constantFrom('${', '}', ':', '\\', 'x', 'HOST')).map((parts) => `k9${parts.join('')}`);
    fc.assert(
      fc.property(secret, (given) => {
        const json = parsePropertyText(
          JSON.stringify({ mail: { password: given } }),
          'SPRING_APPLICATION_JSON',
          'json',
        );
        expect(read('mail.password', { MAIL_PASSWORD: given })).toBe(given);
        expect(read('db.password', { DB_LOGIN: given })).toBe(given);
        expect(new Environment(json).getProperty('mail.password')).toBe(given);
      }),
      { ...seeded, numRuns: 200 },
    );
  });

  it.each([
    ['MAIL_PASSWORD', '${VAULTED}', 'vaulted'],
    ['MAIL_PASSWORD_FILE', '/run/${HOST}', '/run/db'],
    ['MAIL_HOST', '${HOST}.internal', 'db.internal'],
    ['DB_URL', 'pg://me:k9${x:y}Zq@${HOST}:${PORT:5}/a', 'pg://me:k9${x:y}Zq@db:5/a'],
    ['DB_URL', 'pg://${NAME:me}:${VAULTED}@${HOST}/a', 'pg://me:vaulted@db/a'],
  ])('%s=%s gives %s', (name, given, expected) => expect(read(name, { [name]: given })).toBe(expected));
});

describe('typed properties', () => {
  const environment = environmentOf({
    on: 'Yes',
    off: 'false',
    blank: ' ',
    port: '80',
    ports: '1, 2',
    word: 'hunter2',
  });

  it.each([
    ['on', Boolean, false, true],
    ['off', Boolean, true, false],
    ['unset', Boolean, false, false],
    ['unset', Boolean, undefined, undefined],
    ['blank', Number, 1, 1],
    ['port', Number, 1, 80],
    ['port', BigInt, 1n, 80n],
    ['port', String, '', '80'],
    ['ports', [Number], [], [1, 2]],
  ])('reads %s (case %#)', (key, type, fallback, expected) => {
    expect(environment.getProperty(key, type, fallback)).toEqual(expected);
  });

  it('refuses text of another type without printing it, and a type that it cannot make', () => {
    expect(() => environment.getProperty('word', Boolean, false)).toThrow('Expected: true or false');
    expect(() => environment.getRequiredProperty('word', Number)).not.toThrow('hunter2');
    expect(() => environment.getRequiredProperty('unset', Number)).toThrow('is required');
    expect(() => environment.getProperty('unset', Date)).toThrow('cannot be converted');
  });
});

describe('profile expressions', () => {
  it('agree with the logic that they spell', () => {
    const names = ['dev', 'eu-west', 'cloud'];
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(...names).map((name) => ({ text: name, holds: (active) => active.includes(name) })),
        tie('expression').map(({ text, holds }) => ({ text: `!${text}`, holds: (active) => !holds(active) })),
        fc
          .tuple(fc.constantFrom('&', ' & ', '|', ' | '), fc.array(tie('expression'), { minLength: 1, maxLength: 3 }))
          .map(([operator, parts]) => ({
            text: `(${parts.map(({ text }) => text).join(operator)})`,
            holds: (active) => parts[operator.includes('&') ? 'every' : 'some'](({ holds }) => holds(active)),
          })),
      ),
    }));
    fc.assert(
      fc.property(expression, fc.subarray(names), ({ text, holds }, active) => {
        const environment = environmentOf({});
        environment.setActiveProfiles(...active);
        expect(environment.matchesProfiles(text)).toBe(holds(active));
      }),
      seeded,
    );
  });

  it.each(['', 'a & b | c', '(a', 'a)', 'a &', '!', 'a && b', '(a) b'])('refuse %j', (expression) => {
    expect(() => environmentOf({}).matchesProfiles(expression)).toThrow(
      expect.objectContaining({ code: 'VERNAL_INVALID_PROFILE' }),
    );
  });
});
