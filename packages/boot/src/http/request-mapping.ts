import { type Annotation, AnnotationMetadata, type Class, defineAnnotation } from '@vernal/core';
import type { ZodType } from 'zod';

/** The verbs that a method can be mapped to. `RequestMethod.GET` is `'GET'`. */
export const RequestMethod = {
  GET: 'GET',
  HEAD: 'HEAD',
  POST: 'POST',
  PUT: 'PUT',
  PATCH: 'PATCH',
  DELETE: 'DELETE',
  OPTIONS: 'OPTIONS',
} as const;
export type RequestMethod = keyof typeof RequestMethod;

export const HTTP_METHODS: readonly RequestMethod[] = Object.values(RequestMethod);

type Paths = string | readonly string[];

/** What `@GetMapping` and its siblings take beside the path. */
export interface MappingOptions {
  /** Such as `/notes/{id}`, `/notes/:id`, `/notes/{id:\\d+}` or `/files/{*rest}`. */
  readonly path?: Paths;
  /** Spring's other name for `path`. */
  readonly value?: Paths;
  /** The media types of the bodies that are accepted. Any other gets a 415. */
  readonly consumes?: string | readonly string[];
  /** The media type of the response. */
  readonly produces?: string;
  /** Parses a successful response's body, so that what it does not list is never sent. */
  readonly response?: ZodType;
  /** The largest body in bytes, in place of the server's limit. */
  readonly bodyLimit?: number;
}

/** What `@RequestMapping` takes. On a class, the options are defaults for its methods. */
export interface RequestMappingOptions extends MappingOptions {
  /** By default GET, POST, PUT, PATCH and DELETE, except those that another method maps on the same path. */
  readonly method?: RequestMethod | readonly RequestMethod[];
}

type MappingArguments<Options> = [path?: Paths, options?: Omit<Options, 'path' | 'value'>] | [options: Options];

function toOptions<Options extends MappingOptions>(...[first, options]: MappingArguments<Options>): Options {
  const isPath = first === undefined || typeof first === 'string' || Array.isArray(first);
  const { value, path = value, ...rest } = (isPath ? { ...options, path: first } : first) as MappingOptions;
  return { ...rest, path } as Options;
}

/** Maps requests to a controller's method, or gives all of a controller's methods a prefix and defaults. */
export const RequestMapping = defineAnnotation('RequestMapping', {
  targets: ['class', 'method'],
  attributes: toOptions<RequestMappingOptions>,
});

/** A class may have two mappings: the one that `@RestController('/notes')` stands for, and one with options. */
export function classMappingOf(type: Class): RequestMappingOptions {
  const metadata = AnnotationMetadata.introspect(type);
  const all = metadata.getAllAnnotationAttributes(RequestMapping);
  if (all.length === 0) return metadata.findAnnotationAttributes(RequestMapping) ?? {};
  return { ...Object.assign({}, ...all.toReversed()), path: all.find(({ path }) => path !== undefined)?.path };
}

function defineVerb(name: string, method: RequestMethod): Annotation<MappingOptions, MappingArguments<MappingOptions>> {
  return defineAnnotation(name, {
    targets: ['method'],
    attributes: toOptions<MappingOptions>,
    meta: (options) => [RequestMapping({ ...options, method })],
  });
}

/** Maps GET, and with it HEAD. */
export const GetMapping = defineVerb('GetMapping', 'GET');
/** Maps POST. */
export const PostMapping = defineVerb('PostMapping', 'POST');
/** Maps PUT. */
export const PutMapping = defineVerb('PutMapping', 'PUT');
/** Maps PATCH. */
export const PatchMapping = defineVerb('PatchMapping', 'PATCH');
/** Maps DELETE. */
export const DeleteMapping = defineVerb('DeleteMapping', 'DELETE');

/**
 * The status of the responses of a method or of a whole controller. On an error class, it is the status of the problem
 * that the error becomes, with `reason` as its detail.
 */
export const ResponseStatus = defineAnnotation('ResponseStatus', {
  targets: ['class', 'method'],
  attributes: (status: number, reason?: string) => ({ status, reason }),
});
