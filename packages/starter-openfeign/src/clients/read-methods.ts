import {
  CookieValue,
  PathVariable,
  RequestBody,
  RequestHeader,
  RequestMapping,
  type RequestMethod,
  RequestParam,
  RequestPart,
} from '@vernal/boot/http';
import {
  classMappingOf,
  essenceOf,
  FORM_TYPE,
  HTTP_METHODS,
  isMediaType,
  isSchema,
  joinPaths,
  MULTIPART_TYPE,
  parseRoutePath,
  type RequestValueAttributes,
  type RoutePath,
} from '@vernal/boot/http/support';
import {
  AnnotationMetadata,
  type AnnotationType,
  type Class,
  type Environment,
  type MethodMetadata,
  type ParameterMetadata,
  VernalError,
} from '@vernal/core';
import { z, type ZodType } from 'zod';
import type { ResponseForm } from '../calls/results.js';
import { FeignClient, ResponseAs } from './annotations.js';

type Place = 'path' | 'query' | 'header' | 'cookie' | 'part' | 'body';

const PLACES: readonly (readonly [Place, AnnotationType<RequestValueAttributes>])[] = [
  ['path', PathVariable],
  ['query', RequestParam],
  ['header', RequestHeader],
  ['cookie', CookieValue],
  ['part', RequestPart],
  ['body', RequestBody],
];

/** Where in the request an argument goes. */
export interface Parameter extends RequestValueAttributes {
  readonly index: number;
  readonly place: Place | 'signal';
}

/** The request that a client's method stands for. */
export interface ClientMethod {
  readonly metadata: MethodMetadata;
  readonly verb: RequestMethod;
  readonly pattern: string;
  readonly consumes: string | undefined;
  readonly produces: string | undefined;
  readonly parameters: readonly Parameter[];
  readonly response: ZodType | undefined;
  readonly form: ResponseForm | undefined;
}

export function mappedMethodsOf(type: Class): readonly MethodMetadata[] {
  return AnnotationMetadata.introspect(type).getAnnotatedMethods(RequestMapping);
}

/** Throws a `VernalError` for the first fault of the method. */
export function readMethod(type: Class, method: MethodMetadata, environment: Environment): ClientMethod {
  const shared = classMappingOf(type);
  const own = method.getAnnotationAttributes(RequestMapping)!;
  const { method: verbs = 'GET', consumes, produces, response } = { ...shared, ...own };
  const [verb, ...otherVerbs] = [verbs].flat();
  const form = method.findAnnotationAttributes(ResponseAs)?.form;
  const { path: prefix } = AnnotationMetadata.introspect(type).findAnnotationAttributes(FeignClient)!;
  const path = readPath(method, [prefix, shared.path, own.path], environment);
  const read: ClientMethod = {
    metadata: method,
    verb: verb!,
    pattern: path.pattern,
    consumes: [consumes].flat()[0],
    produces,
    parameters: method.parameters.map((parameter) => readParameter(method, parameter)),
    response,
    form,
  };
  if (otherVerbs.length > 0 || !HTTP_METHODS.includes(verb!)) {
    throw invalid(method, 'does not name one verb', 'use @GetMapping, @PostMapping or one of their siblings.');
  }
  checkResult(read);
  checkVariables(read, path);
  return withBodyFields(read);
}

/** Of several paths, which a class that is shared with a controller may have, the first is called. */
function readPath(
  method: MethodMetadata,
  levels: (string | readonly string[] | undefined)[],
  environment: Environment,
): RoutePath {
  const texts = levels.map((paths) => environment.resolveRequiredPlaceholders([paths].flat()[0] ?? ''));
  const text = texts.reduce((prefix, path) => joinPaths(prefix, [path])[0]!);
  try {
    if (text.includes('://')) throw new SyntaxError('a host belongs in the url of the client');
    const path = parseRoutePath(text);
    if (path.variables.some(({ name }) => name === undefined)) throw new SyntaxError('nothing fills its wildcard');
    return path;
  } catch (error) {
    const fix = 'write a path such as /payments/{id}, and give a query with @RequestParam.';
    throw invalid(method, `has a path that cannot be called: ${(error as Error).message}`, fix);
  }
}

