// A client and a controller of one application, under boot.
import { ImportAutoConfiguration } from '@vernal/boot';
import { Import } from '@vernal/core';
import {
  EndpointAutoConfiguration,
  HealthEndpointAutoConfiguration,
  WebEndpointAutoConfiguration,
} from '@vernal/starter-actuator';
import {
  type FastifyRequest,
  Req,
  RequestContextAutoConfiguration,
  ResponseStatusError,
  RestController,
  WebMvcAutoConfiguration,
  WebServerAutoConfiguration,
} from '@vernal/starter-web';
import { SpringBootTest, TestBean } from '@vernal/test';
import { describe, expect } from 'vitest';
import { z } from 'zod';
import { freePort } from '../../../test/support/server-process.js';
import { FeignHealthAutoConfiguration } from '../src/health.js';
import {
  EnableFeignClients,
  FeignAutoConfiguration,
  FeignClient,
  GetMapping,
  PathVariable,
  PostMapping,
  remote,
  RequestBody,
  RequestParam,
  RequestPart,
} from '../src/index.js';
import { configOf, failureOf } from './support.js';

const Cents = z.codec(z.string(), z.int(), {
  decode: (text) => Math.round(Number(text) * 100),
  encode: (cents) => (cents / 100).toFixed(2),
});
const Order = z.object({ id: z.bigint(), at: z.date(), tags: z.set(z.string()), price: Cents });
const Filter = z.object({ tag: z.array(z.string()), range: z.object({ from: z.date() }) });
const Meta = z.object({ title: z.string() });
const WEB = { 'spring.main.web-application-type': 'servlet' };
const FORM = 'application/x-www-form-urlencoded';

@FeignClient('self')
class Self {
  @PostMapping('/order', { response: Order }) order(@RequestBody(Order) order: object) {
    return remote(order);
  }
  @PostMapping('/name') name(@RequestBody(z.string()) name: string) {
    return remote(name);
  }
  @GetMapping('/filter', { response: Filter }) filter(@RequestParam(Filter) filter: object) {
    return remote(filter);
  }
  @PostMapping('/form', { consumes: FORM }) form(@RequestParam('note') note: string) {
    return remote(note);
  }
  @PostMapping('/upload') upload(@RequestPart('file') file: File, @RequestPart('meta', Meta) meta: object) {
    return remote(file, meta);
  }
  @GetMapping('/refuse/{status}') refuse(@PathVariable('status') status: number) {
    return remote(status);
  }
  @PostMapping('/tags') tags(@RequestPart('tag') tags: string[]) {
    return remote(tags);
  }
  @GetMapping('/id') id() {
    return remote();
  }
}

@RestController()
class Controller {
  constructor(private readonly self: Self) {}

  @PostMapping('/order', { response: Order }) order(@RequestBody(Order) order: object) {
    return order;
  }
  @PostMapping('/name') name(@RequestBody(z.string()) name: string) {
    return name;
  }
  @GetMapping('/filter') filter(@RequestParam(Filter) filter: object) {
    return filter;
  }
  @PostMapping('/form', { consumes: FORM }) form(@RequestParam('note') note: string, @Req() { url }: FastifyRequest) {
    return [note, url];
  }
  @PostMapping('/upload') async upload(@RequestPart('file') file: File, @RequestPart('meta', Meta) meta: object) {
    return [file.name, file.type, await file.text(), meta];
  }
  @GetMapping('/refuse/{status}') refuse(@PathVariable('status') status: number) {
    throw new ResponseStatusError(status, 'secret', { headers: { 'www-authenticate': 'secret' } });
  }
  @PostMapping('/tags') tags(@RequestPart('tag', z.array(z.string())) tags: string[]) {
    return tags;
  }
  @GetMapping('/id') id(@Req() request: FastifyRequest) {
    return request.id;
  }
  @GetMapping('/via/refuse/{status}') viaRefuse(@PathVariable('status') status: number) {
    return this.self.refuse(status);
  }
  @GetMapping('/via/id') viaId() {
    return this.self.id();
  }
}

@ImportAutoConfiguration(
  WebServerAutoConfiguration,
  WebMvcAutoConfiguration,
  RequestContextAutoConfiguration,
  HealthEndpointAutoConfiguration,
  EndpointAutoConfiguration,
  WebEndpointAutoConfiguration,
  FeignAutoConfiguration,
  FeignHealthAutoConfiguration,
)
@EnableFeignClients({ clients: [Self] })
@Import(Controller)
class App {}

describe('a client', () => {
  const it = SpringBootTest(App, {
    webEnvironment: 'defined-port',
    async properties() {
      const port = await freePort();
      return {
        ...WEB,
        'server.address': '127.0.0.1',
        'server.port': port,
        'server.request-id-header': 'X-Trace',
        'management.endpoint.health.show-details': 'always',
        'logging.level.root': 'off',
        ...configOf('self', { url: `http://127.0.0.1:${port}`, 'collection-format': 'brackets' }),
      };
    },
  });

  it('gives a controller the values that it was given, and gets them back', async ({ context }) => {
    const self = context.getBean(Self);
    const order = { id: 2n ** 63n, at: new Date(5), tags: new Set(['é']), price: 1999 };
    const range = { from: new Date(5) };
    expect(await self.order(order)).toEqual(order);
    for (const tag of [['a,b', 'c&d'], ['a, b'], ['']]) {
      expect(await self.filter({ tag, range })).toEqual({ tag, range });
      expect(await self.tags(tag)).toEqual(tag);
    }
    expect(await self.name('"Ann"')).toBe('"Ann"');
    expect(await self.form('a+b =c')).toEqual(['a+b =c', '/form']);
    const file = new File(['x\r\n--'], 'résumé\r\n.txt', { type: 'text/csv' });
    expect(await self.upload(file, { title: 'é' })).toEqual([
      'résumé%0D%0A.txt',
      'text/csv',
      'x\r\n--',
      { title: 'é' },
    ]);
  });

  it("has the controller's problem details", async ({ context }) => {
    const { status, problem } = await failureOf(context.getBean(Self).name(5));
    expect([status, problem.properties.errors]).toMatchObject([400, [{ in: 'body', code: 'invalid_type' }]]);
  });

  it.for([401, 404, 500])("does not make another service's %d our own", async (status, { client }) => {
    const response = await client.get(`/via/refuse/${status}`);
    expect(response.status).toBe(502);
    expect(JSON.stringify([response.body, response.headers])).not.toMatch(/secret|Self/);
  });

  it('passes the request id on', async ({ client }) => {
    expect((await client.get('/via/id', { headers: { 'x-trace': 'id-7' } })).body).toBe('id-7');
  });

  it('shows an open circuit in the health, which stays up', async ({ client, context }) => {
    for (let call = 0; call < 10; call++) await failureOf(context.getBean(Self).refuse(500));
    expect((await client.get('/actuator/health')).body).toMatchObject({
      status: 'UP',
      components: { circuitBreakers: { status: 'UNKNOWN', details: { open: ['Self.refuse()'] } } },
    });
  });
});

describe('a TestBean', () => {
  const it = SpringBootTest(App, {
    replace: [TestBean(Self, { id: async () => 'fake' })],
    properties: { ...WEB, ...configOf('self', { deadline: '1s' }) },
  });

  it('replaces a client, which then needs no URL', async ({ client }) => {
    expect((await client.get('/via/id')).body).toBe('fake');
  });
});
