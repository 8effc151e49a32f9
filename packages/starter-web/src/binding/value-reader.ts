import {
  alternativesOf,
  essenceOf,
  FORM_TYPE,
  inputDefinitionOf,
  MULTIPART_TYPE,
  type RoutePath,
  shapeOfSchema,
} from '@vernal/boot/http/support';
import type { FastifyRequest } from 'fastify';
import type { BoundParameter, Route } from '../mapping/route.js';
import { fieldsConverterFor, valueConverterFor } from '../schemas/text-conversion.js';
import { load } from '../support/load.js';
import { gatherBrackets } from './brackets.js';
import { charsetOf, decodeText } from './text-decoding.js';

type Values = Readonly<Record<string, unknown>>;
type Reader<T = unknown> = (request: FastifyRequest) => T;

const NONE: Values = Object.freeze(Object.create(null) as Values);

const parsedBodies = new WeakMap<FastifyRequest, { value: unknown }>();

/** For a request whose `body` stays the bytes that were sent. */
export function setParsedBody(request: FastifyRequest, value: unknown): void {
  parsedBodies.set(request, { value });
}

export function parsedBodyOf(request: FastifyRequest): unknown {
  const { body } = request;
  return Buffer.isBuffer(body) ? (parsedBodies.get(request) ?? { value: body }).value : body;
}

/** Reads a parameter's value from a request, converted and ready for its schema. */
export function readerFor(parameter: BoundParameter, route: Route): Reader {
  const { source, name, schema, defaultValue } = parameter;
  if (source === 'body') return bodyReader(parameter, route);
  const readSent = allValuesOf(source, route.path);
  const names = namesOf(parameter);
  const readAll: Reader<Values> =
    source === 'query' || source === 'part' ? (request) => gatherBrackets(readSent(request), names) : readSent;
  if (name === undefined) {
    const convert = fieldsConverterFor(schema, source === 'header' ? (key) => key.toLowerCase() : String);
    return (request) => convert(readAll(request));
  }
  const read = source === 'path' ? pathVariableReader(name, route.path) : valueReader(name, readAll);
  const convert = valueConverterFor(schema, defaultValue);
  return (request) => convert(read(request));
}

function namesOf({ name, schema }: BoundParameter): Set<string> {
  return new Set(name ? [name] : alternativesOf(schema).flatMap((option) => Object.keys(shapeOfSchema(option) ?? {})));
}

function valueReader(name: string, readAll: Reader<Values>): Reader {
  return (request) => {
    const values = readAll(request);
    return Object.hasOwn(values, name) ? values[name] : undefined;
  };
}

function allValuesOf(source: Exclude<BoundParameter['source'], 'body'>, path: RoutePath): Reader<Values> {
  switch (source) {
    case 'path': {
      const readers = path.variables.flatMap(({ name }) =>
        name ? [[name, pathVariableReader(name, path)] as const] : [],
      );
      return (request) => Object.fromEntries(readers.map(([name, read]) => [name, read(request)]));
    }
    case 'query':
      return (request) => {
        const form = formOf(request);
        return form === NONE ? (request.query as Values) : { ...form, ...(request.query as Values) };
      };
    case 'header':
      return (request) => request.headers;
    case 'cookie': {
      const { parse } = load('cookie');
      return (request) => parse(request.headers.cookie ?? '');
    }
    case 'part':
      return formOf;
  }
}

function pathVariableReader(name: string, { variables, rest }: RoutePath): Reader<string | undefined> {
  const variable = variables.find((candidate) => candidate.name === name);
  if (!variable) return () => undefined;
  const { key } = variable;
  // The router lets a variable match an empty segment, which is no value.
  if (variable !== rest) return (request) => (request.params as Record<string, string>)[key] || undefined;
  return (request) => {
    const text = (request.params as Record<string, string>)[key];
    return text === undefined ? '' : `/${text}`;
  };
}

function formOf(request: FastifyRequest): Values {
  const body = parsedBodyOf(request);
  if (body === undefined || Buffer.isBuffer(body)) return NONE;
  const type = essenceOf(request.headers['content-type']);
  return type === FORM_TYPE || type === MULTIPART_TYPE ? (body as Values) : NONE;
}

function bodyReader(parameter: BoundParameter, { consumes }: Route): Reader {
  const { raw, schema } = parameter;
  const read: Reader = raw ? (request) => request.body : parsedBodyOf;
  if (inputDefinitionOf(schema).type === 'string') {
    return (request) => {
      // A body whose type has no parser, such as XML, comes as bytes.
      const body = read(request);
      return Buffer.isBuffer(body) ? decodeText(body, charsetOf(request.headers['content-type'])) : body;
    };
  }
  if (raw || !(consumes.includes(FORM_TYPE) || consumes.includes(MULTIPART_TYPE))) return read;
  const [convertForm, names] = [fieldsConverterFor(schema), namesOf(parameter)];
  return (request) => {
    const form = formOf(request);
    return form === NONE ? read(request) : convertForm(gatherBrackets(form, names));
  };
}
