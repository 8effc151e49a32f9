import { type Logger, VernalError } from '@vernal/core';
import type { FastifyInstance } from 'fastify';
import { pathOfRoute, prefixOf } from '../mapping/request-path.js';
import { FastifyCustomizer } from '../server/web-server.js';
import type { Interceptors, ServedRoute } from './interceptors.js';
import type { PathPattern } from './path-pattern.js';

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
    const matched: ServedRoute[] = [];
    for (const route of routes.values()) if (await mayMatch(pattern, route)) matched.push(route);

    const contextPath = [...contextPaths].find((path) => path !== '' && startsWith(pattern.prefix, path));
    // A route that starts with variables could match the context path a second time, but is surely not what was meant.
    const isMeant = ({ template, findFiles }: ServedRoute): boolean =>
      findFiles !== undefined || startsWith(prefixOf(template), contextPath!);
    if (contextPath !== undefined && !matched.some(isMeant)) throw repeatsContextPath(pattern, owner, contextPath);
    if (matched.length === 0)
      this.logger.warn(`${owner} has the path pattern "${pattern.text}", which matches no route and no static file`);
  }
}

async function mayMatch(pattern: PathPattern, { template, findFiles }: ServedRoute): Promise<boolean> {
  if (pattern.matches(pathOfRoute(template)) === false) return false;
  return !findFiles || (await findFiles(pattern.prefix.slice(template.segments.length).join('/'))).length > 0;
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
