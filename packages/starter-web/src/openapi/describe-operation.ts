import { AnnotationMetadata } from '@vernal/core';
import {
  BYTES_TYPE,
  essenceOf,
  EVENT_STREAM_TYPE,
  isOptional,
  JSON_TYPE,
  PROBLEM_TYPE,
  reasonPhrase,
  shapeOfSchema,
} from '@vernal/boot/http/support';
import { z } from 'zod';
import { ApiResponse, Operation, SecurityRequirement, Tag } from '../annotations/openapi.js';
import { firstHandler, groupsFor, type HandlerGroup } from '../errors/exception-handlers.js';
import { MethodArgumentNotValidError } from '../http/method-argument-not-valid-error.js';
import { type NamedValue, type Route, valuesOf } from '../mapping/route.js';
import { converterFor } from '../schemas/text-conversion.js';
import type { OperationSecurity } from './describe-security.js';
import type { Endpoint } from './operation-ids.js';
import type { JsonSchema, SchemaCollector } from './schema-collector.js';

type JsonObject = Record<string, unknown>;

const Problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string().optional(),
    instance: z.string().optional(),
    requestId: z.string().optional(),
    errors: z.array(z.object({ in: z.string(), field: z.string(), code: z.string(), message: z.string() })).optional(),
  })
  .meta({ id: 'VernalProblemDetail', title: 'ProblemDetail', description: 'An RFC 9457 problem.' });

/** The tags of a route's method, or else of its controller, or else the controller's name. */
export function tagsOf({ method, beanType }: Route): { name: string; description?: string | undefined }[] {
  const tags = [method, AnnotationMetadata.introspect(beanType)].map((one) => one.getAllAnnotationAttributes(Tag));
  return tags.find((list) => list.length > 0) ?? [{ name: beanType.name.replace(/(?<=.)Controller$/, '') }];
}

/** An Operation Object. `pathNames` are what the document calls the path's variables. */
export function describeOperation(
  { route, verb }: Endpoint,
  pathNames: readonly string[],
  handlers: readonly HandlerGroup[],
  schemas: SchemaCollector,
  enforced: OperationSecurity | undefined,
): JsonObject {
  const { method } = route;
  const parameters = describeParameters(route, pathNames, schemas);
  return {
    tags: tagsOf(route).map(({ name }) => name),
    ...method.getAnnotationAttributes(Operation),
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: verb === 'GET' || verb === 'HEAD' ? undefined : describeBody(route, schemas),
    responses: describeResponses(route, handlers, schemas, enforced?.refusals ?? []),
    security: declaredSecurity(route) ?? enforced?.requirements,
  };
}

/** Where a route's annotations may be, the most general first. */
function annotatedParts({ beanType, method }: Route) {
  return [AnnotationMetadata.introspect(beanType), ...method.parameters, method];
}

/** A list of alternatives: every scheme, or only those that are not optional. */
function declaredSecurity(route: Route): JsonObject[] | undefined {
  const all = annotatedParts(route).flatMap((one) => one.getAllAnnotationAttributes(SecurityRequirement));
  if (all.length === 0) return undefined;
  const required = all.filter(({ optional }) => !optional);
  const alternatives = all.every(({ name }) => required.some((one) => one.name === name)) ? [all] : [all, required];
  return alternatives.map((list) => Object.fromEntries(list.map(({ name, scopes }) => [name, scopes])));
}

function describeParameters(
  { bound, path }: Route,
  pathNames: readonly string[],
  schemas: SchemaCollector,
): JsonObject[] {
  const described = new Map<string, JsonObject>();
  // Every variable of the path has to be listed, whether the method takes it or not.
  for (const name of pathNames)
    described.set(`path ${name}`, { name, in: 'path', required: true, schema: { type: 'string' } });
  for (const parameter of bound) {
    const { source } = parameter;
    if (source === 'body' || source === 'part') continue;
    for (const { name: own, schema, required } of valuesOf(parameter)) {
      const name = source === 'path' ? pathNames[path.variables.findIndex((one) => one.name === own)] : own;
      if (name === undefined) continue;
      described.set(`${source} ${name}`, {
        name,
        in: source,
        description: schema.description,
        required: required || source === 'path',
        ...(source === 'query' && shapeOfSchema(schema) && { style: 'deepObject', explode: true }),
        schema: describeValue(schema, parameter.defaultValue, schemas),
      });
    }
  }
  return [...described.values()];
}

