import { realpathSync, statSync } from 'node:fs';
import { ConfigurationProperties, duration } from '@vernal/boot';
import { type Logger, Ordered, type ResourceLoader } from '@vernal/core';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { RouteConfig } from '../mapping/route-config.js';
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
    if (!this.properties.addMappings) return;
    const folders = this.properties.staticLocations.flatMap((location) => this.#folderAt(location) ?? []);
    const url = this.pathPattern.slice(0, -1);
    if (folders.length === 0) return;
    if (app.hasRoute({ method: 'GET', url })) {
      return this.logger.warn(
        `Static files are not served, because a route has ${this.pathPattern}: set spring.mvc.static-path-pattern`,
      );
    }
    const config: RouteConfig = {
      findFiles: async (path) => (await Promise.all(folders.map((folder) => realPathsIn(folder, path)))).flat(),
    };
    app.get<{ Params: { '*': string } }>(url, { config }, async (request, reply) => {
      for (const folder of folders) {
        if (await sendFile(reply, folder, request.params['*'], this.properties.cache.period)) return reply;
      }
      reply.callNotFound();
      return reply;
    });
  }

  #folderAt(location: string): string | undefined {
    const path = this.resources.resolvePath(location);
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return realpathSync.native(path);
    if (!USUAL_LOCATIONS.includes(location))
      this.logger.warn(`spring.web.resources.static-locations names ${path}, which is not a folder`);
    return undefined;
  }
}
