import type { FastifyRequest } from 'fastify';
import { essenceOf, FORM_TYPE, MULTIPART_TYPE } from '../mapping/media-types.js';
import type { RoutePath } from '../mapping/route-path.js';
import type { BoundParameter, Route } from '../mapping/route.js';
import { load } from '../server/load.js';
import { inputDefinitionOf } from '../schemas/schema-structure.js';
import { converterFor, fieldsConverterFor } from '../schemas/text-conversion.js';

type Values = Readonly<Record<string, unknown>>;
type Reader<T = unknown> = (request: FastifyRequest) => T;

const NONE: Values = Object.freeze(Object.create(null) as Values);

/** Reads a parameter's value from a request, converted and ready for its schema. */
export function readerFor(parameter: BoundParameter, route: Route): Reader {
  const { source, name, schema, defaultValue } = parameter;
  if (source === 'body') return bodyReader(parameter, route);
  if (name === undefined) {
    const readAll = allValuesOf(source, route.path);
    const convert = fieldsConverterFor(schema, source === 'header' ? (key) => key.toLowerCase() : String);
    return (request) => convert(readAll(request));
  }
  const read =
    source === 'path' ? pathVariableReader(name, route.path) : valueReader(name, allValuesOf(source, route.path));
  const convert = converterFor(schema);
  return (request) => convert(read(request) ?? defaultValue);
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

function formOf({ body, headers }: FastifyRequest): Values {
  if (body === undefined || Buffer.isBuffer(body)) return NONE;
  const type = essenceOf(headers['content-type']);
  return type === FORM_TYPE || type === MULTIPART_TYPE ? (body as Values) : NONE;
}

function bodyReader({ raw, schema }: BoundParameter, { consumes }: Route): Reader {
  // A body whose type has no parser, such as XML, comes as bytes.
  if (inputDefinitionOf(schema).type === 'string')
    return ({ body }) => (Buffer.isBuffer(body) ? body.toString() : body);
  if (raw || !(consumes.includes(FORM_TYPE) || consumes.includes(MULTIPART_TYPE))) return (request) => request.body;
  const convertForm = fieldsConverterFor(schema);
  return (request) => (formOf(request) === NONE ? request.body : convertForm(request.body));
}
