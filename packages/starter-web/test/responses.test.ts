import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import {
  type FastifyReply,
  GetMapping,
  PathVariable,
  ProblemDetail,
  RequestParam,
  Res,
  ResponseEntity,
  RestController,
} from '@vernal/starter-web';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { start } from './application.js';

const RESULTS: Record<string, () => unknown> = {
  text: () => '<b>hi</b>',
  number: () => 0,
  false: () => false,
  nothing: () => undefined,
  null: () => null,
  instance: () =>
    new (class Note {
      title = 'a';
    })(),
  bytes: () => Buffer.from('abc'),
  memory: () => new TextEncoder().encode('abc').buffer,
  file: () => new File(['a,b'], 'a.csv', { type: 'text/csv' }),
  stream: () => Readable.from(['a', 'b'], { objectMode: false }),
  chunks: () => Readable.from(['a', 'b']),
  web: () => new Blob(['ab']).stream(),
  response: () => new Response('teapot', { status: 418, headers: { 'content-type': 'text/x-tea' } }),
  builder: () => ResponseEntity.accepted(),
  absent: () => ResponseEntity.ofNullable(undefined),
  problem: () => ProblemDetail.forStatusAndDetail(409, 'Taken'),
};

const User = z.object({ name: z.string(), address: z.object({ city: z.string() }) });
const ada = { name: 'ada', hash: 'secret', address: { city: 'London', door: 12 } };

@RestController()
class Results {
  @GetMapping('/result/{kind}') result(@PathVariable('kind') kind: string) {
    return RESULTS[kind]!();
  }
  @GetMapping('/html', { produces: 'text/html' }) html() {
    return '<p>';
  }
  @GetMapping('/user', { response: User }) user() {
    return ada;
  }
  @GetMapping('/user/entity', { response: User }) async entity() {
    return ResponseEntity.status(201).body(ada);
  }
  @GetMapping('/user/refusal', { response: User }) refusal() {
    return ResponseEntity.badRequest().body({ why: 'no' });
  }
  @GetMapping('/user/wrong', { response: User }) wrong() {
    return { hash: 'secret' };
  }
  @GetMapping('/name', { response: z.string() }) name() {
    return 'ada';
  }

  @GetMapping('/headers') headers(@RequestParam('text') text: string) {
    return ResponseEntity.created(`/notes/${text}`)
      .header('X-Text', text)
      .attachment(text)
      .cookie('a', text)
      .cookie('b', '2', { maxAge: 5 })
      .body({});
  }

  @GetMapping('/reply/header') header(@Res() reply: FastifyReply, @RequestParam('text') text: string) {
    reply.header('x-text', text);
    return ['returned'];
  }
  @GetMapping('/reply/send') async send(@Res() reply: FastifyReply) {
    reply.send(Readable.from(['sent']));
  }
  @GetMapping('/reply/later') later(@Res() reply: FastifyReply) {
    setImmediate(() => void reply.send('later'));
    return reply;
  }
}

describe('what a method returns', () => {
  it.each([
    ['text', 200, 'text/plain', '<b>hi</b>'],
    ['number', 200, 'application/json', '0'],
    ['false', 200, 'application/json', 'false'],
    ['nothing', 200, undefined, ''],
    ['null', 200, undefined, ''],
    ['instance', 200, 'application/json', '{"title":"a"}'],
    ['bytes', 200, 'application/octet-stream', 'abc'],
    ['memory', 200, 'application/octet-stream', 'abc'],
    ['file', 200, 'text/csv', 'a,b'],
    ['stream', 200, 'application/octet-stream', 'ab'],
    ['chunks', 200, 'application/octet-stream', 'ab'],
    ['web', 200, 'application/octet-stream', 'ab'],
    ['response', 418, 'text/x-tea', 'teapot'],
    ['builder', 202, undefined, ''],
    ['absent', 404, undefined, ''],
    [
      'problem',
      409,
      'application/problem+json',
      '{"type":"about:blank","title":"Conflict","status":409,"detail":"Taken","instance":"/result/problem"}',
    ],
  ])('sends %s', async (kind, ...expected) => {
    const response = await (await start([Results])).fetch(`/result/${kind}`);
    expect([response.status, response.headers.get('content-type')?.split(';')[0], await response.text()]).toEqual(
      expected,
    );
  });

  it('has the type that the mapping produces, with its character set', async () => {
    expect((await (await start([Results])).fetch('/html')).headers.get('content-type')).toBe(
      'text/html; charset=utf-8',
    );
  });
});

describe('a response schema', () => {
  it('strips what it does not list from successful responses', async () => {
    const app = await start([Results]);
    const shown = { name: 'ada', address: { city: 'London' } };
    expect(await app.call('/user')).toEqual([200, shown]);
    expect(await app.call('/user/entity')).toEqual([201, shown]);
    expect(await app.call('/user/refusal')).toEqual([400, { why: 'no' }]);
    expect(await (await app.fetch('/name')).text()).toBe('"ada"');
  });

  it('turns a value that it refuses into a 500, and logs why', async () => {
    const app = await start([Results]);
    const response = await app.fetch('/user/wrong');
    expect(response.status).toBe(500);
    expect(await response.text()).not.toMatch(/secret|schema/);
    expect(String(app.log.at(-1)!.error)).toContain(
      'Results.wrong() returned a value that its response schema refuses',
    );
  });
});

