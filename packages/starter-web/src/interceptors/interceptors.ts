import { AnnotationMetadata, type BeanFactory, Ordered } from '@vernal/core';
import type { RequestMethod } from '@vernal/boot/http';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { hasDotSegment, type PathParams, prefixOf } from '../mapping/request-path.js';
import { routeConfigOf } from '../mapping/route-config.js';
import { type HandlerMethod, handlerMethodOf, type Route } from '../mapping/route.js';
import { contextPathOf } from '../server/context-path.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { HandlerInterceptor } from './handler-interceptor.js';
import { InterceptorChain } from './interceptor-chain.js';
import { MappedInterceptor } from './mapped-interceptor.js';
import { dotSegmentError, RouteTemplate } from './route-template.js';

type Guard = (reply: FastifyReply, done: (error?: Error) => void) => void;

/** Runs the interceptors for whatever a server serves, by the route that each request matched. */
export class Interceptors extends FastifyCustomizer {
  override readonly everyPort = true;
  all: readonly MappedInterceptor[] = [];
  /** Of every server so far. Routes are keyed by their URLs. */
  readonly served = { routes: new Map<string, RouteTemplate>(), contextPaths: new Set<string>() };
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
      if (url !== '*')
        this.served.routes.set(url, RouteTemplate.ofUrl(url, routeConfigOf({ routeOptions: { config } })));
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
    const { isNotFound, findFiles } = routeConfigOf(request);
    const { path: template, pattern } = RouteTemplate.ofRequest(request);
    const named = this.all.map((mapped) => mapped.withoutCatchAll());
    const chain = InterceptorChain.of(FastifyRoute.describe(pattern, request.routeOptions.method), template, named);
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

export { dotSegmentError };

/** What interceptors get as the controller of a route that has none, so that they can always ask for annotations. */
class FastifyRoute {
  handle(): void {}

  static describe(pattern: string, verbs?: string | readonly string[]): HandlerMethod {
    return {
      beanName: '',
      beanType: FastifyRoute,
      method: AnnotationMetadata.introspect(FastifyRoute).getMethods()[0]!,
      httpMethods: [verbs ?? []].flat() as RequestMethod[],
      pattern,
      consumes: [],
      produces: undefined,
      findAnnotationAttributes: () => undefined,
    };
  }
}
