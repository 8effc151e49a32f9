import { Component } from '@vernal/core';
import {
  FastifyCustomizer,
  type FastifyInstance,
  type FastifyRequest,
  PostMapping,
  Req,
  RequestBody,
  RequestMapping,
  RequestParam,
  RequestPart,
  RestController,
} from '@vernal/starter-web';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { json, readAll, start } from './application.js';

const Note = z.object({ title: z.string(), stars: z.number().default(0) });

@RestController()
class Bodies {
  @PostMapping('/json') json(@RequestBody(Note) note: unknown) {
    return note;
  }
  @PostMapping('/any') any(@RequestBody() body: unknown) {
    return [typeof body];
  }
  @PostMapping('/optional') optional(@RequestBody(Note.optional()) note: unknown) {
    return [note ?? 'none'];
  }
  @PostMapping('/none') none() {
    return ['done'];
  }
  @PostMapping('/small', { bodyLimit: 20 }) small(@RequestBody(Note) note: unknown) {
    return note;
  }
  @PostMapping('/text') text(@RequestBody() text: string) {
    return [text];
  }
  @PostMapping('/bytes') bytes(@RequestBody() bytes: Buffer) {
    return [bytes.toString('hex')];
  }
  @PostMapping('/form', { consumes: ['application/x-www-form-urlencoded', 'multipart/form-data', 'application/json'] })
  form(@RequestBody(Note) note: unknown) {
    return note;
  }
  @PostMapping('/fields') fields(@RequestParam('a') a: number, @RequestParam('b') b: string) {
    return [a, b];
  }
  @PostMapping('/request') request(@RequestParam('a') a: number, @Req() request: FastifyRequest) {
    return [a, Buffer.isBuffer(request.body)];
  }

  @PostMapping('/upload')
  async upload(
    @RequestPart('file') file: File,
    @RequestPart('note', Note.optional()) note: unknown,
    @RequestParam('copies', z.number().default(1)) copies: number,
  ) {
    return { name: file.name, type: file.type, text: await file.text(), note, copies };
  }

  @PostMapping('/param') param(@RequestParam('file') file: File) {
    return [file.size];
  }

  @PostMapping('/images') images(@RequestPart('images', z.array(z.file().mime('image/png'))) images: File[]) {
    return images.map(({ name }) => name);
  }
}

function form(...parts: [string, string | Blob][]): RequestInit {
  const body = new FormData();
  for (const [name, value] of parts) body.append(name, value);
  return { method: 'POST', body };
}

const typed = (type: string, body: string): RequestInit => ({
  method: 'POST',
  headers: { 'content-type': type },
  body,
});

