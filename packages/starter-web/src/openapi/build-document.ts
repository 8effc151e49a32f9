import { AnnotationMetadata } from '@vernal/core';
import { Hidden } from '../annotations/openapi.js';
import type { HandlerGroup } from '../errors/exception-handlers.js';
import { render, type RoutePath, type Variable } from '../mapping/route-path.js';
import type { Route } from '../mapping/route.js';
import { describeOperation, tagsOf, wildcardName } from './describe-operation.js';
import type { OpenApi } from './openapi.js';
import { SchemaCollector } from './schema-collector.js';

/** The OpenAPI document of the routes that are not hidden. */
export function buildDocument(
  routes: readonly Route[],
  handlers: readonly HandlerGroup[],
  info: OpenApi['info'],
  contextPath: string,
): OpenApi {
  const schemas = new SchemaCollector();
  const paths: OpenApi['paths'] = {};
  const tags = new Map<string, OpenApi['tags'][number]>();
  const ids = new Set<unknown>();
  for (const route of routes.filter(isShown)) {
    for (const tag of tagsOf(route)) if (!tags.get(tag.name)?.description) tags.set(tag.name, tag);
    for (const verb of route.httpMethods) {
      const operation = describeOperation(route, verb !== 'GET' && verb !== 'HEAD', handlers, schemas);
      const id = String(operation.operationId);
      for (let count = 1; ids.has(operation.operationId); count++) operation.operationId = `${id}_${count}`;
      ids.add(operation.operationId);
      (paths[templateOf(route.path)] ??= {})[verb.toLowerCase()] = operation;
    }
  }
  const components = { schemas: schemas.finish(), securitySchemes: {} };
  const document = {
    openapi: '3.1.0',
    info,
    servers: [{ url: contextPath || '/' }],
    tags: [...tags.values()],
    paths,
    components,
  };
  // A copy, so that a customizer that changes one operation's schema changes no other's.
  return JSON.parse(JSON.stringify(document)) as OpenApi;
}

function isShown({ method, beanType }: Route): boolean {
  return !method.isAnnotated(Hidden) && !AnnotationMetadata.introspect(beanType).findAnnotationAttributes(Hidden);
}

function templateOf({ segments, rest }: RoutePath): string {
  const show = ({ name, key }: Variable): string => `{${name ?? wildcardName(key)}}`;
  return `/${[...segments.map((segment) => render(segment, String, show)), ...(rest ? [show(rest)] : [])].join('/')}`;
}
