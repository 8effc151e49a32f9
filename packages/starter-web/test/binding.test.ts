import { Component, defineAnnotation, type ParameterMetadata, Service } from '@vernal/core';
import {
  CookieValue,
  type FastifyRequest,
  GetMapping,
  HandlerMethodArgumentResolver,
  PathVariable,
  PostMapping,
  Req,
  RequestBody,
  RequestHeader,
  RequestParam,
  ResolvedBy,
  ResponseStatusError,
  RestController,
} from '@vernal/starter-web';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf, json, start } from './application.js';

const Note = z.object({ title: z.string().min(1), tags: z.array(z.string()).default([]) });
const Page = z.object({ size: z.number().max(50).default(20), ids: z.array(z.number()).optional() });

@RestController()
class Values {
  @GetMapping('/values/{id}')
  get(
    @PathVariable('id') id: number,
    @RequestParam('full', z.boolean().default(false)) full: boolean,
    @RequestParam('limit', { defaultValue: '10' }) limit: number,
    @RequestHeader('X-Count', { required: false }) count: number,
    @CookieValue('theme', z.string().optional()) theme?: string,
  ) {
    return { id, full, limit, count, theme };
  }

  @GetMapping('/page') page(@RequestParam(Page) page: z.infer<typeof Page>) {
    return page;
  }
  @GetMapping('/headers') headers(@RequestHeader(z.object({ 'X-Count': z.number() })) headers: object) {
    return headers;
  }
  @GetMapping('/inherited') inherited(@RequestHeader('constructor', z.string().optional()) value?: string) {
    return [value ?? 'none'];
  }
  @PostMapping('/notes/{id}') create(
    @PathVariable('id') id: number,
    @RequestParam('draft') draft: boolean,
    @RequestBody(Note) note: unknown,
  ) {
    return { id, draft, note };
  }
}

describe('values from the request', () => {
  it('converts path, query, header and cookie text', async () => {
    const app = await start([Values]);
    const headers = { 'x-count': '3', cookie: 'a=b; theme=dark%20blue' };
    expect(await app.call('/values/7?full=true&limit=5', { headers })).toEqual([
      200,
      { id: 7, full: true, limit: 5, count: 3, theme: 'dark blue' },
    ]);
    expect(await app.call('/values/7')).toEqual([200, { id: 7, full: false, limit: 10 }]);
    expect(await app.call('/inherited')).toEqual([200, ['none']]);
  });

  it('binds the whole query, or all the headers, to an object', async () => {
    const app = await start([Values]);
    expect(await app.call('/page?ids=1&ids=2&other=x')).toEqual([200, { size: 20, ids: [1, 2] }]);
    expect(await app.call('/page?ids=1,x&size=51')).toMatchObject([
      400,
      { errors: [{ field: 'size' }, { field: 'ids[1]' }] },
    ]);
    expect(await app.call('/headers', { headers: { 'x-count': '3' } })).toEqual([200, { 'X-Count': 3 }]);
  });

  it.each(['/values/abc', '/values/', '/values/1?limit=%20', '/values/1?limit=1&limit=2', '/values/1?full=maybe'])(
    'refuses %s',
    async (path) => {
      expect(await (await start([Values])).call(path)).toMatchObject([
        400,
        { errors: [{ message: expect.any(String) }] },
      ]);
    },
  );

  it('lists every wrong field of the path, the query and the body in one answer', async () => {
    const response = await (await start([Values])).fetch('/notes/abc', json({ title: '', tags: ['a', 1] }));
    expect(response.headers.get('content-type')).toContain('application/problem+json');
    expect(await response.json()).toEqual({
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      detail: 'The request has invalid values.',
      instance: '/notes/abc',
      errors: [
        { in: 'path', field: 'id', code: 'invalid_type', message: 'Invalid input: expected number, received string' },
        { in: 'query', field: 'draft', code: 'required', message: 'Required' },
        { in: 'body', field: 'title', code: 'too_small', message: 'Too small: expected string to have >=1 characters' },
        {
          in: 'body',
          field: 'tags[1]',
          code: 'invalid_type',
          message: 'Invalid input: expected string, received number',
        },
      ],
    });
  });

  it('gives the controller the parsed body, without unlisted fields', async () => {
    expect(await (await start([Values])).call('/notes/1?draft=no', json({ title: 'a', admin: true }))).toEqual([
      200,
      { id: 1, draft: false, note: { title: 'a', tags: [] } },
    ]);
  });

  it('keeps the answer small for a large body that is wrong throughout', async () => {
    const [status, body] = await (
      await start([Values])
    ).call('/notes/1?draft=no', json({ title: 'a', tags: Array.from({ length: 300_000 }, () => 1) }));
    expect([status, (body as { errors: unknown[] }).errors.length]).toEqual([400, 1000]);
  });

  it('answers 500 if a refinement rejects, and stays synchronous if none gives a promise', async () => {
    const Failing = z.object({ name: z.string() }).superRefine(() => Promise.reject(new Error('the database is down')));
    let hasWaited = false;
    const Watching = z.string().refine(() => (queueMicrotask(() => (hasWaited = true)), true));
    @RestController()
    class Refined {
      @PostMapping() post(@RequestBody(Failing) _body: unknown) {}
      @GetMapping() get(@RequestParam('q', Watching) _q: string) {
        return [hasWaited];
      }
    }
    const app = await start([Refined]);
    expect((await app.fetch('/', json({ name: 'a' }))).status).toBe(500);
    expect(await app.call('/?q=a')).toEqual([200, [false]]);
  });

  it('awaits asynchronous schemas, and runs each refinement once', async () => {
    const asked: string[] = [];
    const Free = z.string().refine(async (name) => asked.push(name) > 0 && name !== 'taken', 'Taken');
    const Hidden = z.string().transform((name) => Promise.resolve(name.toUpperCase()));
    @RestController()
    class Names {
      @GetMapping('/free') free(@RequestParam('name', Free) name: string) {
        return [name];
      }
      @GetMapping('/hidden') hidden(@RequestParam('name', Hidden) name: string) {
        return [name];
      }
    }
    const app = await start([Names]);
    expect(await app.call('/free?name=new')).toEqual([200, ['new']]);
    expect(await app.call('/free?name=taken')).toMatchObject([400, { errors: [{ message: 'Taken' }] }]);
    expect(asked).toEqual(['new', 'taken']);
    expect(await app.call('/hidden?name=a')).toEqual([200, ['A']]);
  });
});

