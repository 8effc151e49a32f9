import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { sendFile } from '../features/send-file.js';
import type { DeclaredRoute } from '../routes/route-source.js';
import { FastifyCustomizer } from '../server/web-server.js';
import type { SpringDocProperties } from './springdoc-properties.js';

const ASSETS = '/swagger-ui';
const FILES = ['swagger-ui.css', 'swagger-ui-bundle.js', 'favicon-32x32.png'];
const POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; connect-src *";

/** Serves Swagger UI from the files that this package ships, so that the page needs no other host. */
export class SwaggerUiRoutes extends FastifyCustomizer {
  constructor(
    private readonly properties: SpringDocProperties,
    private readonly contextPath: string,
  ) {
    super();
  }

  customize(app: FastifyInstance): void {
    const pages = pagesOf(this.properties);
    if (pages.length === 0) return;
    const assets = this.contextPath + ASSETS;
    for (const path of pages) {
      app.get(path, (_request, reply) => {
        reply.type('text/html; charset=utf-8').header('content-security-policy', POLICY).send(page(assets));
      });
    }
    const options = {
      url: this.contextPath + this.properties.apiDocs.path,
      dom_id: '#page',
      deepLinking: true,
      validatorUrl: null,
    };
    app.get(`${ASSETS}/start.js`, (_request, reply) => {
      reply.type('text/javascript; charset=utf-8').send(`SwaggerUIBundle(${JSON.stringify(options)});\n`);
    });
    for (const file of FILES) {
      app.get(`${ASSETS}/${file}`, async (_request, reply) => {
        if (!(await sendFile(reply, shippedFolder(), file, 0))) reply.callNotFound();
        return reply;
      });
    }
  }
}

export function swaggerUiRoutes(properties: SpringDocProperties): DeclaredRoute[] {
  const pages = pagesOf(properties);
  const assets = pages.length > 0 ? ['start.js', ...FILES].map((file) => `${ASSETS}/${file}`) : [];
  return [...pages, ...assets].map((url) => ({ methods: ['GET'], url, handler: 'Swagger UI' }));
}

/** The page is of no use without the document. */
function pagesOf({ swaggerUi, apiDocs }: SpringDocProperties): string[] {
  return swaggerUi.enabled && apiDocs.enabled !== false ? [...new Set([swaggerUi.path, `${ASSETS}/index.html`])] : [];
}

function shippedFolder(): string {
  const manifest = createRequire(import.meta.url).resolve('@vernal/starter-web/package.json');
  return realpathSync.native(join(dirname(manifest), 'dist', 'swagger-ui'));
}

// The context path's schema admits nothing that HTML would have to escape.
function page(assets: string): string {
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>API reference</title>
    <link rel="icon" href="${assets}/favicon-32x32.png">
    <link rel="stylesheet" href="${assets}/swagger-ui.css">
  </head>
  <body style="margin: 0">
    <div id="page"></div>
    <script src="${assets}/swagger-ui-bundle.js"></script>
    <script src="${assets}/start.js"></script>
  </body>
</html>
`;
}
