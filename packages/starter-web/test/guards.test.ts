import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import rateLimit from '@fastify/rate-limit';
import { Component, defineAnnotation } from '@vernal/core';
import {
  FastifyCustomizer,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  type FastifyServerOptions,
  GetMapping,
  HandlerInterceptor,
  type HandlerMethod,
  PathVariable,
  RestController,
} from '@vernal/starter-web';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf, start, temporaryFolder, type TestApplication } from './application.js';

const Roles = defineAnnotation('Roles', { attributes: (...roles: string[]) => ({ roles }) });
const ID = '0f8fad5b-d9cb-469f-a165-70867728950e';

/** Lets in only a request with a key, and tells what it took the handler for. */
function guard(pathPatterns: string[], excludePathPatterns: string[] = []) {
  @Component()
  class Guard extends HandlerInterceptor {
    override readonly pathPatterns = pathPatterns;
    override readonly excludePathPatterns = excludePathPatterns;
    override async preHandle(request: FastifyRequest, reply: FastifyReply, handler: HandlerMethod) {
      reply.header('x-handler', `${handler.pattern} ${handler.method.isAnnotated(Roles)}`);
      return request.headers.key === 'yes';
    }
  }
  return Guard;
}

function site(...files: string[]) {
  const folder = temporaryFolder();
  for (const file of files) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), file);
  }
  return { folder, properties: { 'spring.web.resources.static-locations': `file:${folder}` } };
}

const statusOf = async (app: TestApplication, target: string) => Number((await app.rawGet(target)).split(' ', 2)[1]);

async function deviations(app: TestApplication, expected: Record<string, number>) {
  const wrong: string[] = [];
  for (const [target, status] of Object.entries(expected)) {
    const actual = await statusOf(app, target);
    if (actual !== status) wrong.push(`${target} got ${actual}, not ${status}`);
  }
  return wrong;
}

@RestController()
class Accounts {
  @GetMapping('/admin/users') users() {}
  @GetMapping('/users/{id}/orders') orders(@PathVariable('id') _id: number) {}
  @GetMapping('/users/{id}.json') json(@PathVariable(z.object({ id: z.bigint() })) _path: object) {}
  @GetMapping('/users/{id}/notes') notes(@PathVariable('id', z.int().transform((id) => ({ id }))) _user: object) {}
  @GetMapping('/teams/{name}') team(@PathVariable('name', z.string().trim().toLowerCase()) _name: string) {}
  @GetMapping('/days/{day}') day(@PathVariable('day') _day: Date) {}
  @GetMapping('/months/{month}') month(@PathVariable('month') _month: number) {}
  @GetMapping('/keys/{id}') key(@PathVariable('id', z.uuid()) _id: string) {}
  @GetMapping('/batch/{ids}') batch(@PathVariable('ids', z.array(z.int())) _ids: number[]) {}
  @GetMapping('/files/{name}') file(@PathVariable('name') _name: string) {}
}

@Component()
class Plugin extends FastifyCustomizer {
  override customizeOptions(options: FastifyServerOptions) {
    const lenient = { caseSensitive: false, ignoreDuplicateSlashes: true, ignoreTrailingSlash: true };
    options.routerOptions = { ...options.routerOptions, ...lenient, useSemicolonDelimiter: true };
  }
  async customize(app: FastifyInstance) {
    for (const url of ['/admin/ping', '/ping', '/:area(^(?:admin|sales)$)/queue/:id?', '/raw*'])
      app.get(url, () => url);
    await app.register(async (scope) => scope.setNotFoundHandler(() => 'page'), { prefix: '/admin/app' });
  }
}

