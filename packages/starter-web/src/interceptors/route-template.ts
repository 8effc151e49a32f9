import { render } from '@vernal/boot/http/support';
import type { FastifyRequest } from 'fastify';
import { ResponseStatusError } from '../http/response-status-error.js';
import {
  hasDotSegment,
  parseRouterUrl,
  type PathParams,
  pathOfRequest,
  pathOfRoute,
  type PathTemplate,
  prefixOf,
  splitFully,
  UNKNOWN,
} from '../mapping/request-path.js';
import { type RouteConfig, routeConfigOf } from '../mapping/route-config.js';
import { type HandlerMethod, handlerMethodOf, type Route, valuesOf } from '../mapping/route.js';
import { converterFor } from '../schemas/text-conversion.js';
import { boundPathFor } from './bound-path.js';
import type { PathPattern } from './path-pattern.js';

type Path = readonly string[];

/**
 * The paths that one route answers, for guards that go by patterns. A request's path is put together from the route that
 * it matched and never read from its URL, so no spelling can show a guard one path and the handler another.
 */
export class RouteTemplate {
  /** Such as `/notes/{id}`, without the context path. */
  readonly pattern: string;
  /** @internal */
  readonly path: PathTemplate;
  readonly #route: Route | undefined;
  readonly #findFiles: RouteConfig['findFiles'];

  private constructor(path: PathTemplate, route: Route | undefined, findFiles: RouteConfig['findFiles']) {
    const { segments, rest } = path;
    const texts = segments.map((segment) => render(segment, String, ({ key }) => `{${key}}`));
    this.pattern = route?.pattern ?? `/${[...texts, ...(rest ? [`${rest.prefix ?? ''}**`] : [])].join('/')}`;
    this.path = path;
    this.#route = route;
    this.#findFiles = findFiles;
  }

  static ofHandler(handler: HandlerMethod): RouteTemplate {
    return new RouteTemplate((handler as Route).path, handler as Route, undefined);
  }

  /** @param url In the syntax of Fastify's router. */
  static ofUrl(url: string, { findFiles }: RouteConfig = {}): RouteTemplate {
    return new RouteTemplate(parseRouterUrl(url), undefined, findFiles);
  }

  static ofRequest(request: FastifyRequest): RouteTemplate {
    const handler = handlerMethodOf(request);
    if (handler) return RouteTemplate.ofHandler(handler);
    // A plugin's handler of unknown paths has no URL, and may serve as much as any route.
    return RouteTemplate.ofUrl(request.routeOptions.url ?? `${request.server.prefix}/*`, routeConfigOf(request));
  }

  /** @internal */
  get servesFiles(): boolean {
    return this.#findFiles !== undefined;
  }

  /** Whether the pattern matches all of its paths or none. Undefined if that depends on the request. */
  matches(pattern: PathPattern): boolean | undefined {
    return pattern.matches(pathOfRoute(this.path));
  }

  /** As `matches`, for every one of `readingsOf`, in which a variable may hold any number of segments. */
  matchesEveryReading(pattern: PathPattern): boolean | undefined {
    const hasVariable = pathOfRoute(this.path).segments.includes(UNKNOWN);
    return hasVariable ? pattern.matches({ segments: prefixOf(this.path), isOpen: true }) : this.matches(pattern);
  }

  /** Whether it has anything at a path that the pattern matches. A route for files has only those that exist. */
  async serves(pattern: PathPattern): Promise<boolean> {
    if (this.matches(pattern) === false) return false;
    if (!this.#findFiles) return true;
    return (await this.#findFiles(pattern.prefix.slice(this.path.segments.length).join('/'))).length > 0;
  }

  /** A request's path as the router read it, and as a file system would. Throws a 400 if it has a dot segment. */
  readingsOf(request: FastifyRequest): Path[] {
    const params = request.params as PathParams;
    if (hasDotSegment(params)) throw dotSegmentError();
    const path = pathOfRequest(this.path, params);
    return [path, splitFully(path)];
  }

  /**
   * The other paths by which the handler may know a request: those of the real files behind it, or those of its converted
   * variables, as `/orders/1` is for `/orders/01`. Undefined if the patterns could not tell them from its own.
   */
  aliasesOf(request: FastifyRequest, patterns: readonly PathPattern[]): Promise<Path[]> | undefined {
    const params = request.params as PathParams;
    const particular = patterns.filter((pattern) => this.matches(pattern) === undefined);
    if (particular.length === 0) return undefined;
    if (this.#route) return convertedPaths(this.#route, params, particular);
    return this.#findFiles?.(params['*'] ?? '').then((files) =>
      files.map((file) => splitFully([...prefixOf(this.path), file])),
    );
  }
}

export function dotSegmentError(): ResponseStatusError {
  return new ResponseStatusError(400, 'The path has a dot segment.');
}

async function convertedPaths(route: Route, params: PathParams, patterns: readonly PathPattern[]): Promise<Path[]> {
  const boundPath = boundPathFor(route);
  if (!boundPath) return [];
  const args: unknown[] = [];
  for (const parameter of route.bound.filter(({ source }) => source === 'path')) {
    const values: Record<string, unknown> = {};
    for (const { name, schema } of valuesOf(parameter)) {
      const text = params[route.path.variables.find((variable) => variable.name === name)?.key ?? ''];
      values[name] = (await schema.safeParseAsync(converterFor(schema)(text))).data;
    }
    args[parameter.index] = parameter.name === undefined ? values : values[parameter.name];
  }
  return patterns.map((pattern) => boundPath(params, args, pattern)).flatMap((path) => [path, splitFully(path)]);
}