/** A `defaultValue` stands in for the request's text, so it is shown as what that text converts to. */
function describeValue(schema: z.ZodType, defaultValue: string | undefined, schemas: SchemaCollector): JsonSchema {
  if (defaultValue === undefined) return schemas.add(schema, 'input');
  const value = converterFor(schema)(defaultValue);
  const shown = typeof value === 'bigint' ? Number(value) : value instanceof Date ? defaultValue : value;
  // Wrapped, so that other uses of the schema do not get this default.
  return Object.assign(schemas.add(z.optional(schema), 'input'), { default: shown });
}

function describeBody({ bound, consumes }: Route, schemas: SchemaCollector): JsonObject | undefined {
  const bodies = bound.filter(({ source }) => source === 'body');
  const body = bodies.find(({ raw }) => !raw) ?? bodies[0];
  const parts = bound.filter(({ source }) => source === 'part').flatMap(valuesOf);
  if (!body && parts.length === 0) return undefined;
  const schema = body ? schemas.add(body.schema, 'input') : describeParts(parts, schemas);
  const types = consumes.length > 0 ? consumes : [body?.raw === 'text' ? 'text/plain' : BYTES_TYPE];
  return {
    required: body ? !isOptional(body.schema) : parts.some(({ required }) => required),
    content: Object.fromEntries(types.map((type) => [type, { schema }])),
  };
}

function describeParts(parts: readonly NamedValue[], schemas: SchemaCollector): JsonSchema {
  return {
    type: 'object',
    properties: Object.fromEntries(parts.map(({ name, schema }) => [name, schemas.add(schema, 'input')])),
    required: parts.filter(({ required }) => required).map(({ name }) => name),
  };
}

function describeResponses(
  route: Route,
  handlers: readonly HandlerGroup[],
  schemas: SchemaCollector,
  refusals: readonly number[],
): JsonObject {
  const { status = 200, response } = route;
  const produces = route.produces ?? (isAsyncGenerator(route) ? EVENT_STREAM_TYPE : undefined);
  const describe = (code: number, schema?: z.ZodType, description = reasonPhrase(code)): JsonObject => {
    const isSuccess = code < 300;
    const body = schema ?? (isSuccess ? response : undefined);
    if (code >= 400 && !body)
      return { description, content: { [PROBLEM_TYPE]: { schema: schemas.add(Problem, 'output') } } };
    if (code === 204 || !(body ?? (isSuccess && produces))) return { description };
    const type = isSuccess && produces ? essenceOf(produces) : JSON_TYPE;
    return { description, content: { [type]: body ? { schema: schemas.add(body, 'output') } : {} } };
  };

  const declared = annotatedParts(route).flatMap((one) => one.getAllAnnotationAttributes(ApiResponse));
  const responses: JsonObject = {};
  if (route.status !== undefined || !declared.some((one) => one.status < 400)) responses[status] = describe(status);
  for (const code of refusals) responses[code] = describe(code);
  const invalid = route.bound.length > 0 ? responsesToInvalidValues(route, handlers) : [];
  for (const { status: code, schema, description } of [...invalid, ...declared]) {
    // A bare status, which an annotation such as a rate limit brings along, leaves a fuller description alone.
    if (schema || description || !(code in responses)) responses[code] = describe(code, schema, description);
  }
  return responses;
}

/** What the exception handler that would take a route's invalid values declares, or else the built-in 400. */
function responsesToInvalidValues(route: Route, handlers: readonly HandlerGroup[]) {
  const error = new MethodArgumentNotValidError([]);
  const handler = firstHandler(groupsFor(handlers, route), error)?.method;
  const declared = handler?.getAllAnnotationAttributes(ApiResponse) ?? [];
  return declared.length > 0 ? declared : [{ status: 400, description: undefined, schema: undefined }];
}

function isAsyncGenerator({ beanType, method }: Route): boolean {
  const handler = Reflect.get(beanType.prototype as object, method.methodName) as object;
  return Reflect.get(handler, Symbol.toStringTag) === 'AsyncGeneratorFunction';
}
