import { Hidden } from '../annotations/openapi.js';
import type { HandlerGroup } from '../errors/exception-handlers.js';
import type { Route } from '../mapping/route.js';
import { describeOperation, tagsOf } from './describe-operation.js';
import type { DocumentSecurity } from './describe-security.js';
import { mergeOperations } from './merge-operations.js';
import type { OpenApi } from './openapi.js';
import { operationIds } from './operation-ids.js';
import { templatesFor } from './path-templates.js';
import { SchemaCollector } from './schema-collector.js';

/** The OpenAPI document of the routes that are not hidden. */
export function buildDocument(
  routes: readonly Route[],
  handlers: readonly HandlerGroup[],
  info: OpenApi['info'],
  contextPath: string,
  security: DocumentSecurity | undefined,
): OpenApi {
  const shown = routes.filter(isShown);
  const tags = new Map<string, OpenApi['tags'][number]>();
  for (const tag of shown.flatMap(tagsOf)) if (!tags.get(tag.name)?.description) tags.set(tag.name, tag);

  const schemas = new SchemaCollector();
  const templateOf = templatesFor(shown.map(({ path }) => path));
  const endpoints = shown.flatMap((route) => route.httpMethods.map((verb) => ({ route, verb })));
  const ids = operationIds(endpoints);
  const operations = endpoints.map((endpoint) => {
    const { text, names } = templateOf(endpoint.route.path);
    const enforced = security?.operations.get(endpoint.route)?.[endpoint.verb];
    const operation = {
      ...describeOperation(endpoint, names, handlers, schemas, enforced),
      operationId: ids.get(endpoint)!,
    };
    return { path: text, verb: endpoint.verb.toLowerCase(), operation };
  });
  const components = { schemas: schemas.finish(), securitySchemes: copyOf(security?.schemes ?? {}) };

  const paths: OpenApi['paths'] = {};
  // A copy, so that a customizer that changes one operation's schema changes no other's.
  for (const { path, verb, operation } of copyOf(operations)) {
    const item = (paths[path] ??= {});
    const other = item[verb];
    if (!other) item[verb] = operation;
    else if (String(other.operationId) < operation.operationId) item[verb] = mergeOperations(other, operation);
    else item[verb] = mergeOperations(operation, other);
  }
  const servers = [{ url: contextPath || '/' }];
  return { openapi: '3.1.0', info, servers, tags: copyOf([...tags.values()]), paths, components };
}

function isShown({ findAnnotationAttributes }: Route): boolean {
  return findAnnotationAttributes(Hidden) === undefined;
}

function copyOf<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}
