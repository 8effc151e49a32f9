import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { Environment } from '../environment.js';
import { parsePropertyText, readPropertyFile } from './property-file.js';
import { readText } from './read-text.js';
import { readStructuredFile } from './structured-file.js';

const folder = mkdtempSync(join(tmpdir(), 'vernal-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

function save(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

function documents(name: string, content: string | Uint8Array): Record<string, string | undefined>[] {
  return readPropertyFile(save(name, content)).map((source) =>
    Object.fromEntries(source.propertyNames.map((key) => [key, source.getProperty(key)])),
  );
}

function refusal(code: string, line: number | undefined, text: string): Error {
  return expect.objectContaining({ code, ...(line && { line }), message: expect.stringContaining(text) });
}

describe('files as people save them', () => {
  const samples = {
    'a.properties': '# café\napp.city=Kraków\napp.note=東京 😀\n',
    'a.yml': '# café\napp:\n  city: Kraków  \n  note:\t東京 😀\n',
    'a.json': '{\n\t"app": {\n\t\t"city": "Kraków",\n\t\t"note": "東京 😀"\n\t}\n}\n',
    '.env': '# café\napp.city=Kraków  \n\tapp.note="東京 😀"\n',
  };
  const savings: Record<string, (text: string) => string | Uint8Array> = {
    'a byte-order mark': (text) => `\uFEFF${text}`,
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    CR: (text) => text.replaceAll('\n', '\r'),
    'UTF-16LE': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'no last line end': (text) => text.trimEnd(),
  };

  describe.each(Object.entries(samples))('%s', (name, text) => {
    it.each(Object.entries(savings))('reads the same with %s', (_, change) => {
      expect(documents(name, change(text))).toEqual([{ 'app.city': 'Kraków', 'app.note': '東京 😀' }]);
    });

    it.each(['', '\uFEFF', '\n  \n', '# only a comment\n'])('finds nothing in %j', (content) => {
      expect(documents(name, content).flatMap(Object.keys)).toEqual([]);
    });
  });

  it('refuses Latin-1 with the line', () => {
    const path = save('a.properties', Buffer.from('a=1\nb=café\n', 'latin1'));
    expect(() => readText(path)).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, 'UTF-8'));
  });

  it('refuses UTF-16 with no mark, and UTF-16 that is cut short', () => {
    const text = Buffer.from('\uFEFFa=1\nb=2', 'utf16le');
    expect(() => readText(save('a', text.subarray(2)))).toThrow(refusal('VERNAL_MALFORMED_FILE', 1, 'byte-order mark'));
    expect(() => readText(save('a', text.subarray(0, -1)))).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, 'not valid'));
  });

  it('refuses an export line in a .env file that is read as properties', () => {
    const path = save('.env', 'A=1\nexport B=2');
    expect(() => readPropertyFile(path, 'properties')).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, '"export"'));
  });

  it('keeps a U+FFFD that was written on purpose', () => {
    expect(readText(save('a', 'a=\uFFFD'))).toBe('a=\uFFFD');
  });

  it('refuses UTF-16 that was appended to UTF-8', () => {
    const path = save('a.properties', Buffer.concat([Buffer.from('a=1\n'), Buffer.from('b=2\n', 'utf16le')]));
    expect(() => readText(path)).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, 'mixes encodings'));
  });

  it('refuses an invisible character in a key', () => {
    expect(() => documents('a.yml', 'a:\n\u00A0\u00A0b: 1')).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, 'U+00A0'));
  });

  it('reads 10 MB and refuses more', () => {
    expect(readText(save('big', Buffer.alloc(10 * 1024 * 1024, 'a')))).toHaveLength(10 * 1024 * 1024);
    const path = save('big', Buffer.alloc(10 * 1024 * 1024 + 1, 'a'));
    expect(() => readText(path)).toThrow(refusal('VERNAL_FILE_LIMIT', undefined, '10 MB'));
  });

  it.each([
    ['missing.yml', 'does not exist'],
    ['a.toml', 'known format'],
  ])('says why it cannot read %s', (name, text) => {
    expect(() => readPropertyFile(join(folder, name))).toThrow(refusal('VERNAL_UNREADABLE_FILE', undefined, text));
  });
});

