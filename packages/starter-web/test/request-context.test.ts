import { once } from 'node:events';
import { Component, Lazy, Logger, PreDestroy, RequestContext, Scope, Service } from '@vernal/core';
import {
  type FastifyRequest,
  GetMapping,
  PostMapping,
  Req,
  RequestBody,
  RequestScope,
  RequestSignal,
  RestController,
  WebRequest,
  WebServer,
} from '@vernal/starter-web';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { failureOf, Gate, json, start } from './application.js';

let closed: string[];
beforeEach(() => void (closed = []));

@Component()
@RequestScope()
class Caller {
  readonly name: string;
  constructor({ request }: WebRequest) {
    this.name = String(request.headers['x-name']);
  }
  @PreDestroy() close() {
    closed.push(this.name);
  }
}

@Service()
class Greeter {
  constructor(@Lazy() readonly caller: Caller) {}
}

describe('request scope', () => {
  it('gives each of many overlapping requests its own bean, and closes them all', async () => {
    const names = Array.from({ length: 100 }, (_, index) => `caller ${index}`);
    const all = new Gate();
    let arrived = 0;
    @RestController()
    class Overlapping {
      constructor(private readonly greeter: Greeter) {}
      @PostMapping() async post(@RequestBody() _body: unknown) {
        const before = this.greeter.caller.name;
        if (++arrived === names.length) all.open();
        await all.opened;
        return [before, this.greeter.caller.name];
      }
    }
    const app = await start([Caller, Greeter, Overlapping]);
    const answers = await Promise.all(
      names.map((name) =>
        app.call('/', { ...json({}), headers: { 'content-type': 'application/json', 'x-name': name } }),
      ),
    );
    expect(answers).toEqual(names.map((name) => [200, [name, name]]));
    await vi.waitFor(() => expect(closed.toSorted()).toEqual(names.toSorted()), 10_000);
  });

  it('makes a request-scoped controller for each request', async () => {
    @RestController()
    @RequestScope()
    class Scoped {
      constructor(private readonly caller: Caller) {}
      @GetMapping() get() {
        return this.caller.name;
      }
    }
    const app = await start([Caller, Scoped]);
    for (const name of ['a', 'b']) expect(await app.call('/', { headers: { 'x-name': name } })).toEqual([200, name]);
    const server = app.context.getBean(WebServer);
    expect((await server.inject({ url: '/', headers: { 'x-name': 'in memory' } })).body).toBe('in memory');
    await vi.waitFor(() => expect(closed).toEqual(['a', 'b', 'in memory']), 10_000);
  });

  it('keeps the beans open until the handler is done, even if the client has left', async () => {
    const [entered, done] = [new Gate(), new Gate()];
    let seen: unknown;
    @RestController()
    class Slow {
      constructor(private readonly greeter: Greeter) {}
      @GetMapping() async get(@RequestSignal() signal: AbortSignal) {
        const before = this.greeter.caller.name;
        entered.open();
        await once(signal, 'abort');
        await new Promise(setImmediate);
        seen = [before, this.greeter.caller.name, [...closed]];
        done.open();
      }
    }
    const socket = await (await start([Caller, Greeter, Slow])).connect();
    socket.write('GET / HTTP/1.1\r\nHost: test\r\nX-Name: a\r\n\r\n');
    await entered.opened;
    socket.destroy();
    await done.opened;
    expect(seen).toEqual(['a', 'a', []]);
    await vi.waitFor(() => expect(closed).toEqual(['a']), 10_000);
  });

  it('reaches a generator for as long as it streams', async () => {
    @RestController()
    class Streaming {
      constructor(private readonly greeter: Greeter) {}
      @GetMapping('/', { produces: 'text/plain' }) async *get() {
        for (let count = 0; count < 20; count++) yield this.greeter.caller.name.repeat(500_000);
      }
    }
    const response = await (await start([Caller, Greeter, Streaming])).fetch('/', { headers: { 'x-name': 'a' } });
    expect((await response.text()).length).toBe(10_000_000);
  });

  it("refuses a singleton that would keep one request's bean", async () => {
    @Service()
    class Keeper {
      constructor(readonly caller: Caller) {}
    }
    expect((await failureOf([Caller, Keeper])).message).toMatch(/Keeper.*Caller.*@Lazy/s);
  });

  it('refuses a singleton that would keep one through a prototype', async () => {
    @Component()
    @Scope('prototype')
    class Between {
      constructor(readonly caller: Caller) {}
    }
    @Service()
    class Keeper {
      constructor(readonly between: Between) {}
    }
    expect((await failureOf([Caller, Between, Keeper])).message).toMatch(/Keeper.*Between.*Caller/s);
  });

  it('says so when a bean is used outside a request', async () => {
    const { caller } = (await start([Caller, Greeter])).context.getBean(Greeter);
    expect(() => caller.name).toThrow(expect.objectContaining({ code: 'VERNAL_NO_REQUEST' }));
  });
});

describe('request ids', () => {
  @RestController()
  class Plain {
    @GetMapping('/plain') get() {
      return [RequestContext.current !== undefined];
    }
  }

  @RestController()
  class Logging {
    constructor(private readonly logger: Logger) {}
    @PostMapping() async post(@RequestBody() _body: unknown, @Req() request: FastifyRequest) {
      await new Promise(setImmediate);
      this.logger.info('own line');
      request.log.warn({ n: 1 }, 'line of %s', 'Fastify');
      return [request.id];
    }
  }

  it("puts each request's id in the application's log lines and in Fastify's", async () => {
    const app = await start([Logging], { 'server.access-log.enabled': true });
    const ids = (await Promise.all([1, 2].map(() => app.call('/?secret=1', json({}))))).flatMap(
      ([, id]) => id as string[],
    );
    expect(new Set(ids).size).toBe(2);
    for (const id of ids) {
      expect(app.log.filter(({ requestId }) => requestId === id)).toMatchObject([
        { msg: 'own line' },
        { logger: 'fastify', msg: 'line of Fastify', n: 1 },
        { logger: 'access', msg: 'POST / 200' },
      ]);
    }
  });

  it('enters no context unless the application uses one', async () => {
    expect(await (await start([Plain])).call('/plain')).toEqual([200, [false]]);
    expect(await (await start([Plain, Logging], { 'server.request-context': 'scope-only' })).call('/plain')).toEqual([
      200,
      [false],
    ]);
    expect(await (await start([Plain, Logging])).call('/plain')).toEqual([200, [true]]);
    expect(await (await start([Plain], { 'server.request-context': 'always' })).call('/plain')).toEqual([200, [true]]);
  });

  it('takes an id from the configured header if it is plainly one, and sends it back', async () => {
    const app = await start([Plain], { 'server.request-id-header': 'X-Request-Id' });
    const idFor = async (id: string) =>
      (await app.fetch('/nothing', { headers: { 'x-request-id': id } })).headers.get('x-request-id');
    expect(await idFor('abc-123')).toBe('abc-123');
    expect(await idFor('a" level="error')).toMatch(/^\w+-\d+$/);
  });
});
