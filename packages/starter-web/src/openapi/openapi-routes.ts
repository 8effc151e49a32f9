import { existsSync, readFileSync } from 'node:fs';
import type { BeanFactory, Environment, ResourceLoader } from '@vernal/core';
import { JSON_TYPE } from '@vernal/boot/http/support';
import type { FastifyInstance } from 'fastify';
import { orderedExceptionHandlers } from '../errors/exception-handlers.js';
import type { RequestMappingHandlerMapping } from '../mapping/handler-mapping.js';
import { AccessPolicy } from '../routes/access-policy.js';
import type { DeclaredRoute } from '../routes/route-source.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { describeSecurity } from './describe-security.js';
import { type OpenApi, OpenApiCustomizer } from './openapi.js';
import type { SpringDocProperties } from './springdoc-properties.js';

/** Serves the OpenAPI document. It is made for the first request that asks, so it adds nothing to start-up. */
export class OpenApiRoutes extends FastifyCustomizer {
  #json: Promise<string> | undefined;

  constructor(
    private readonly properties: SpringDocProperties,
    private readonly contextPath: string,
    private readonly mapping: RequestMappingHandlerMapping,
    private readonly beanFactory: BeanFactory,
    private readonly info: () => OpenApi['info'],
  ) {
    super();
  }

  customize(app: FastifyInstance): void {
    const [route] = documentRoutes(this.properties);
    if (!route) return;
    app.get(route.url, async (_request, reply) => {
      const json = await (this.#json ??= this.#build());
      reply.type(JSON_TYPE);
      return json;
    });
  }

  async #build(): Promise<string> {
    try {
      const { buildDocument } = await import('./build-document.js');
      const policy = await this.beanFactory.getBeanProvider(AccessPolicy).getIfAvailableAsync();
      const document = buildDocument(
        this.mapping.routes,
        orderedExceptionHandlers(this.beanFactory),
        this.info(),
        this.contextPath,
        policy && (await describeSecurity(this.mapping.routes, policy)),
      );
      for (const customizer of await this.beanFactory.getBeanProvider(OpenApiCustomizer).getAllAsync()) {
        await customizer.customize(document);
      }
      // Even an empty list would give the page an Authorize button.
      if (Object.keys(document.components.securitySchemes).length === 0)
        Reflect.deleteProperty(document.components, 'securitySchemes');
      return JSON.stringify(document);
    } catch (error) {
      this.#json = undefined;
      throw error;
    }
  }
}

/** One route, unless the document is switched off. */
export function documentRoutes({ apiDocs, swaggerUi }: SpringDocProperties): DeclaredRoute[] {
  return (apiDocs.enabled ?? swaggerUi.enabled)
    ? [{ methods: ['GET'], url: apiDocs.path, handler: 'OpenAPI document' }]
    : [];
}

/** What the properties say about the API, and for the rest what the application's package.json says. */
export function readInfo(
  { info }: SpringDocProperties,
  environment: Environment,
  resources: ResourceLoader,
): OpenApi['info'] {
  const file = resources.resolvePath('classpath:package.json');
  const manifest = (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8').trim()) : {}) as Record<
    string,
    string | undefined
  >;
  return {
    title: info.title ?? environment.getProperty('spring.application.name') ?? manifest.name ?? 'API',
    version: info.version ?? manifest.version ?? '0.0.0',
    description: info.description ?? manifest.description,
  };
}