describe('.properties', () => {
  const cases = JSON.parse(readFileSync(new URL('fixtures/properties-cases.json', import.meta.url), 'utf8')) as {
    text: string;
    expected: Record<string, string>;
  }[];

  it.each(cases)('reads case %# as java.util.Properties does', ({ text, expected }) => {
    expect(documents('a.properties', text)[0] ?? {}).toEqual(expected);
  });

  it('reads back any keys and values, however they are laid out', () => {
    const escape = (text: string) =>
      text.replace(/[^\w.]/g, (unit) =>
        /[ -~]/.test(unit) ? `\\${unit}` : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
    const entry = fc.record({
      key: fc.string({ minLength: 1 }).filter((key) => !key.endsWith('[]')),
      parts: fc.array(fc.string({ unit: 'binary' }), { minLength: 1, maxLength: 3 }),
      before: fc.constantFrom('', '  ', '\t', '\n', '# note \\\n', '! a=b\n'),
      separator: fc.constantFrom('=', ':', ' ', ' = ', '\t:\t'),
    });
    const entries = fc.uniqueArray(entry, { minLength: 1, selector: ({ key }) => key });
    const readsBack = fc.property(entries, fc.constantFrom('\n', '\r\n', '\r'), (written, lineEnd) => {
      let text = '';
      const expected = written.map(({ key, parts, before, separator }) => {
        const line = (text += before).split('\n').length;
        text += `${escape(key)}${separator}${parts.map(escape).join('\\\n   ')}\n`;
        return [key, parts.join(''), line];
      });
      const source = parsePropertyText(text.replaceAll('\n', lineEnd), 'a', 'properties')[0]!;
      const read = source.propertyNames.map((key) => [key, source.getProperty(key), source.getOrigin(key).line]);
      expect(read).toEqual(expected);
    });
    fc.assert(readsBack, { seed: 4, numRuns: 500 });
  });

  it('splits documents at #---, unless it decorates a comment', () => {
    expect(documents('a.properties', 'a=1\n#---\na=2\n#---\n# Title\n#---\nb=3')).toEqual([
      { a: '1' },
      { a: '2', b: '3' },
    ]);
  });

  it('refuses a separator that a comment has switched off by accident', () => {
    expect(() => documents('a.properties', 'a=1\n#---\n# dev\nspring.config.activate.on-profile=dev')).toThrow(
      refusal('VERNAL_MALFORMED_FILE', 2, 'does not start a new document'),
    );
  });

  it('refuses more than 500 documents', () => {
    expect(() => documents('a.properties', 'a=1\n#---\n'.repeat(501))).toThrow(/more than 500 documents/);
  });

  it('expands key[]', () => {
    expect(documents('a.properties', 'a[]=x, y')).toEqual([{ 'a[0]': 'x', 'a[1]': 'y' }]);
  });

  it('refuses a broken \\u and a key that is too deep', () => {
    expect(() => documents('a.properties', '\ndir=C:\\users')).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, '\\u'));
    expect(() => documents('a.properties', `${'a.'.repeat(100)}a=1`)).toThrow(refusal('VERNAL_FILE_LIMIT', 1, '100'));
  });
});