describe('JSON', () => {
  it.each(['{"title":', '{"title":"a","__proto__":{"admin":true}}'])('answers %s with 400', async (body) => {
    expect(await (await start([Bodies])).call('/json', json(body))).toMatchObject([
      400,
      { detail: 'The body is not valid JSON.' },
    ]);
  });

  it.each(['text/plain', 'application/xml', 'application/x-www-form-urlencoded', 'nonsense'])(
    'answers %s with 415',
    async (type) => {
      const response = await (await start([Bodies])).fetch('/json', typed(type, '{"title":"a"}'));
      expect([response.status, response.headers.get('accept')]).toEqual([415, 'application/json']);
    },
  );

  it.each(['Application/JSON; charset=UTF-8', 'application/merge-patch+json'])('reads %s', async (type) => {
    expect(await (await start([Bodies])).call('/json', typed(type, '{"title":"é"}'))).toEqual([
      200,
      { title: 'é', stars: 0 },
    ]);
  });

  it('takes an empty body for none', async () => {
    const app = await start([Bodies]);
    expect(await app.call('/json', json(''))).toMatchObject([
      400,
      { errors: [{ in: 'body', field: '', code: 'required' }] },
    ]);
    expect((await app.fetch('/any', { method: 'POST' })).status).toBe(400);
    expect(await app.call('/optional', json(''))).toEqual([200, ['none']]);
    expect(await app.call('/optional', typed('application/xml', ''))).toEqual([200, ['none']]);
    expect(await app.call('/none', json(''))).toEqual([200, ['done']]);
    expect(await app.call('/none', typed('application/xml', '<a/>'))).toEqual([200, ['done']]);
  });

  it('refuses a body over 1 MB from its header alone', async () => {
    const head = 'POST /json HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\n';
    expect(await (await start([Bodies])).send(`${head}Content-Length: 1048577\r\n\r\n`)).toMatch(
      /^HTTP\/1.1 413 .*The body is too large/s,
    );
  });

  it('lets a client that is still sending read the refusal', async () => {
    const socket = await (await start([Bodies])).connect();
    const body = 'x'.repeat(20_000_000);
    const head = `POST /json HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nContent-Length: ${body.length}`;
    const writeError = await new Promise((resolve) => socket.write(`${head}\r\n\r\n${body}`, resolve));
    expect([writeError ?? undefined, await readAll(socket)]).toEqual([
      undefined,
      expect.stringMatching(/^HTTP\/1.1 413/),
    ]);
  });

  it('refuses a chunked body as soon as it passes the limit', async () => {
    const app = await start([Bodies], { 'server.max-body-size': '1KB' });
    const head =
      'POST /json HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\n';
    expect(await app.send(`${head}800\r\n${' '.repeat(0x800)}\r\n`)).toMatch(/^HTTP\/1.1 413/);
  });

  it("applies a route's own limit", async () => {
    expect((await (await start([Bodies])).fetch('/small', json({ title: 'x'.repeat(20) }))).status).toBe(413);
  });

  it('refuses a very deep body', async () => {
    const app = await start([Bodies]);
    const nested = (depth: number): RequestInit => json('['.repeat(depth) + ']'.repeat(depth));
    expect(await app.call('/any', nested(128))).toEqual([200, ['object']]);
    expect(await app.call('/any', nested(129))).toMatchObject([
      400,
      { detail: 'The JSON nests deeper than 128 levels.' },
    ]);
    expect((await app.fetch('/any', nested(400_000))).status).toBe(400);
  });
});

describe('bodies as they were sent', () => {
  it('gives text to a string and bytes to a Buffer, even if they are JSON', async () => {
    const app = await start([Bodies]);
    expect(await app.call('/text', json('{ "a": 1 }'))).toEqual([200, ['{ "a": 1 }']]);
    expect(await app.call('/bytes', { method: 'POST', body: new Uint8Array([0, 255]) })).toEqual([200, ['00ff']]);
  });
});

describe('forms', () => {
  it('converts the fields of a form, and leaves those of JSON alone', async () => {
    const app = await start([Bodies]);
    expect(
      await app.call('/form', { method: 'POST', body: new URLSearchParams({ title: 'a b', stars: '4' }) }),
    ).toEqual([200, { title: 'a b', stars: 4 }]);
    expect(await app.call('/form', form(['title', 'a'], ['stars', '4']))).toEqual([200, { title: 'a', stars: 4 }]);
    expect((await app.fetch('/form', json({ title: 'a', stars: '4' }))).status).toBe(400);
  });

  it('gives @RequestParam the fields of a form as well as the query', async () => {
    expect(
      await (await start([Bodies])).call('/fields?a=1', { method: 'POST', body: new URLSearchParams({ b: 'two' }) }),
    ).toEqual([200, [1, 'two']]);
  });

  it('gives @RequestParam the fields of a multipart form, within the limit of any other body', async () => {
    const app = await start([Bodies], { 'server.max-body-size': '1KB' });
    expect(await app.call('/fields?a=1', form(['b', 'two']))).toEqual([200, [1, 'two']]);
    expect(await app.call('/fields?a=1', form(['b', new File(['two'], 'b')]))).toMatchObject([
      400,
      { errors: [{ field: 'b' }] },
    ]);
    expect((await app.fetch('/fields?a=1', form(['b', 'x'.repeat(2000)]))).status).toBe(413);
  });

  it('gives the fields of a URL-encoded form to a method that takes only the request', async () => {
    @RestController()
    class Hooks {
      @PostMapping('/hook') hook(@Req() request: FastifyRequest) {
        return request.body;
      }
    }
    const body = new URLSearchParams({ a: 'one' });
    expect(await (await start([Hooks])).call('/hook', { method: 'POST', body })).toEqual([200, { a: 'one' }]);
  });

  it("leaves a multipart form to a customizer's parser, unless the method asks for an upload", async () => {
    @Component()
    class OwnParser extends FastifyCustomizer {
      customize(app: FastifyInstance) {
        app.addContentTypeParser('multipart/form-data', { parseAs: 'buffer' }, async () => ({ b: 'own' }));
      }
    }
    @RestController()
    class Files {
      @PostMapping('/file') file(@RequestPart('file') file: File) {
        return [file.name];
      }
    }
    const app = await start([Bodies, Files, OwnParser]);
    expect(await app.call('/fields?a=1', form(['b', 'two']))).toEqual([200, [1, 'own']]);
    expect(await app.call('/file', form(['file', new File(['x'], 'a.txt')]))).toEqual([200, ['a.txt']]);
  });

  it('leaves a multipart form unparsed for a method that takes the request', async () => {
    expect(await (await start([Bodies])).call('/request?a=1', form(['b', 'two']))).toEqual([200, [1, true]]);
  });
});

