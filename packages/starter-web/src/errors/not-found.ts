import { HTTP_METHODS } from '@vernal/boot/http/support';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { NoHandlerFoundError, ResponseStatusError } from '../http/response-status-error.js';
import { pathOf } from '../http/send-problem.js';
import type { RouteConfig } from '../mapping/route-config.js';

export type NotFoundHandler = (request: FastifyRequest, reply: FastifyReply) => void;

/** Tells an unknown path (404) from a wrong verb (405), and answers OPTIONS. Create it before any route is added. */
export function createNotFoundHandler(app: FastifyInstance): NotFoundHandler {
  const wildcards: { method: string; prefix: string }[] = [];
  app.addHook('onRoute', ({ method, url, config }) => {
    if (!url.startsWith('/') || !url.endsWith('*') || (config as RouteConfig | undefined)?.findFiles) return;
    for (const one of [method].flat()) wildcards.push({ method: one, prefix: url.split(/[:*]/, 1)[0]! });
  });

  const isMapped = (method: string, url: string): boolean => {
    const match = app.findRoute({ method, url }) as { params: object } | null;
    if (!match || !('*' in match.params)) return match !== null;
    return wildcards.some((wildcard) => wildcard.method === method && url.startsWith(wildcard.prefix));
  };

  return (request, reply) => {
    const allowed = HTTP_METHODS.filter((method) => isMapped(method, pathOf(request.url)));
    if (allowed.length === 0 || allowed.some((method) => method === request.method)) throw new NoHandlerFoundError();
    if (request.method === 'OPTIONS') return void reply.header('allow', [...allowed, 'OPTIONS'].join(', ')).send();
    throw new ResponseStatusError(405, `This path does not take ${request.method}.`, {
      headers: { allow: allowed.join(', ') },
    });
  };
}
