import { gzipSync } from 'node:zlib';
import compress from '@fastify/compress';
import { Component } from '@vernal/core';
import {
  FastifyCustomizer,
  type FastifyInstance,
  PostMapping,
  RequestBody,
  RequestParam,
  RequestPart,
  RestController,
} from '@vernal/starter-web';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { json, start } from './application.js';

const FORM = 'application/x-www-form-urlencoded';
const Named = z.object({ name: z.string() });

@RestController()
class Echo {
  @PostMapping('/text') text(@RequestBody() text: string) {
    return [text];
  }
  @PostMapping('/any', { consumes: 'text/*' }) any(@RequestBody(z.string()) text: string) {
    return [text];
  }
  @PostMapping('/json') json(@RequestBody(Named) { name }: { name: string }) {
    return [name];
  }
  @PostMapping('/form') form(@RequestParam('name') name: string) {
    return [name];
  }
  @PostMapping('/bytes') bytes(@RequestBody() bytes: Buffer, @RequestParam('name') _name: string) {
    return [bytes.toString('hex')];
  }
  @PostMapping('/parts') parts(@RequestPart('items', z.array(z.object({}))) items: object[]) {
    return [items.length];
  }
  @PostMapping('/tags') tags(
    @RequestPart('tags', z.array(z.string())) tags: string[],
    @RequestPart('text') text: string,
  ) {
    return [tags.length, text.length];
  }
  @PostMapping('/signed') signed(@RequestBody() bytes: Buffer, @RequestBody(Named) event: object) {
    return [bytes.toString(), event];
  }
  @PostMapping('/signed-form') signedForm(@RequestParam('name') name: string, @RequestBody() text: string) {
    return [text, name];
  }
}

const post = (type: string, body: Buffer | string, headers = {}) => ({
  method: 'POST',
  headers: { 'content-type': type, ...headers },
  body: typeof body === 'string' ? Buffer.from(body, 'latin1') : body,
});
const MULTIPART = 'multipart/form-data; boundary=b';
const field = (text: string, header = '') =>
  `--b\r\nContent-Disposition: form-data; name="name"\r\n${header}\r\n${text}\r\n--b--\r\n`;
const before = (rest: string, text: string) => `--b\r\nContent-Disposition: form-data; ${rest}\r\n\r\n${text}\r\n`;

describe('a character set', () => {
  it('is decoded in every kind of body', async () => {
    const app = await start([Echo]);
    const cases = [
      ['/text', 'text/plain; charset=ISO-8859-1', 'café', 'café'],
      ['/text', 'text/plain; charset="windows-1252"', '\x80', '€'],
      ['/text', 'text/plain; charset=UTF-16', '\xfe\xff\0\xe9', 'é'],
      ['/text', 'text/plain', '\xef\xbb\xbfa', '\ufeffa'],
      ['/any', 'text/plain; charset=koi8-r', '\xc4\xc1', 'да'],
      ['/any', 'text/xml; charset=latin1', 'café', 'café'],
      ['/json', 'application/json; charset=ISO-8859-1', '{"name":"café"}', 'café'],
      ['/json', 'application/json', '\xef\xbb\xbf{"name":"a"}', 'a'],
      ['/json', 'application/json', Buffer.from('\ufeff{"name":"é"}', 'utf16le'), 'é'],
      ['/form', `${FORM}; charset=ISO-8859-1`, 'name=caf%E9+%2B', 'café +'],
      ['/form', `${FORM}; charset=Shift_JIS`, 'name=%83A', 'ア'],
      ['/form', FORM, 'name=caf%C3%A9=100%25', 'café=100%'],
      ['/form', MULTIPART, field('café', 'Content-Type: text/plain; charset=ISO-8859-1\r\n'), 'café'],
      ['/form', MULTIPART, field('\xc4\xc1', 'Content-Type: text/plain; charset=koi8-r\r\n'), 'да'],
      ['/form', MULTIPART, field('\0a\x30\x42', 'content-type: text/plain;\r\n CHARSET="UTF-16BE"\r\n'), 'aあ'],
      ['/form', MULTIPART, field('\x1b$B$"\x1b(B', 'Content-Type: text/plain; charset=ISO-2022-JP\r\n'), 'あ'],
      ['/form', `${MULTIPART}; charset=windows-1252`, field('\x80'), '€'],
      ['/form', 'multipart/form-data; boundary="b"', before('name="_charset_"', 'koi8-r') + field('\xc4\xc1'), 'да'],
      ['/form', MULTIPART, before('filename="a"\r\nContent-Type: text/csv; charset=ebcdic', 'a') + field('b'), 'b'],
      ['/form', MULTIPART, field('\xef\xbf\xbd'), '\ufffd'],
    ] as const;
    for (const [path, type, body, text] of cases)
      expect([type, await app.call(path, post(type, body))]).toEqual([type, [200, [text]]]);
  });

  it('is refused if it is unknown, or if the bytes are not text in it', async () => {
    const app = await start([Echo]);
    const cases = [
      ['/text', 'text/plain; charset=ebcdic', 'a', 415],
      ['/text', 'text/plain', 'café', 400],
      ['/json', 'application/json', '{"name":"café"}', 400],
      ['/form', FORM, 'name=caf%E9', 400],
      ['/form', `${FORM}; charset=UTF-16`, 'name=a', 415],
      ['/form', MULTIPART, field('\xc4\xc1', 'Content-Type: text/plain; charset=ebcdic\r\n'), 415],
      ['/form', MULTIPART, field('café'), 400],
      ['/form', FORM, 'name=100%', 400],
      ['/form', FORM, 'name=%u00e9', 400],
    ] as const;
    for (const [path, type, body, status] of cases)
      expect([type, (await app.call(path, post(type, body)))[0]]).toEqual([type, status]);
  });
});