describe('uploads', () => {
  const file = new File(['hello'], '../../résumé.txt', { type: 'text/plain' });
  const png = (name: string): File => new File(['x'], name, { type: 'image/png' });

  it('gives files without their folders, fields, and JSON parts', async () => {
    const app = await start([Bodies]);
    const expected = {
      name: 'résumé.txt',
      type: 'text/plain',
      text: 'hello',
      note: { title: 'a', stars: 0 },
      copies: 2,
    };
    for (const note of ['{"title":"a"}', new Blob(['{"title":"a"}'], { type: 'application/json' })]) {
      expect(await app.call('/upload', form(['file', file], ['note', note], ['copies', '2']))).toEqual([200, expected]);
    }
  });

  it('gives a list of one file or several', async () => {
    const app = await start([Bodies]);
    expect(await app.call('/images', form(['images', png('a')]))).toEqual([200, ['a']]);
    expect(await app.call('/images', form(['images', png('a')], ['images', png('b')]))).toEqual([200, ['a', 'b']]);
    expect(await app.call('/images', form(['images', png('a')], ['images', file]))).toMatchObject([
      400,
      { errors: [{ field: 'images[1]' }] },
    ]);
  });

  it('gives a file to @RequestParam too', async () => {
    expect(await (await start([Bodies])).call('/param', form(['file', file]))).toEqual([200, [5]]);
  });

  it('lists missing and invalid parts', async () => {
    expect(await (await start([Bodies])).call('/upload', form(['note', '{']))).toMatchObject([
      400,
      {
        errors: [
          { in: 'part', field: 'file', code: 'required' },
          { in: 'part', field: 'note' },
        ],
      },
    ]);
  });

  it('refuses a file, a request or a number of parts over its limit', async () => {
    const app = await start([Bodies], {
      'spring.servlet.multipart.max-file-size': '1KB',
      'spring.servlet.multipart.max-request-size': '4KB',
      'spring.servlet.multipart.max-parts': 3,
    });
    const sized = (bytes: number): [string, File] => ['file', new File(['x'.repeat(bytes)], 'a')];
    expect((await app.fetch('/upload', form(sized(1024)))).status).toBe(200);
    expect(await app.call('/upload', form(sized(1025)))).toMatchObject([
      413,
      { detail: 'A file is larger than 1024 bytes.' },
    ]);
    expect(await app.call('/upload', form(sized(1), ['text', 'x'.repeat(5000)]))).toMatchObject([
      413,
      { detail: 'The body is too large.' },
    ]);
    expect(await app.call('/upload', form(sized(1), ['a', ''], ['b', ''], ['c', '']))).toMatchObject([
      413,
      { detail: 'The upload has more than 3 parts.' },
    ]);
  });

  it.each([
    ['multipart/form-data', 'no boundary'],
    ['multipart/form-data; boundary=b', ''],
    ['multipart/form-data; boundary=b', 'no parts'],
    [
      'multipart/form-data; boundary=b',
      '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\ncut off',
    ],
    ['multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data; name="note"\r\n\r\ncut off'],
    ['multipart/form-data; boundary=b', '--b\r\nContent-Dispo'],
    ['multipart/form-data; boundary=b', '--b\r\nContent-Disposition: form-data\r\n\r\nno name\r\n--b--\r\n'],
  ])('answers the malformed upload %s %j with 400', async (type, body) => {
    expect((await (await start([Bodies])).fetch('/upload', typed(type, body))).status).toBe(400);
  });

  it('answers JSON with 415', async () => {
    expect((await (await start([Bodies])).fetch('/upload', json({}))).status).toBe(415);
  });
});

