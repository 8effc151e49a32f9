import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';

const path = z.string().regex(/^(\/[\w.~-]+)+$/, 'Expected a path that starts with a slash, such as /docs');

/** The `springdoc.*` properties. */
export class SpringDocProperties extends ConfigurationProperties(
  'springdoc',
  z.object({
    apiDocs: z
      .object({
        enabled: z
          .boolean()
          .optional()
          .describe('Whether to serve the OpenAPI document. By default, only if its page is on.'),
        path: path.default('/v3/api-docs').describe('The path of the OpenAPI document.'),
      })
      .prefault({}),
    swaggerUi: z
      .object({
        enabled: z.boolean().default(false).describe('Whether to serve the page that shows the OpenAPI document.'),
        path: path.default('/swagger-ui.html').describe('The path of the page.'),
      })
      .prefault({}),
    info: z
      .object({
        title: z.string().optional().describe("The API's name. By default, spring.application.name or the package's."),
        version: z.string().optional().describe("The API's version. By default, the package's."),
        description: z.string().optional().describe("What the API is for. By default, the package's description."),
      })
      .prefault({}),
  }),
) {}
