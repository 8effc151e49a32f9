import { Component, Order } from '@vernal/core';
import {
  type FastifyReply,
  type FastifyRequest,
  GetMapping,
  HandlerInterceptor,
  type HandlerMethod,
  PostMapping,
  RequestBody,
  ResponseStatusError,
  RestController,
} from '@vernal/starter-web';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { failureOf, json, start } from './application.js';

let calls: string[];
beforeEach(() => void (calls = []));

@RestController()
class Pages {
  @GetMapping(['/open', '/admin/users', '/admin/login', '/{section}/report', '/files/**']) get() {
    calls.push('handler');
    return ['page'];
  }
  @GetMapping('/broken') broken() {
    throw new Error('broken');
  }
  @PostMapping('/admin/users') post(@RequestBody() _body: unknown) {}
}

@Component()
@Order(1)
class Outer extends HandlerInterceptor {
  override async preHandle(_request: FastifyRequest, _reply: FastifyReply, handler: HandlerMethod) {
    calls.push(`outer pre ${handler.pattern}`);
  }
  override postHandle(_request: FastifyRequest, reply: FastifyReply) {
    calls.push('outer post');
    reply.header('x-outer', '1');
  }
  override afterCompletion(_request: FastifyRequest, reply: FastifyReply, _handler: HandlerMethod, error?: Error) {
    calls.push(`outer after ${reply.statusCode} ${error?.message}`);
  }
}

@Component()
@Order(2)
class Inner extends HandlerInterceptor {
  override preHandle(request: FastifyRequest, reply: FastifyReply) {
    calls.push('inner pre');
    const { stop } = request.query as { stop?: string };
    if (stop === 'throw') throw new ResponseStatusError(401, 'stopped');
    if (stop === 'send') reply.code(402).send({ pay: true });
    if (stop === 'status') reply.code(429);
    return stop !== 'false' && stop !== 'status';
  }
  override async postHandle(_request: FastifyRequest, _reply: FastifyReply, _handler: HandlerMethod, result: unknown) {
    calls.push(`inner post ${String(result)}`);
  }
  override async afterCompletion() {
    calls.push('inner after');
  }
}

const expectCalls = (...expected: string[]) => vi.waitFor(() => expect(calls).toEqual(expected), 10_000);

describe('interceptors', () => {
  it('run in order on the way in, and in reverse on the way out', async () => {
    const response = await (await start([Pages, Inner, Outer])).fetch('/open');
    expect(response.headers.get('x-outer')).toBe('1');
    await expectCalls(
      'outer pre /open',
      'inner pre',
      'handler',
      'inner post page',
      'outer post',
      'inner after',
      'outer after 200 undefined',
    );
  });

  it('complete, with the error, when the handler throws', async () => {
    expect((await (await start([Pages, Inner, Outer])).fetch('/broken')).status).toBe(500);
    await expectCalls('outer pre /broken', 'inner pre', 'inner after', 'outer after 500 broken');
  });

  it.each([
    ['throw', 401, 'stopped'],
    ['send', 402, undefined],
    ['false', 403, 'Forbidden'],
    ['status', 429, 'Too Many Requests'],
  ])('stop a request by %s', async (how, status, error) => {
    const app = await start([Pages, Inner, Outer], { 'server.compression.enabled': true });
    expect((await app.fetch(`/open?stop=${how}`)).status).toBe(status);
    await expectCalls('outer pre /open', 'inner pre', `outer after ${status} ${error}`);
  });
});

describe('path patterns', () => {
  @Component()
  class Guard extends HandlerInterceptor {
    override readonly pathPatterns = ['/admin/**', '/files/private/*.pdf'];
    override readonly excludePathPatterns = ['/admin/login'];
    override preHandle() {
      return false;
    }
  }

  it('follow the path that the router matched, however it was written', async () => {
    const app = await start([Pages, Guard]);
    const expected = {
      '/open': 200,
      '/admin/login': 200,
      '/sales/report': 200,
      '/files/private/a.txt': 200,
      '/files': 200,
      '/admin/users': 403,
      '/admin/users?x=/admin/login': 403,
      '/%61dmin/users': 403,
      '/admin/report': 403,
      '/%61dmin/report': 403,
      '/files/private/a.pdf': 403,
      '/files//private%2Fa.pdf': 403,
    };
    const actual: Record<string, number> = {};
    for (const path of Object.keys(expected)) actual[path] = (await app.fetch(path)).status;
    expect(actual).toEqual(expected);
    expect((await app.fetch('/admin/users', { method: 'HEAD' })).status).toBe(403);
  });

  it('cannot be stepped around with dot segments', async () => {
    const app = await start([Pages, Guard]);
    for (const target of ['/files/a/../private/a.pdf', '/files/%2e/private/a.pdf', '/files/a%2F..%2Fprivate/a.pdf']) {
      expect(await app.rawGet(target)).toMatch(/^HTTP\/1.1 400/);
    }
  });

  it('stop a request before its body is read', async () => {
    expect((await (await start([Pages, Guard])).fetch('/admin/users', json('{'))).status).toBe(403);
  });

  it('stop start-up if they are malformed', async () => {
    @Component()
    class Typo extends HandlerInterceptor {
      override readonly pathPatterns = ['/admin**'];
    }
    expect(await failureOf([Pages, Typo])).toMatchObject({ code: 'VERNAL_INVALID_PATH_PATTERN', pattern: '/admin**' });
  });
});