function readParameter(method: MethodMetadata, parameter: ParameterMetadata): Parameter {
  const { index } = parameter;
  const [found, another] = PLACES.filter(([, annotation]) => parameter.isAnnotated(annotation));
  if (!found && parameter.type === AbortSignal) return { index, place: 'signal' };
  if (!found || another) {
    const fix =
      "give it one of @PathVariable('name'), @RequestParam('name'), @RequestHeader('name') and @RequestBody(), or the type AbortSignal.";
    throw invalid(method, `does not name one place for its parameter ${index + 1}`, fix);
  }
  const [place, annotation] = found;
  const attributes = parameter.getAnnotationAttributes(annotation)!;
  if (place !== 'body' && attributes.name === undefined && !attributes.schema) {
    const fix = `write @${annotation.annotationName}('name'), or give it a z.object() to send several values at once.`;
    throw invalid(method, `has no name for its parameter ${index + 1}`, fix);
  }
  if (attributes.schema !== undefined && !isSchema(attributes.schema)) {
    throw invalid(
      method,
      `has no zod 4 schema on its parameter ${index + 1}`,
      "build it with `import { z } from 'zod'`.",
    );
  }
  // As in a controller, @RequestParam may take an upload.
  return { ...attributes, index, place: place === 'query' && parameter.type === File ? 'part' : place };
}

function checkResult({ metadata, consumes, produces, response, form }: ClientMethod): void {
  const { isStatic, returnType = Promise } = metadata;
  if (isStatic) throw invalid(metadata, 'is static', 'remove "static".');
  if (returnType !== Promise && returnType !== Object) {
    throw invalid(metadata, 'does not return a promise', `declare it as Promise<${returnType.name}>.`);
  }
  const badType = [consumes, produces].find((type) => type !== undefined && !isMediaType(type));
  if (badType !== undefined)
    throw invalid(metadata, `names "${badType}" as a media type`, 'write one such as application/json.');
  if (response !== undefined && !isSchema(response)) {
    throw invalid(metadata, 'has a response that is not a zod 4 schema', "build it with `import { z } from 'zod'`.");
  }
  if (response && form === 'stream')
    throw invalid(metadata, 'cannot check a stream with a schema', 'remove its response.');
}

function checkVariables({ metadata, parameters, pattern }: ClientMethod, path: RoutePath): void {
  const wanted = path.variables.map(({ name }) => name!);
  const given = parameters
    .filter(({ place }) => place === 'path')
    .flatMap(({ name, schema }) => name ?? (schema instanceof z.ZodObject ? Object.keys(schema.shape) : wanted));
  const unknown = given.find((name) => !wanted.includes(name));
  if (unknown !== undefined) {
    throw invalid(
      metadata,
      `takes the path variable "${unknown}", which ${pattern} does not have`,
      `add {${unknown}} to the path.`,
    );
  }
  const missing = wanted.find((name) => !given.includes(name));
  if (missing !== undefined) {
    throw invalid(
      metadata,
      `has no value for {${missing}} in ${pattern}`,
      `add a parameter with @PathVariable('${missing}').`,
    );
  }
}

/** As in a controller, `@RequestParam` stands for a field of the form that the method consumes. */
function withBodyFields(method: ClientMethod): ClientMethod {
  const { metadata, verb, consumes, parameters } = method;
  const count = (wanted: Parameter['place']): number => parameters.filter(({ place }) => place === wanted).length;
  const isRead = verb === 'GET' || verb === 'HEAD';
  const bodies = count('body') + Math.min(1, count('part'));
  if (bodies > 1) throw invalid(metadata, 'has more than one body', 'keep one @RequestBody, or only @RequestPart.');
  if (bodies > 0 && isRead) {
    throw invalid(
      metadata,
      `takes a body, which a ${verb} request does not have`,
      'map it to POST, or use @RequestParam.',
    );
  }
  if (isRead || count('body') > 0 || ![FORM_TYPE, MULTIPART_TYPE].includes(essenceOf(consumes))) return method;
  return { ...method, parameters: parameters.map((one) => (one.place === 'query' ? { ...one, place: 'part' } : one)) };
}

export function invalid(subject: MethodMetadata | AnnotationMetadata, problem: string, fix: string): VernalError {
  const name = subject instanceof AnnotationMetadata ? subject.className : subject.toString();
  return new VernalError(`${name} ${problem}.`, {
    code: 'VERNAL_INVALID_CLIENT',
    details: { At: subject.location },
    fix,
  });
}
