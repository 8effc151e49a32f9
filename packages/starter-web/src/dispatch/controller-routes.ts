import { type Awaitable, type BeanFactory, Ordered } from '@vernal/core';
import type { FastifyInstance, RouteOptions } from 'fastify';
import {
  type HandlerMethodArgumentResolver,
  isResolveFunction,
  type ResolveArgument,
} from '../annotations/resolved-by.js';
import { addBodyParsers, bodyHooksFor, bodyKindOf, type BodySettings } from '../binding/body-parsers.js';
import { contentCheckFor } from '../binding/content-check.js';
import { createJsonParser } from '../binding/json-parser.js';
import type { Interceptors } from '../interceptors/interceptors.js';
import type { RequestMappingHandlerMapping } from '../mapping/handler-mapping.js';
import { configFor, type ResolvedParameter, type Route } from '../mapping/route.js';
import { writerFor } from '../response/result-writer.js';
import { SchemaSerializer } from '../response/schema-serializer.js';
import { IterableResponses } from '../response/streams.js';
import type { ServerProperties } from '../server/server-properties.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { addRoute, claimsOf } from './add-route.js';
import { createRouteHandler } from './route-handler.js';
import { checkUrl } from './url-check.js';
import type { MultipartProperties, WebMvcProperties } from './web-mvc-properties.js';

interface Shared {
  readonly body: BodySettings;
  readonly iterables: IterableResponses;
}

/** Adds the controllers' routes to Fastify. */
export class ControllerRoutes extends FastifyCustomizer {
  constructor(
    private readonly mapping: RequestMappingHandlerMapping,
    private readonly interceptors: Interceptors,
    private readonly beanFactory: BeanFactory,
    private readonly properties: { server: ServerProperties; mvc: WebMvcProperties; multipart: MultipartProperties },
  ) {
    super();
  }

  /** After every customizer of the application's, since a plugin sees only the routes that are added after it. */
  getOrder(): number {
    return Ordered.LOWEST_PRECEDENCE + 1;
  }

  customize(app: FastifyInstance): void {
    const { server, mvc, multipart } = this.properties;
    const shared: Shared = {
      body: {
        limits: multipart,
        maxBodySize: server.maxBodySize,
        parseJson: createJsonParser(app, server.maxJsonDepth),
      },
      iterables: new IterableResponses(mvc.sseHeartbeat),
    };
    app.addHook('preClose', async () => shared.iterables.close());

    const { routes } = this.mapping;
    const claims = claimsOf(routes);
    for (const kind of new Set(routes.map(bodyKindOf))) {
      const ofKind = routes.filter((route) => bodyKindOf(route) === kind);
      void app.register(async (scope) => {
        addBodyParsers(scope, kind, ofKind, shared.body);
        for (const route of ofKind) addRoute(scope, route, this.#optionsOf(route, shared), claims);
      });
    }
  }

  #optionsOf(route: Route, { body, iterables }: Shared): Omit<RouteOptions, 'url' | 'method'> {
    const serializer = route.response && new SchemaSerializer(route.response);
    return {
      ...serializer?.routeOptions,
      config: configFor(route),
      onRequest: checkUrl,
      preParsing: contentCheckFor(route) ?? [],
      preValidation: bodyHooksFor(route, body),
      ...(route.bodyLimit !== undefined && { bodyLimit: route.bodyLimit }),
      handler: createRouteHandler({
        route,
        getController: this.#lookUp(route.beanName),
        resolvers: route.resolved.map((parameter) => this.#resolverOf(parameter)),
        chain: this.interceptors.chainFor(route),
        write: writerFor(route, iterables, serializer),
      }),
    };
  }

  /** A singleton is fetched once, by its first request if it is lazy. Any other bean is fetched for each request. */
  #lookUp(beanName: string): () => Awaitable<object> {
    const fetch = (): Promise<object> => this.beanFactory.getBeanAsync(beanName) as Promise<object>;
    const { scope, lazyInit } = this.beanFactory.getBeanDefinition(beanName);
    if (scope !== 'singleton') return fetch;
    let bean = lazyInit ? undefined : (this.beanFactory.getBean(beanName) as object);
    return () => bean ?? fetch().then((created) => (bean = created));
  }

  #resolverOf({ resolver }: ResolvedParameter): ResolveArgument {
    if (isResolveFunction(resolver)) return resolver;
    const provider = this.beanFactory.getBeanProvider(resolver);
    const [name, ...others] = this.beanFactory.getBeanNamesForType(resolver);
    const isDefined = others.length === 0 && this.beanFactory.containsBeanDefinition(name!);
    const find = (
      isDefined ? this.#lookUp(name!) : () => provider.getObjectAsync()
    ) as () => Awaitable<HandlerMethodArgumentResolver>;
    return (...args) => {
      const bean = find();
      return bean instanceof Promise
        ? bean.then((found) => found.resolveArgument(...args))
        : bean.resolveArgument(...args);
    };
  }
}
