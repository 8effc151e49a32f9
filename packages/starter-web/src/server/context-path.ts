import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, onRequestHookHandler } from 'fastify';
import { NoHandlerFoundError } from '../http/response-status-error.js';

export const CONTEXT_PATH = Symbol('contextPath');

/** Empty for a server that has none. */
export function contextPathOf(app: FastifyInstance): string {
  return app.getDecorator<string>(CONTEXT_PATH);
}

/** Serves everything under one path, plugins' routes too, by taking it off each URL before the router sees it. */
export class ContextPath {
  constructor(private readonly path: string) {}

  readonly rewriteUrl = ({ url = '/' }: IncomingMessage): string => {
    if (!this.#contains(url)) return url;
    const rest = url.slice(this.path.length);
    return rest.startsWith('/') ? rest : `/${rest}`;
  };

  readonly refuseOthers: onRequestHookHandler = (request, _reply, done) => {
    done(this.#contains(request.originalUrl) ? undefined : new NoHandlerFoundError());
  };

  #contains(url: string): boolean {
    return url.startsWith(this.path) && ['', '/', '?'].includes(url.charAt(this.path.length));
  }
}
