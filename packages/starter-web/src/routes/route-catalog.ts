import { AutoConfiguration } from '@vernal/boot';
import { AnnotationMetadata, type BeanFactory } from '@vernal/core';
import { RouteTemplate } from '../interceptors/route-template.js';
import type { RequestMappingHandlerMapping } from '../mapping/handler-mapping.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { AccessPolicy, type GuardedRoute, type RouteAccess } from './access-policy.js';
import { type DeclaredRoute, RouteSource } from './route-source.js';

/** A route of a controller or a `RouteSource`. */
export interface KnownRoute extends GuardedRoute, Pick<DeclaredRoute, 'methods' | 'handler' | 'isOnManagementPort'> {}

/** One verb of a route, as plain data. Nothing guards one that has no `access`. */
interface RouteDescription extends Partial<Pick<RouteAccess, 'access' | 'decidedBy' | 'exceptions'>> {
  readonly method: string;
  readonly path: string;
  readonly port: 'application' | 'management';
  readonly handler: string;
}

/** The routes that can be known with no server and no ordinary bean. */
export class RouteCatalog {
  readonly #mapping: RequestMappingHandlerMapping;
  readonly #beanFactory: BeanFactory;

  /** @internal */
  constructor(mapping: RequestMappingHandlerMapping, beanFactory: BeanFactory) {
    this.#mapping = mapping;
    this.#beanFactory = beanFactory;
  }

  /** The `FastifyCustomizer` beans that are not Vernal's. Only a running server knows whether they add routes. */
  get otherCustomizers(): string[] {
    const beans = this.#beanFactory;
    return beans
      .getBeanNamesForType(FastifyCustomizer)
      .filter((name) => !beans.containsBeanDefinition(name) || !isVernals(name, beans));
  }

  async getRoutes(): Promise<KnownRoute[]> {
    const sources = await this.#beanFactory.getBeanProvider(RouteSource).getAllAsync();
    return [
      ...this.#mapping.handlerMethods.map((handlerMethod) => ({
        template: RouteTemplate.ofHandler(handlerMethod),
        handlerMethod,
        methods: handlerMethod.httpMethods,
        handler: `${handlerMethod.beanType.name}.${String(handlerMethod.method.methodName)}()`,
      })),
      ...sources
        .flatMap((source) => source.getRoutes())
        .map((route) => ({ ...route, template: RouteTemplate.ofUrl(route.url, route) })),
    ];
  }

  /** What `vernal routes` shows. */
  async describe(): Promise<{ routes: RouteDescription[]; otherCustomizers: string[] }> {
    const policy = await this.#beanFactory.getBeanProvider(AccessPolicy).getIfAvailableAsync();
    const routes: RouteDescription[] = [];
    for (const route of await this.getRoutes()) {
      const port = route.isOnManagementPort ? 'management' : 'application';
      for (const method of route.methods) {
        const { access, decidedBy, exceptions } = (await policy?.accessTo(route, method)) ?? {};
        routes.push({
          method,
          path: route.template.pattern,
          port,
          handler: route.handler,
          access,
          decidedBy,
          exceptions,
        });
      }
    }
    return { routes, otherCustomizers: this.otherCustomizers };
  }
}

/** An auto-configuration's bean is named after its package. */
function isVernals(name: string, beans: BeanFactory): boolean {
  const owner = beans.getBeanDefinition(name).factoryMethod?.declaringClass;
  if (!owner || !AnnotationMetadata.introspect(owner).isAnnotated(AutoConfiguration)) return false;
  return beans.getBeanNamesForType(owner).some((one) => one.startsWith('@vernal/'));
}
