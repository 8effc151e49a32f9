import { realpathSync, statSync } from 'node:fs';
import { ConfigurationProperties, duration } from '@vernal/boot';
import { type Logger, Ordered, type ResourceLoader } from '@vernal/core';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { RouteConfig } from '../mapping/route-config.js';
import type { DeclaredRoute } from '../routes/route-source.js';
import { FastifyCustomizer } from '../server/web-server.js';
import { realPathsIn, sendFile } from './send-file.js';

const USUAL_LOCATIONS = ['classpath:/static/', 'classpath:/public/'];

/** The `spring.web.resources.*` properties. */
export class ResourceProperties extends ConfigurationProperties(
  'spring.web.resources',
  z.object({
    addMappings: z.boolean().default(true).describe('Whether to serve static files.'),
    staticLocations: z
      .array(z.string().min(1))
      .default(USUAL_LOCATIONS)
      .describe('The folders to serve, first to last.'),
    cache: z
      .object({
        period: duration('s').prefault('0s').describe('How long a browser may keep a file without asking again.'),
      })
      .prefault({}),
  }),
) {}

/** Serves files on the paths that no controller has. */
export class StaticResourceCustomizer extends FastifyCustomizer {
  constructor(
    private readonly properties: ResourceProperties,
    private readonly pathPattern: string,
    private readonly resources: ResourceLoader,
    private readonly logger: Logger,
  ) {
    super();
  }

  /** After the controllers, one of which may have taken the same pattern. */
  getOrder(): number {
    return Ordered.LOWEST_PRECEDENCE + 2;
  }

  customize(app: FastifyInstance): void {
    const { addMappings, staticLocations, cache } = this.properties;
    const folders = foldersOf(this.properties, this.resources);
    for (const location of addMappings ? staticLocations : []) {
      const path = this.resources.resolvePath(location);
      if (!USUAL_LOCATIONS.includes(location) && !isFolder(path))
        this.logger.warn(`spring.web.resources.static-locations names ${path}, which is not a folder`);
    }
    const [route] = staticRoutes(folders, this.pathPattern);
    if (!route) return;
    const { url, findFiles } = route;
    if (app.hasRoute({ method: 'GET', url })) {
      return this.logger.warn(
        `Static files are not served, because a route has ${this.pathPattern}: set spring.mvc.static-path-pattern`,
      );
    }
    const config: RouteConfig = { findFiles };
    app.get<{ Params: { '*': string } }>(url, { config }, async (request, reply) => {
      for (const folder of folders) {
        if (await sendFile(reply, folder, request.params['*'], cache.period)) return reply;
      }
      reply.callNotFound();
      return reply;
    });
  }
}

/** The real paths of the folders to serve. */
export function foldersOf({ addMappings, staticLocations }: ResourceProperties, resources: ResourceLoader): string[] {
  const paths = addMappings ? staticLocations.map((location) => resources.resolvePath(location)) : [];
  return paths.filter(isFolder).map((path) => realpathSync.native(path));
}

/** One route, unless there is no folder. */
export function staticRoutes(folders: readonly string[], pathPattern: string): DeclaredRoute[] {
  if (folders.length === 0) return [];
  const findFiles = async (path: string): Promise<string[]> =>
    (await Promise.all(folders.map((folder) => realPathsIn(folder, path)))).flat();
  return [{ methods: ['GET'], url: pathPattern.slice(0, -1), handler: 'static files', findFiles }];
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