describe('a pattern', () => {
  it('guards static files, by whatever path they are reached', async () => {
    const { folder, properties } = site('admin/secret.txt', 'admin/open.txt', 'open.txt', 'staff/index.html');
    symlinkSync(join(folder, 'admin'), join(folder, 'link'));
    const app = await start([guard(['/admin/**', '/staff/*.html'], ['/admin/open.txt'])], properties);
    const wrong = await deviations(app, {
      '/open.txt': 200,
      '/admin/open.txt': 200,
      '/admin/secret.txt': 403,
      '/admin/absent.txt': 403,
      '//admin%2Fsecret.txt': 403,
      '/admin%5Csecret.txt': 403,
      '/link/secret.txt': 403,
      '/staff/': 403,
      '/admin/open.txt/../secret.txt': 400,
    });
    expect(wrong).toEqual([]);
    const response = await app.fetch('/admin/secret.txt', { headers: { key: 'yes' } });
    expect([await response.text(), response.headers.get('x-handler')]).toEqual(['admin/secret.txt', '/** false']);
    expect(app.log.filter(({ level }) => level !== 'info')).toEqual([]);
  });

  it("guards plugins' routes, their handlers of unknown paths, and the OpenAPI document", async () => {
    const classes = [Accounts, Plugin, guard(['/admin/**', '/raw/private/**', '/v3/**'])];
    const wrong = await deviations(await start(classes, { 'springdoc.api-docs.enabled': true }), {
      '/ping': 200,
      '/sales/queue/1': 200,
      '/raw/public': 200,
      '/admin/absent': 404,
      '/admin/ping': 403,
      '/admin/queue': 403,
      '/admin/queue/1': 403,
      '/admin/app/settings': 403,
      '/raw/private/a': 403,
      '/v3/api-docs': 403,
    });
    expect(wrong).toEqual([]);
  });

  it('covers only controllers if it is the catch-all', async () => {
    const app = await start([Accounts, Plugin, guard(['/**', '/admin/**'])], site('open.txt').properties);
    const wrong = await deviations(app, { '/files/a': 403, '/admin/ping': 403, '/ping': 200, '/open.txt': 200 });
    expect(wrong).toEqual([]);
  });

  it('is passed by no spelling of a path', async () => {
    const app = await start([Accounts, Plugin, guard(['/admin/**'])], site('admin/secret.txt').properties);
    const letter = (one: string) =>
      one === '/'
        ? fc.constantFrom('/', '/', '//', '%2F', '%5C', '\\', '/./', '/x/../', '/%2e/', ';x/')
        : fc.constantFrom(one, one, one, one.toUpperCase(), `%${one.charCodeAt(0).toString(16)}`);
    const targets = fc
      .constantFrom('admin/users', 'admin/ping', 'admin/secret.txt')
      .chain((path) =>
        fc.tuple(
          fc.constantFrom('/', '//', 'http://test/', '/ping/../'),
          ...Array.from(path, letter),
          fc.constantFrom('', '/', ';a', '?a', '#a'),
        ),
      );
    const statuses = new Set<number>();
    for (const target of fc.sample(targets, { seed: 15, numRuns: 200 }))
      statuses.add(await statusOf(app, target.join('')));
    expect(statuses).toEqual(new Set([400, 403, 404]));
  });

  it('is not lifted by an exclusion that matches only with an encoded slash', async () => {
    const app = await start([Accounts, guard(['/files/**'], ['/files/*.css'])]);
    expect(await deviations(app, { '/files/a.css': 200, '/files/private%2Fa.css': 403 })).toEqual([]);
  });

  it('is not passed by another spelling of a value', async () => {
    const patterns = ['/users/1/**', '/users/1.json', '/teams/root', '/days/2030-01-31', '/months/01', '/batch/1'];
    const wrong = await deviations(await start([Accounts, guard([...patterns, `/keys/${ID}`, '/files/private/**'])]), {
      '/users/2/orders': 200,
      '/users/02/orders': 200,
      '/users/1/orders': 403,
      '/users/01/orders': 400,
      '/users/1.0/orders': 400,
      '/users/+1/orders': 400,
      '/users/1e0/orders': 400,
      '/users/01/notes': 400,
      '/users/02/notes': 200,
      '/users/01.json': 400,
      '/teams/Sales': 200,
      '/teams/%20ROOT': 400,
      '/days/2030-01-31T00:00Z': 400,
      '/months/01': 403,
      '/months/1': 400,
      '/batch/2,3': 200,
      '/batch/2,1': 400,
      [`/keys/${ID.toUpperCase()}`]: 400,
      '/files/public%2Fa': 200,
      '/files/private%2Fa': 403,
    });
    expect(wrong).toEqual([]);
  });
});

