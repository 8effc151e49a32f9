import { essenceOf, FORM_TYPE, isInRange, JSON_TYPE, MULTIPART_TYPE } from '@vernal/boot/http/support';
import type { FastifyBodyParser, FastifyError, FastifyInstance, FastifyRequest } from 'fastify';
import { Req } from '../annotations/exchange.js';
import { type Route, takes } from '../mapping/route.js';
import { toError } from '../support/to-error.js';
import { parseForm } from './form-parser.js';
import type { JsonParser } from './json-parser.js';
import { createMultipartParser, type MultipartLimits } from './multipart-parser.js';
import { structuredPartsHook } from './structured-parts.js';
import { charsetOf, decodeText } from './text-decoding.js';
import { setParsedBody } from './value-reader.js';

/**
 * Routes of one kind share a Fastify scope, and with it their parsers. A `fields` route asks for no upload, but reads
 * the fields of a multipart form, within the limit of any other body.
 */
export type BodyKind = 'parsed' | 'raw' | 'fields' | 'multipart';

export interface BodySettings {
  readonly limits: MultipartLimits;
  readonly maxBodySize: number;
  readonly parseJson: JsonParser;
}

type Parser = (request: FastifyRequest, body: Buffer) => unknown;
type Hook = (request: FastifyRequest) => Promise<void>;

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
  if (kind === 'raw') {
    scope.removeAllContentTypeParsers();
  } else {
    addUnlessCustomized(scope, JSON_TYPE, jsonParser(settings));
    addUnlessCustomized(scope, /^application\/[^;]+\+json(;|$)/, jsonParser(settings));
    addUnlessCustomized(scope, 'text/plain', readText);
    if (routes.some(readsForms)) addUnlessCustomized(scope, FORM_TYPE, readForm);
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

/** The parsing that depends on a route's own parameters, and so comes after that of its scope. */
export function bodyHooksFor(route: Route, settings: BodySettings): Hook[] {
  const kind = bodyKindOf(route);
  const hooks = [
    kind === 'raw' ? rawBodyHook(route, settings) : undefined,
    kind === 'raw' || kind === 'multipart' ? structuredPartsHook(route, settings) : undefined,
  ];
  return hooks.filter((hook) => hook !== undefined);
}

/** Parses the body for the other parameters of a method that also takes it as it was sent. */
function rawBodyHook({ bound }: Route, settings: BodySettings): Hook | undefined {
  const takesParsed = bound.some(({ source, raw }) => source === 'body' && !raw);
  if (!takesParsed && !takes(bound, 'query')) return undefined;
  const parsers: [range: string, parse: Parser][] = [
    [FORM_TYPE, readForm],
    [MULTIPART_TYPE, createMultipartParser(settings.limits)],
  ];
  if (takesParsed) parsers.push([JSON_TYPE, jsonParser(settings)], ['text/plain', readText]);
  return async (request) => {
    const type = essenceOf(request.headers['content-type']);
    const parse = parsers.find(([range]) => isInRange(type, range))?.[1];
    try {
      if (parse && request.body !== undefined) setParsedBody(request, await parse(request, request.body as Buffer));
    } catch (error) {
      // curl calls any bytes a form, and then the method's other values are in the query.
      if (takesParsed) throw error;
    }
  };
}

function readText({ headers }: FastifyRequest, body: Buffer): string {
  return decodeText(body, charsetOf(headers['content-type']));
}

function readForm({ headers }: FastifyRequest, body: Buffer): unknown {
  return parseForm(body, charsetOf(headers['content-type']));
}

function jsonParser({ parseJson }: BodySettings): Parser {
  return (request, body) => parseJson(request, readText(request, body));
}

function addUnlessCustomized(scope: FastifyInstance, type: string | RegExp, parse: Parser): void {
  const parser: FastifyBodyParser<Buffer> = (request, body, done) => {
    let value: unknown;
    try {
      value = parse(request, body);
    } catch (error) {
      return done(toError(error));
    }
    done(null, value);
  };
  try {
    scope.addContentTypeParser(type, { parseAs: 'buffer' }, parser);
  } catch (error) {
    // Nothing but this refusal tells a customizer's own parser from Fastify's default.
    if ((error as FastifyError).code !== 'FST_ERR_CTP_ALREADY_PRESENT') throw error;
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
