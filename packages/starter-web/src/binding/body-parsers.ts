import type { FastifyError, FastifyInstance, FastifyRequest, preParsingHookHandler } from 'fastify';
import { Req } from '../annotations/exchange.js';
import { ResponseStatusError } from '../errors/response-status-error.js';
import { essenceOf, FORM_TYPE, isInRange, JSON_TYPE, MULTIPART_TYPE } from '../mapping/media-types.js';
import { type Route, takes, valuesOf } from '../mapping/route.js';
import { load } from '../server/load.js';
import type { JsonParser } from './json-parser.js';
import { createMultipartParser, type MultipartLimits } from './multipart-parser.js';
import { wantsObjects } from '../schemas/schema-structure.js';

/**
 * Routes of one kind share a Fastify scope, and with it their parsers. A `fields` route asks for no upload, but reads
 * the fields of a multipart form, within the limit of any other body.
 */
export type BodyKind = 'parsed' | 'raw' | 'fields' | 'multipart';

export interface BodySettings {
  readonly limits: MultipartLimits;
  readonly parseJson: JsonParser;
}

export function bodyKindOf(route: Route): BodyKind {
  const { bound, consumes } = route;
  if (bound.some(({ raw }) => raw)) return 'raw';
  const takesValues = takes(bound, 'part') || takes(bound, 'body') || takes(bound, 'query');
  if (takesValues && consumes.includes(MULTIPART_TYPE)) return 'multipart';
  // A method that takes the request may stream the upload itself.
  return consumes.length === 0 && readsForms(route) && !takesRequest(route) ? 'fields' : 'parsed';
}

/** Gives a scope the parsers that its routes need, and loads no others. */
export function addBodyParsers(
  scope: FastifyInstance,
  kind: BodyKind,
  routes: readonly Route[],
  settings: BodySettings,
): void {
  if (kind === 'raw') scope.removeAllContentTypeParsers();
  else addJsonParsers(scope, settings.parseJson);
  if (kind !== 'raw' && routes.some(readsForms) && !scope.hasContentTypeParser(FORM_TYPE)) {
    void scope.register(load('@fastify/formbody'));
  }
  // A customizer's multipart parser gives way only where a route asks for an upload.
  if (kind === 'multipart' || (kind === 'fields' && !scope.hasContentTypeParser(MULTIPART_TYPE))) {
    scope.removeContentTypeParser(MULTIPART_TYPE);
    const limit = kind === 'multipart' && { bodyLimit: settings.limits.maxRequestSize };
    scope.addContentTypeParser(MULTIPART_TYPE, { parseAs: 'buffer', ...limit }, createMultipartParser(settings.limits));
  }
  // Each route decides which types it accepts, so the scope has to read any.
  scope.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) =>
    done(null, body.length > 0 ? body : undefined),
  );
}

function addJsonParsers(scope: FastifyInstance, parser: JsonParser): void {
  for (const type of [JSON_TYPE, /^application\/[^;]+\+json(;|$)/]) {
    try {
      scope.addContentTypeParser(type, { parseAs: 'string' }, parser);
    } catch (error) {
      // A customizer's own parser stays. Nothing but this refusal tells it from Fastify's default.
      if ((error as FastifyError).code !== 'FST_ERR_CTP_ALREADY_PRESENT') throw error;
    }
  }
}

function takesRequest({ resolved }: Route): boolean {
  return resolved.some(({ metadata }) => metadata.isAnnotated(Req));
}

function readsForms(route: Route): boolean {
  const { consumes, bound, httpMethods } = route;
  if (consumes.length > 0) return consumes.includes(FORM_TYPE);
  return (
    (takes(bound, 'query') || takesRequest(route)) && httpMethods.some((verb) => verb !== 'GET' && verb !== 'HEAD')
  );
}

/** Refuses a body of the wrong type before it is read. */
export function contentTypeCheck({ consumes }: Route): preParsingHookHandler {
  const [usual] = consumes;
  return (request, _reply, _payload, done) => {
    const header = request.headers['content-type'];
    if (header === usual || !hasBody(request)) return done();
    const type = essenceOf(header);
    if (consumes.some((range) => isInRange(type, range))) return done();
    const accept = consumes.join(', ');
    done(new ResponseStatusError(415, `The body must be ${consumes.join(' or ')}.`, { headers: { accept } }));
  };
}

function hasBody({ headers }: FastifyRequest): boolean {
  return headers['transfer-encoding'] !== undefined || (headers['content-length'] ?? '0') !== '0';
}

/** Parses the parts whose schemas want objects as JSON, whether they came as text or, from a browser, as a blob. */
export function jsonPartsHook(
  route: Route,
  parseJson: JsonParser,
): ((request: FastifyRequest) => Promise<void>) | undefined {
  const names = route.bound
    .filter(({ source }) => source === 'part' || source === 'body')
    .flatMap(valuesOf)
    .filter(({ schema }) => wantsObjects(schema))
    .map(({ name }) => name);
  if (names.length === 0) return undefined;
  const parse = async (request: FastifyRequest, part: unknown): Promise<unknown> => {
    if (Array.isArray(part)) return Promise.all(part.map((one) => parse(request, one)));
    const text = part instanceof File ? await part.text() : part;
    if (typeof text !== 'string') return text;
    // Text that is not JSON stays as it is, for the schema to refuse along with the other fields.
    return new Promise((resolve) => parseJson(request, text, (error, value) => resolve(error ? text : value)));
  };
  return async (request) => {
    if (request.body === undefined || essenceOf(request.headers['content-type']) !== MULTIPART_TYPE) return;
    const fields = request.body as Record<string, unknown>;
    for (const name of names) if (name in fields) fields[name] = await parse(request, fields[name]);
  };
}