it('refuses a dot segment in any variable, with or without a guard', async () => {
  const wrong = await deviations(await start([Accounts]), {
    '/files/..%2Fsecret': 400,
    '/files/a%5C..%5Csecret': 400,
    '/files/%2e%2e': 400,
    '/files/a..b': 200,
    '/files/.profile': 200,
  });
  expect(wrong).toEqual([]);
});

describe('a pattern that matches nothing', () => {
  const underApi = { 'server.servlet.context-path': '/api' };

  it('stops start-up if it repeats the context path, whatever wildcards there are', async () => {
    @RestController()
    class Anything {
      @GetMapping('/{owner}/{name}') get() {}
    }
    const properties = { ...underApi, ...site('open.txt').properties };
    expect(await failureOf([Accounts, Anything, guard(['/api/admin/**'])], properties)).toMatchObject({
      code: 'VERNAL_INVALID_PATH_PATTERN',
      message: expect.stringContaining('write /admin/**'),
    });
  });

  it('is told from one for a route that repeats the context path itself', async () => {
    const app = await start([Accounts, guard(['/admin/**'])], { 'server.servlet.context-path': '/admin' });
    const wrong = await deviations(app, { '/admin/admin/users': 403 });
    expect(wrong).toEqual([]);
  });

  it('gets a warning otherwise, even beside static files and CORS', async () => {
    const app = await start([Accounts, guard(['/admin/**', '/amdin/**', '/docs/**'], ['/admin/login'])], {
      ...site('docs/a.txt').properties,
      'spring.web.cors.allowed-origins': '*',
    });
    expect(app.log.filter(({ level }) => level === 'warn').map(({ msg }) => msg)).toEqual([
      'Guard has the path pattern "/amdin/**", which matches no route and no static file',
      'Guard has the path pattern "/admin/login", which matches no route and no static file',
    ]);
  });
});

it('counts refused requests against a rate limit', async () => {
  @Component()
  class Limit extends FastifyCustomizer {
    async customize(app: FastifyInstance) {
      await app.register(rateLimit, { max: 2 });
    }
  }
  const app = await start([Accounts, Limit, guard(['/admin/**'])]);
  const statuses = [];
  for (let count = 0; count < 3; count++) statuses.push(await statusOf(app, '/admin/users'));
  expect(statuses).toEqual([403, 403, 429]);
});

it('finds an annotation on the method or its override, and then on the class or its base', async () => {
  @Roles('base')
  abstract class Base {
    @GetMapping('/inherited') inherited() {}
    @GetMapping('/overridden') overridden() {}
    @GetMapping('/own') @Roles('method') own() {}
  }
  @RestController('/a')
  class Plain extends Base {
    @Roles('override') override overridden() {}
    override own() {}
  }
  @RestController('/b')
  @Roles('class')
  class Annotated extends Base {}
  @Component()
  class Echo extends HandlerInterceptor {
    override preHandle(_request: FastifyRequest, reply: FastifyReply, handler: HandlerMethod) {
      reply.send(handler.findAnnotationAttributes(Roles)?.roles[0]);
    }
  }
  const app = await start([Plain, Annotated, Echo]);
  const paths = ['/a/inherited', '/a/overridden', '/a/own', '/b/inherited', '/b/own'];
  const roles = await Promise.all(paths.map(async (path) => (await app.call(path))[1]));
  expect(roles).toEqual(['base', 'override', 'method', 'class', 'method']);
});