describe('YAML and JSON', () => {
  it('keeps values as they were written', () => {
    const values = ['010', '1.10', 'no', 'True', '0x1F', '1e3', '2024-01-02', '12:30', '12345678901234567890', '.inf'];
    const [document] = documents('a.yml', values.map((value, index) => `k${index}: ${value}`).join('\n'));
    expect(Object.values(document!)).toEqual(values);
    expect(documents('a.json', '{"a":1.10,"b":null,"c":[true]}')).toEqual([{ a: '1.10', 'c[0]': 'true' }]);
  });

  it('flattens lists, maps, merges and documents', () => {
    const text = 'a: &a {x: 1, y: 2}\nb:\n  y: 3\n  <<: *a\n  "[p.q]": [u, {v: w}]\n---\n---\nc: []\nd:\ne: ~\n';
    expect(documents('a.yml', text)).toEqual([
      { 'a.x': '1', 'a.y': '2', 'b.x': '1', 'b.y': '3', 'b[p.q][0]': 'u', 'b[p.q][1].v': 'w' },
      { c: '', d: '', e: '' },
    ]);
  });

  it('knows the file and line of a value', () => {
    const file = save('a.yml', 'a: 1\n---\nb:\n  empty:\n  list:\n    - x\n');
    const [, source] = readPropertyFile(file);
    expect(source!.getOrigin('b.empty')).toMatchObject({ file, line: 4 });
    expect(source!.getOrigin('b.list[0]')).toMatchObject({ file, line: 6 });
  });

  it.each([
    ['a:\n\tb: hunter2', 2, 'tab'],
    ['a: 1\na: hunter2', 2, 'repeats the key "a" of line 1'],
    ['a: 1\nb: *hunter2', 2, 'starts with *'],
    ['a: 1\nb: !hunter2', 2, 'starts with !'],
    ['a: 1\nb: &hunter2', 2, 'starts with &'],
    ['a: 1\nb: @hunter2', 2, 'reserves'],
    ['a: 1\nb: |hunter2', 2, 'not valid YAML'],
    ['a: 1\nb: "hunter2\n', 2, 'closing quote'],
    ['a: 1\nb: hunter2: x', 2, '": "'],
    ['a: {{hunter2}}', 1, 'where a key belongs'],
    ['a: &x [*x]', 1, 'no anchor above'],
    ['a:\n  b:\u00A0hunter2', 2, 'U+00A0'],
    ['a=hunter2', 1, 'keys with values'],
  ])('refuses %j with its line, and without its value', (text, line, problem) => {
    expect(() => documents('a.yml', text)).toThrow(refusal('VERNAL_MALFORMED_FILE', line, problem));
    expect(() => documents('a.yml', text)).not.toThrow(/hunter2/);
  });

  it('refuses broken JSON with its line', () => {
    expect(() => documents('a.json', '{\n"a": b\n}')).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, 'JSON'));
  });

  it('reads 100 levels and refuses more', () => {
    const nested = (levels: number) => `${'{a: '.repeat(levels)}1${'}'.repeat(levels)}`;
    expect(Object.values(documents('a.yml', nested(100))[0]!)).toEqual(['1']);
    for (const levels of [101, 50_000]) {
      expect(() => documents('a.yml', nested(levels))).toThrow(refusal('VERNAL_FILE_LIMIT', 1, '100 levels'));
    }
  });

  it.each([
    ['a.yml', `a:\n${'- x\n'.repeat(750_000)}`],
    ['a.json', `{"a":[${'1,'.repeat(1_500_000)}1]}`],
    ['a.properties', `a[]=${','.repeat(200_000)}`],
  ])('refuses a list of more than 100,000 items in %s', (name, text) => {
    expect(() => documents(name, text)).toThrow(refusal('VERNAL_FILE_LIMIT', undefined, '100000 values'));
  });

  it('refuses an alias explosion', () => {
    const levels = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n}, `.repeat(9)}]`);
    expect(() => documents('a.yml', `a0: &a0 x\n${levels.join('\n')}`)).toThrow(
      refusal('VERNAL_FILE_LIMIT', undefined, '100000 values'),
    );
  });

  it('reads typed data, with __proto__ as an ordinary key', () => {
    const data = readStructuredFile(save('a.yml', 'a: [1, true, null, "2"]\n__proto__: {x: 1}')) as object;
    expect(JSON.stringify(data)).toBe('{"a":[1,true,null,"2"],"__proto__":{"x":1}}');
    expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
    expect(readStructuredFile(save('a.json', ''))).toBeUndefined();
    expect(() => readStructuredFile(save('a.yml', 'a: 1\n---\nb: 2'))).toThrow(/second document/);
  });
});

describe('.env', () => {
  it('reads quotes, comments and several lines', () => {
    const text = 'export A = x#y # note\nB="1\\n\\"2\\"" # note\nC=\'p\n q\\n\'\nD=\nE=#x';
    expect(documents('.env.local', text)).toEqual([{ A: 'x#y', B: '1\n"2"', C: 'p\n q\\n', D: '', E: '#x' }]);
  });

  it('answers as variables do, and expands no placeholder in single quotes', () => {
    const environment = new Environment(readPropertyFile(save('.env', "A=1\nMAIL_HOST=${A}\nB='${A}'")));
    expect([environment.getProperty('mail.host'), environment.getProperty('b')]).toEqual(['1', '${A}']);
    expect(environment.getOrigin('mail.host')).toMatchObject({ key: 'MAIL_HOST', line: 2 });
  });

  it.each([
    ['${UNSET:-3}', '3'],
    ['${EMPTY:-3}', '3'],
    ['${SET:-3}', 'set'],
    ['${UNSET-3}', '3'],
    ['${EMPTY-3}', ''],
    ['${UNSET:=3}', '3'],
    ['${UNSET:-${SET:-3}}', 'set'],
    ['${SET:+other}${UNSET:+other}', 'other'],
    ['${SET:?is needed}', 'set'],
    ['${A:-80}', '80'],
    ['${UNSET:3} ${max-size:-1}', '3 -1'],
  ])('expands %s to %j, also when it is read as .properties', (written, expected) => {
    const file = save('.env', `SET=set\nEMPTY=\nA=${written}`);
    for (const format of ['env', 'properties']) {
      expect(new Environment(readPropertyFile(file, format)).getProperty('a')).toBe(expected);
    }
  });

  it('stops at ${NAME:?} with no value', () => {
    const environment = new Environment(readPropertyFile(save('.env', 'A=${B:?set B}')));
    expect(() => environment.getProperty('a')).toThrow('A uses ${B}, which has no value');
  });

  it.each(['A=1\nB', 'A=1\nB="x\n', 'A=1\nB="x"y'])('refuses %j', (text) => {
    expect(() => documents('.env', text)).toThrow(refusal('VERNAL_MALFORMED_FILE', 2, '.env:2'));
  });
});