describe('a schema says how a body is read', () => {
  const Shape = z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('circle'), radius: z.number() }),
    z.object({ kind: z.literal('text'), bold: z.boolean() }),
  ]);
  const circle = { kind: 'circle', radius: 2 };

  @RestController()
  class Drawings {
    @PostMapping('/svg', { consumes: 'image/svg+xml' }) svg(@RequestBody(z.string().max(10)) text: string) {
      return [text];
    }
    @PostMapping('/form', { consumes: 'application/x-www-form-urlencoded' }) form(@RequestBody(Shape) shape: unknown) {
      return shape;
    }
    @RequestMapping('/shape') shape(@RequestPart('shape', Shape) shape: unknown) {
      return shape;
    }
    @PostMapping('/shapes') shapes(@RequestPart('shapes', z.array(Shape)) shapes: unknown) {
      return shapes;
    }
    @RequestMapping('/note') note(@RequestPart('note', Note) note: unknown) {
      return note;
    }
  }

  it('gives text of any type to a string schema', async () => {
    const init = { method: 'POST', headers: { 'content-type': 'image/svg+xml' }, body: '<svg/>' };
    expect(await (await start([Drawings])).call('/svg', init)).toEqual([200, ['<svg/>']]);
  });

  it('converts the fields of a form for a union of objects', async () => {
    const app = await start([Drawings]);
    const post = (text: string) => app.call('/form', { method: 'POST', body: new URLSearchParams(text) });
    expect(await post('kind=circle&radius=2')).toEqual([200, circle]);
    expect(await post('kind=text&bold=on')).toEqual([200, { kind: 'text', bold: true }]);
  });

  it('reads a part as JSON for a union or a list of objects', async () => {
    const app = await start([Drawings]);
    const text = JSON.stringify(circle);
    expect(await app.call('/shape', form(['shape', text]))).toEqual([200, circle]);
    expect(await app.call('/shapes', form(['shapes', `[${text},${text}]`]))).toEqual([200, [circle, circle]]);
    expect(await app.call('/shapes', form(['shapes', text], ['shapes', text]))).toEqual([200, [circle, circle]]);
  });

  it('says that a JSON part is missing from a request with no body', async () => {
    const headers = { 'content-type': 'multipart/form-data; boundary=x' };
    expect(await (await start([Drawings])).call('/note', { headers })).toMatchObject([
      400,
      { errors: [{ field: 'note', code: 'required' }] },
    ]);
  });
});

describe('what JSON cannot spell', () => {
  const Booking = z.object({ at: z.date(), guests: z.set(z.string()), fee: z.bigint() });

  @RestController()
  class Bookings {
    @PostMapping('/json') json(@RequestBody(Booking) { at, guests, fee }: z.infer<typeof Booking>) {
      return [at.getTime(), guests.has('ada'), String(fee + 1n)];
    }
    @PostMapping('/part') part(@RequestPart('booking', Booking) booking: z.infer<typeof Booking>) {
      return this.json(booking);
    }
  }

  const sent = { at: '1970-01-01T01:00:01+01:00', guests: ['ada'], fee: '9007199254740993' };

  it('is converted in a body and in a part', async () => {
    const app = await start([Bookings]);
    const answer = [200, [1000, true, '9007199254740994']];
    expect(await app.call('/json', json(sent))).toEqual(answer);
    expect(await app.call('/part', form(['booking', JSON.stringify(sent)]))).toEqual(answer);
  });

  it('fails only its request when a refinement rejects inside a union', async () => {
    const checked = z.date().refine(() => Promise.reject(new Error('No calendar')));
    @RestController()
    class Checked {
      @PostMapping('/body') body(@RequestBody(z.union([z.object({ at: checked }), z.null()])) _body: unknown) {}
      @PostMapping('/query') query(@RequestParam('at', z.union([checked, z.boolean()])) _at: unknown) {}
    }
    const app = await start([Checked]);
    for (const path of ['/body', '/query?at=2030-01-31'])
      expect((await app.call(path, json({ at: '2030-01-31' })))[0]).toBe(500);
  });

  it('is refused field by field when it does not convert', async () => {
    const app = await start([Bookings]);
    expect(await app.call('/json', json({ at: '2030-02-30', guests: 'ada', fee: 2 ** 60 }))).toMatchObject([
      400,
      { errors: [{ field: 'at' }, { field: 'guests' }, { field: 'fee' }] },
    ]);
  });
});
