import { type Logger, VernalError } from '@vernal/core';
import type { FastifyInstance } from 'fastify';
import { prefixOf } from '../mapping/request-path.js';
import { FastifyCustomizer } from '../server/web-server.js';
import type { Interceptors } from './interceptors.js';
import type { PathPattern } from './path-pattern.js';
import type { RouteTemplate } from './route-template.js';

/**
 * Finds the patterns that guard nothing. Only a server that is ready knows the routes of plugins, and the application's
 * own is the last to get ready, so this runs just before its port opens.
 */
export class PatternCheck extends FastifyCustomizer {
  constructor(
    private readonly interceptors: Interceptors,
    private readonly logger: Logger,
  ) {
    super();
  }

  customize(app: FastifyInstance): void {
    app.addHook('onReady', async () => {
      for (const { interceptor, included, excluded } of this.interceptors.all) {
        for (const pattern of [...included, ...excluded])
          if (!pattern.isCatchAll) await this.#check(pattern, interceptor.constructor.name);
      }
    });
  }

  async #check(pattern: PathPattern, owner: string): Promise<void> {
    const { routes, contextPaths } = this.interceptors.served;
    const matched: RouteTemplate[] = [];
    for (const route of routes.values()) if (await route.serves(pattern)) matched.push(route);

    const contextPath = [...contextPaths].find((path) => path !== '' && startsWith(pattern.prefix, path));
    // A route that starts with variables could match the context path a second time, but is surely not what was meant.
    const isMeant = ({ path, servesFiles }: RouteTemplate): boolean =>
      servesFiles || startsWith(prefixOf(path), contextPath!);
    if (contextPath !== undefined && !matched.some(isMeant)) throw repeatsContextPath(pattern, owner, contextPath);
    if (matched.length === 0)
      this.logger.warn(`${owner} has the path pattern "${pattern.text}", which matches no route and no static file`);
  }
}

function startsWith(segments: readonly string[], path: string): boolean {
  return `/${segments.join('/')}/`.startsWith(`${path}/`);
}

function repeatsContextPath({ text }: PathPattern, owner: string, contextPath: string): VernalError {
  const meant = `/${text.split('/').filter(Boolean).join('/')}`.slice(contextPath.length) || '/';
  const note = meant === '/**' ? ', which covers every controller, and name any other paths beside it' : '';
  return new VernalError(
    `${owner} has the path pattern "${text}", which matches nothing: patterns leave out the context path ${contextPath}.`,
    { code: 'VERNAL_INVALID_PATH_PATTERN', facts: { pattern: text, contextPath }, fix: `write ${meant}${note}.` },
  );
}
