import { essenceOf, isInRange, JSON_TYPE, mayContain, MULTIPART_TYPE, toJson } from '@vernal/boot/http/support';
import { z, type ZodType } from 'zod';
import type { HttpClient } from '../calls/http-client.js';
import { encodeBody, toMultipart } from '../request/bodies.js';
import { compilePath } from '../request/path-template.js';
import type { RequestTemplate } from '../request/request-template.js';
import { encode, entriesOf, isMissing } from '../request/values.js';
import { invalidArgument } from '../support/errors.js';
import type { ClientMethod, Parameter } from './read-methods.js';

type Arguments = readonly unknown[];
type Entry = readonly [name: string, value: unknown];

/** Compiles the way from a method's arguments to its request. */
export function requestBuilder(method: ClientMethod, client: HttpClient): (args: Arguments) => RequestTemplate {
  const { verb, pattern, parameters, consumes, produces, response } = method;
  const { collectionFormat } = client.settings;
  const fillPath = compilePath(pattern);
  const [path, query, headers, cookies, parts] = (['path', 'query', 'header', 'cookie', 'part'] as const).map((place) =>
    entriesReader(parameters.filter((parameter) => parameter.place === place)),
  );
  const body = parameters.find(({ place }) => place === 'body');
  const readBody = body && valueReader(body);
  const hasParts = parameters.some(({ place }) => place === 'part');
  const accept = produces ?? (response && `${JSON_TYPE}, */*;q=0.8`);
  // A range says what a controller accepts, and is no type to send.
  const declaredType = consumes?.includes('*') ? undefined : consumes;

  return (args) => {
    const request = client.newRequest(verb, fillPath(new Map(path!(args))));
    if (produces || (accept && !request.headers.accept)) request.header('accept', accept);
    if (declaredType && (readBody || hasParts)) request.header('content-type', declaredType);
    for (const [name, value] of query!(args)) request.query(name, value);
    for (const [name, value] of headers!(args)) request.header(name, value);
    for (const [name, value] of cookies!(args)) addCookie(request, name, value);

    const type = request.headers['content-type'];
    if (hasParts) {
      const isMultipart = declaredType === undefined || essenceOf(declaredType) === MULTIPART_TYPE;
      request.setBody(
        isMultipart
          ? toMultipart(parts!(args), collectionFormat)
          : encodeBody(new Map(parts!(args)), type, collectionFormat),
      );
    } else if (readBody) {
      const value = readBody(args);
      // As a controller reads it: a string that has a schema is JSON, and one without is the body itself.
      const isJsonText = typeof value === 'string' && body.schema && isInRange(essenceOf(type ?? JSON_TYPE), JSON_TYPE);
      if (isJsonText) request.setBody({ type: type ?? JSON_TYPE, content: toJson(value) });
      else if (value === undefined) request.header('content-type', undefined);
      else request.setBody(encodeBody(value, type, collectionFormat));
    }
    return request;
  };
}

/** A missing value is left out, so that it does not remove a default of the same name. */
function entriesReader(parameters: readonly Parameter[]): (args: Arguments) => readonly Entry[] {
  const readers = parameters.map((parameter) => ({ name: parameter.name, read: valueReader(parameter) }));
  return (args) => {
    const entries: Entry[] = [];
    for (const { name, read } of readers) {
      const given: Iterable<Entry> = name === undefined ? entriesOf(read(args)) : [[name, read(args)]];
      for (const entry of given) if (!isMissing(entry[1])) entries.push(entry);
    }
    return entries;
  };
}

function valueReader({ index, schema, defaultValue }: Parameter): (args: Arguments) => unknown {
  const hasCodec = schema !== undefined && mayContain(schema, (definition) => 'reverseTransform' in definition);
  return (args) => {
    const value = args[index];
    if (isMissing(value)) return defaultValue ?? value;
    return hasCodec ? encodeBy(schema, value, index) : value;
  };
}

function encodeBy(schema: ZodType, value: unknown, index: number): unknown {
  const result = z.safeEncode(schema, value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0]!;
  throw invalidArgument(
    `its argument ${index + 1} cannot be encoded (${z.core.toDotPath(path) || 'the value'}: ${message})`,
    'pass a value that fits the schema.',
  );
}

function addCookie(request: RequestTemplate, name: string, value: unknown): void {
  const pair = `${encode(name, name)}=${encode(name, value)}`;
  request.header('cookie', request.headers.cookie ? `${request.headers.cookie}; ${pair}` : pair);
}
