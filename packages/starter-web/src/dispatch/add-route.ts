import type { RequestMethod } from '@vernal/boot/http';
import type { RoutePath } from '@vernal/boot/http/support';
import type { FastifyInstance, RouteOptions } from 'fastify';
import { keysOf } from '../mapping/conflicts.js';
import { mappingError } from '../mapping/mapping-error.js';
import type { Route } from '../mapping/route.js';
import { toRouterUrl } from '../mapping/router-url.js';

/** The verbs and paths that routes have, as keys: those that their mappings spell out, and those with the implied ones. */
interface Claims {
  readonly written: ReadonlySet<string>;
  readonly all: ReadonlySet<string>;
}

export function claimsOf(routes: readonly Route[]): Claims {
  const all = routes.flatMap((route) =>
    pathsOf(route).flatMap((path) => keysOf({ httpMethods: route.httpMethods, path })),
  );
  return { written: new Set(routes.flatMap(keysOf)), all: new Set(all) };
}

/** `/files/**` implies `/files`, which gives way to a route that spells that out. */
function pathsOf({ path }: Route): RoutePath[] {
  return path.rest && path.segments.length > 0 ? [path, { ...path, rest: undefined }] : [path];
}

/** Gives Fastify a route, with HEAD beside GET wherever no method has HEAD. */
export function addRoute(
  scope: FastifyInstance,
  route: Route,
  options: Omit<RouteOptions, 'url' | 'method'>,
  claims: Claims,
): void {
  for (const path of pathsOf(route)) {
    const keyOf = (verb: RequestMethod): string => keysOf({ httpMethods: [verb], path })[0]!;
    const method = route.httpMethods.filter((verb) => path === route.path || !claims.written.has(keyOf(verb)));
    if (method.length === 0) continue;
    try {
      scope.route({
        ...options,
        // Plugins add their hooks to the lists that they find, so each route gets its own.
        onRequest: [options.onRequest ?? []].flat(),
        preParsing: [options.preParsing ?? []].flat(),
        preValidation: [options.preValidation ?? []].flat(),
        method,
        url: toRouterUrl(path),
        exposeHeadRoute: !claims.all.has(keyOf('HEAD')),
      });
    } catch (cause) {
      throw mappingError(route.method, `cannot be mapped to ${route.pattern}: ${(cause as Error).message}`, {
        code: 'VERNAL_INVALID_MAPPING',
        fix: 'change its path, or that of the route that a starter or a FastifyCustomizer adds there.',
        cause,
      });
    }
  }
}
