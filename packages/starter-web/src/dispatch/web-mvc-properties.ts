import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';
import { size, timeout } from '../support/property-schemas.js';

/** The `spring.mvc.*` properties. */
export class WebMvcProperties extends ConfigurationProperties(
  'spring.mvc',
  z.object({
    staticPathPattern: z
      .string()
      .regex(/^(\/[\w.~-]+)*\/\*\*$/, 'Expected a path that ends in /**, such as /assets/**')
      .default('/**')
      .describe('The paths that static files are served on.'),
    sseHeartbeat: timeout()
      .prefault('15s')
      .describe('How often a comment keeps an event stream open through proxies. 0 sends none.'),
  }),
) {}

/** The `spring.servlet.multipart.*` properties. */
export class MultipartProperties extends ConfigurationProperties(
  'spring.servlet.multipart',
  z.object({
    maxFileSize: size().prefault('1MB').describe('The limit on one uploaded file.'),
    maxRequestSize: size().prefault('10MB').describe('The limit on a whole upload, which is held in memory.'),
    maxParts: z.number().int().positive().default(100).describe('The limit on the files and fields of one upload.'),
  }),
) {}