describe('headers', () => {
  const text = encodeURIComponent('é"\r\nSet-Cookie: x=1');

  it("keeps users' text inside its header", async () => {
    const { status, headers } = await (await start([Results])).fetch(`/headers?text=${text}`);
    expect(status).toBe(201);
    expect(headers.get('location')).toBe('/notes/%C3%A9%22%0D%0ASet-Cookie:%20x=1');
    expect(headers.get('x-text')).toBe('%C3%A9"%0D%0ASet-Cookie: x=1');
    expect(headers.get('content-disposition')).toBe(
      `attachment; filename="____Set-Cookie: x=1"; filename*=UTF-8''${text}`,
    );
    expect(headers.getSetCookie()).toEqual([
      `a=${text}; Path=/; HttpOnly; SameSite=Lax`,
      'b=2; Max-Age=5; Path=/; HttpOnly; SameSite=Lax',
    ]);
  });

  it('answers with a plain 500 if a line break is put straight on the reply', async () => {
    const response = await (await start([Results])).fetch(`/reply/header?text=${text}`);
    expect([response.status, response.headers.getSetCookie()]).toEqual([500, []]);
    expect(Object.keys((await response.json()) as object)).toEqual([
      'type',
      'title',
      'status',
      'instance',
      'requestId',
    ]);
  });
});

describe('@Res()', () => {
  it('sends the result unless the method sends or returns the reply', async () => {
    const app = await start([Results], { 'server.compression.enabled': true });
    const response = await app.fetch('/reply/header?text=a');
    expect([response.headers.get('x-text'), await response.json()]).toEqual(['a', ['returned']]);
    expect(await app.call('/reply/send')).toEqual([200, 'sent']);
    expect(await app.call('/reply/later')).toEqual([200, 'later']);
    expect(app.log.filter(({ level }) => level !== 'info')).toEqual([]);
  });
});

describe('a refusal by a method that produces another type', () => {
  @RestController()
  class Reports {
    @GetMapping('/csv', { produces: 'text/csv' }) csv() {
      return ResponseEntity.badRequest().body({ why: 'no' });
    }
    @GetMapping('/hal', { produces: 'application/hal+json' }) hal() {
      return this.csv();
    }
  }

  it.each([
    ['/csv', 'application/json; charset=utf-8'],
    ['/hal', 'application/hal+json; charset=utf-8'],
  ])('is JSON at %s', async (path, type) => {
    const response = await (await start([Reports])).fetch(path);
    expect([response.status, response.headers.get('content-type'), await response.json()]).toEqual([
      400,
      type,
      { why: 'no' },
    ]);
  });
});

describe('a fetch Response', () => {
  @RestController()
  class Relay {
    @GetMapping('/packed') packed() {
      const headers = new Headers({
        'content-type': 'text/plain',
        'content-encoding': 'gzip',
        'proxy-connection': 'close',
      });
      for (const cookie of ['a=1', 'b=2']) headers.append('set-cookie', cookie);
      return new Response(gzipSync('hello'), { status: 201, headers });
    }
    @GetMapping('/relayed') relayed(@Res() reply: FastifyReply) {
      return fetch(`http://127.0.0.1:${reply.request.socket.localPort}/packed`);
    }
    @GetMapping('/moved') moved() {
      return new Response(null, { status: 302, headers: { location: '/packed' } });
    }
  }

  it.each([
    ['/packed', 'gzip'],
    ['/relayed', null],
  ])('names an encoding at %s only if its body still has it', async (path, encoding) => {
    const response = await (await start([Relay])).fetch(path);
    const { status, headers } = response;
    expect([status, headers.get('content-encoding'), await response.text()]).toEqual([201, encoding, 'hello']);
    expect([headers.getSetCookie(), headers.get('proxy-connection')]).toEqual([['a=1', 'b=2'], null]);
  });

  it('answers HEAD', async () => {
    const { status, headers } = await (await start([Relay])).fetch('/packed', { method: 'HEAD' });
    expect([status, headers.get('content-type')]).toEqual([201, 'text/plain']);
  });

  it('may have no body', async () => {
    const { status, headers } = await (await start([Relay])).fetch('/moved');
    expect([status, headers.get('location'), headers.get('content-length')]).toEqual([302, '/packed', '0']);
  });
});

it.each(['compress', 'gzip, compress'])(
  'keeps the label of a relayed body in %s, which fetch leaves alone',
  async (coding) => {
    @RestController()
    class Relay {
      @GetMapping('/origin') origin() {
        return new Response('packed', { headers: { 'content-encoding': coding } });
      }
      @GetMapping('/relay') relay() {
        return app.fetch('/origin');
      }
    }
    const app = await start([Relay]);
    const response = await app.fetch('/relay');
    expect([response.headers.get('content-encoding'), await response.text()]).toEqual([coding, 'packed']);
  },
);
