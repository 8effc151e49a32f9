import { AnnotationMetadata, type BeanFactory, Ordered } from '@vernal/core';
import type { RequestMethod } from '@vernal/boot/http';
import { render } from '@vernal/boot/http/support';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import {
  hasDotSegment,
  parseRouterUrl,
  type PathParams,
  type PathTemplate,
  prefixOf,
} from '../mapping/request-path.js';
import type { RouteConfig } from '../mapping/route-config.js';
import { type HandlerMethod, handlerMethodOf, type Route } from '../mapping/route.js';
import { contextPathOf } from '../server/context-path.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { HandlerInterceptor } from './handler-interceptor.js';
import { InterceptorChain } from './interceptor-chain.js';
import { MappedInterceptor } from './mapped-interceptor.js';

type Guard = (reply: FastifyReply, done: (error?: Error) => void) => void;

export interface ServedRoute extends RouteConfig {
  readonly template: PathTemplate;
}

/** Runs the interceptors for whatever a server serves, by the route that each request matched. */
export class Interceptors extends FastifyCustomizer {
  override readonly everyPort = true;
  all: readonly MappedInterceptor[] = [];
  /** Of every server so far. Routes are keyed by their URLs. */
  readonly served = { routes: new Map<string, ServedRoute>(), contextPaths: new Set<string>() };
  readonly #guards = new WeakMap<object, Guard>();

  constructor(private readonly beanFactory: BeanFactory) {
    super();
  }

  /** First, to see every route. */
  getOrder(): number {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  async customize(app: FastifyInstance): Promise<void> {
    const interceptors = await this.beanFactory.getBeanProvider(HandlerInterceptor).getAllAsync();
    this.all = interceptors.map((interceptor) => MappedInterceptor.of(interceptor));
    if (this.all.length === 0) return;

    this.served.contextPaths.add(contextPathOf(app));
    app.addHook('onRoute', ({ url, config }) => {
      // The CORS plugin has the route `*`, which only answers preflight requests.
      if (url !== '*') this.served.routes.set(url, { ...config, template: parseRouterUrl(url) });
    });
    // The hook after every `onRequest` hook, those that plugins give single routes too, and before the body is read.
    app.addHook('preParsing', (request, reply, _payload, done) => {
      const { config } = request.routeOptions;
      let guard = this.#guards.get(config);
      if (!guard) this.#guards.set(config, (guard = this.#guardFor(request)));
      guard(reply, done);
    });
  }

  chainFor(route: Route): InterceptorChain | undefined {
    return InterceptorChain.of(route, route.path, this.all);
  }

  #guardFor(request: FastifyRequest): Guard {
    const route = handlerMethodOf(request) as Route | undefined;
    if (route) {
      const chain = this.chainFor(route);
      return chain ? (reply, done) => chain.preHandle(reply, done) : letThrough;
    }
    // A plugin's handler of unknown paths has no URL, and may serve as much as any route.
    const { url = `${request.server.prefix}/*`, method, config } = request.routeOptions;
    const { isNotFound, findFiles } = config as RouteConfig;
    const template = parseRouterUrl(url);
    const named = this.all.map((mapped) => mapped.withoutCatchAll());
    const chain = InterceptorChain.of(FastifyRoute.describe(template, method), template, named);
    if (!chain || isNotFound) return letThrough;
    return (reply, done) => {
      const params = reply.request.params as PathParams;
      if (hasDotSegment(params)) return done(dotSegmentError());
      if (!findFiles || !chain.dependsOnRequest) return chain.preHandle(reply, done);
      findFiles(params['*'] ?? '')
        .then((files) => chain.preHandle(reply, done, () => files.map((file) => [...prefixOf(template), file])))
        .catch(done);
    };
  }
}

const letThrough: Guard = (_reply, done) => done();

export function dotSegmentError(): ResponseStatusError {
  return new ResponseStatusError(400, 'The path has a dot segment.');
}

/** What interceptors get as the controller of a route that has none, so that they can always ask for annotations. */
class FastifyRoute {
  handle(): void {}

  static describe({ segments, rest }: PathTemplate, verbs?: string | readonly string[]): HandlerMethod {
    const texts = segments.map((segment) => render(segment, String, ({ key }) => `{${key}}`));
    return {
      beanName: '',
      beanType: FastifyRoute,
      method: AnnotationMetadata.introspect(FastifyRoute).getMethods()[0]!,
      httpMethods: [verbs ?? []].flat() as RequestMethod[],
      pattern: `/${[...texts, ...(rest ? [`${rest.prefix ?? ''}**`] : [])].join('/')}`,
      consumes: [],
      produces: undefined,
      findAnnotationAttributes: () => undefined,
    };
  }
}