describe('parameter decorators of an application', () => {
  @Service()
  class Users {
    async find(token: string | undefined) {
      return token === 'good' ? { name: 'ada' } : undefined;
    }
  }

  const CurrentUser = defineAnnotation('CurrentUser', {
    defaults: { required: true },
    meta: () => [ResolvedBy(CurrentUserResolver)],
  });
  const Verb = defineAnnotation('Verb', { meta: () => [ResolvedBy((request) => request.method)] });
  const Tenant = defineAnnotation('Tenant', { meta: () => [RequestHeader('x-tenant', z.string().default('main'))] });

  @Component()
  class CurrentUserResolver extends HandlerMethodArgumentResolver {
    constructor(private readonly users: Users) {
      super();
    }
    async resolveArgument(request: FastifyRequest, parameter: ParameterMetadata): Promise<unknown> {
      const user = await this.users.find(request.headers.authorization);
      if (user || !parameter.getAnnotationAttributes(CurrentUser)!.required) return user;
      throw new ResponseStatusError(401);
    }
  }

  @RestController()
  class Profile {
    @GetMapping('/me') me(
      @RequestParam('n') n: number,
      @CurrentUser() user: object,
      @Verb() verb: string,
      @Tenant() tenant: string,
    ) {
      return { n, user, verb, tenant };
    }
    @GetMapping('/maybe') maybe(
      @CurrentUser({ required: false }) user: object | undefined,
      @Req() request: FastifyRequest,
    ) {
      return { user, url: request.url };
    }
  }

  it('takes arguments from an async bean, a function or another decorator', async () => {
    const app = await start([Users, CurrentUserResolver, Profile]);
    expect(await app.call('/me?n=1', { headers: { authorization: 'good' } })).toEqual([
      200,
      { n: 1, user: { name: 'ada' }, verb: 'GET', tenant: 'main' },
    ]);
    expect(await app.call('/maybe')).toEqual([200, { url: '/maybe' }]);
  });

  it('lets a resolver refuse a request before its values are validated', async () => {
    expect((await (await start([Users, CurrentUserResolver, Profile])).fetch('/me?n=x')).status).toBe(401);
  });

  it('stops start-up if the resolver is not a bean', async () => {
    expect((await failureOf([Profile])).message).toContain(
      'Profile.me() cannot be given its parameter 2: CurrentUserResolver is not a bean.',
    );
  });
});