it('refuses a query that is not percent-encoded UTF-8', async () => {
  const app = await start([Echo]);
  for (const query of ['name=caf%E9', 'name=100%', 'name=a%20b%zz', 'name=%ED%A0%80', 'name=a&%C3=b'])
    expect([query, (await app.call(`/form?${query}`, { method: 'POST' }))[0]]).toEqual([query, 400]);
  expect(await app.call('/form?name=caf%C3%A9+100%25', { method: 'POST' })).toEqual([200, ['café 100%']]);
  expect(await app.send('POST /form?name=é HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n')).toMatch(
    /^HTTP.1.1 400/,
  );
});

describe('a compressed body', () => {
  const zipped = gzipSync('{"name":"a"}');
  const gzipped = (type: string) => post(type, zipped, { 'content-encoding': 'gzip' });

  it('gets a 415, unless the method takes its bytes', async () => {
    const app = await start([Echo]);
    for (const [path, type] of Object.entries({ '/text': 'text/plain', '/json': 'application/json', '/form': FORM })) {
      const { status, headers } = await app.fetch(path, gzipped(type));
      expect([status, headers.get('accept-encoding')]).toEqual([415, 'identity']);
    }
    expect(await app.call('/bytes?name=a', gzipped(FORM))).toEqual([200, [zipped.toString('hex')]]);
  });

  it('is read if a plugin decompresses it', async () => {
    @Component()
    class Decompression extends FastifyCustomizer {
      async customize(app: FastifyInstance) {
        await app.register(compress);
      }
    }
    expect(await (await start([Echo, Decompression])).call('/json', gzipped('application/json'))).toEqual([200, ['a']]);
  });
});

it('gives one method the body both as it was sent and parsed', async () => {
  const app = await start([Echo]);
  expect(await app.call('/signed', json('{ "name": "a", "b": 1 }'))).toEqual([
    200,
    ['{ "name": "a", "b": 1 }', { name: 'a' }],
  ]);
  expect(await app.call('/signed', json('{}'))).toMatchObject([400, { errors: [{ field: 'name' }] }]);
  expect(await app.call('/signed', { method: 'POST' })).toMatchObject([400, { errors: [{ code: 'required' }] }]);
  expect(await app.call('/signed', json('{'))).toMatchObject([400, { detail: 'The body is not valid JSON.' }]);
  expect(await app.call('/signed-form', post(FORM, 'name=a+b'))).toEqual([200, ['name=a+b', 'a b']]);
});

it('gives JSON in an upload the limit of any other JSON', async () => {
  const body = new FormData();
  body.set('items', `[${'{},'.repeat(400_000)}{}]`);
  expect((await (await start([Echo])).fetch('/parts', { method: 'POST', body })).status).toBe(413);
});

it('gives that limit to a list in an upload too, and not to plain text', async () => {
  const app = await start([Echo], { 'server.max-body-size': '1KB', 'spring.servlet.multipart.max-file-size': '1KB' });
  const upload = (tags: string) => {
    const body = new FormData();
    body.set('tags', tags);
    body.set('text', 'a'.repeat(5000));
    return app.call('/tags', { method: 'POST', body });
  };
  expect(await upload('a,b')).toEqual([200, [2, 5000]]);
  expect((await upload(','.repeat(5000)))[0]).toBe(413);
});
