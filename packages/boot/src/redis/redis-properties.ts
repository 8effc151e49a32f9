import { z } from 'zod';
import { ConfigurationProperties } from '../properties/configuration-properties.js';
import { duration } from '../properties/units.js';
import { parseRedisUrl } from './redis-url.js';

const timeout = duration().refine((time) => time >= 1 && time < 2 ** 31, 'Expected between 1ms and 24d');

/** The `spring.data.redis.*` properties. */
export class RedisProperties extends ConfigurationProperties(
  'spring.data.redis',
  z.object({
    url: z
      .string()
      .refine(
        (url) => parseRedisUrl(url) !== undefined,
        'Expected a URL such as redis://host:6379/0, or rediss:// for TLS, with any password percent-encoded and no query',
      )
      .optional()
      .describe('The server, as a redis:// or rediss:// URL. What it says outranks the other keys.'),
    host: z.string().min(1).default('localhost').describe('The host of the server.'),
    port: z.int().min(1).max(65_535).default(6379).describe('The port of the server.'),
    username: z.string().optional().describe('The user to log in as.'),
    password: z.string().optional().describe('The password to log in with.'),
    database: z.int().min(0).default(0).describe('The number of the database.'),
    ssl: z.object({ enabled: z.boolean().default(false).describe('Whether to connect over TLS.') }).prefault({}),
    timeout: timeout.prefault('2s').describe('How long the server may stay silent before it counts as down.'),
    connectTimeout: timeout.prefault('2s').describe('How long one attempt to connect may take.'),
  }),
) {}
