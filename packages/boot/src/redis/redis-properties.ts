import { z } from 'zod';
import { ConfigurationProperties } from '../properties/configuration-properties.js';
import { duration } from '../properties/units.js';
import { UnsupportedProperties } from '../properties/unsupported-properties.js';
import { parseAddress, parseRedisUrl } from './redis-url.js';
import { sslBundleName } from '../ssl/bundle-name.js';

const timeout = duration().refine((time) => time >= 1 && time < 2 ** 31, 'Expected between 1ms and 24d');
const nodes = z
  .array(z.string().refine((text) => parseAddress(text) !== undefined, 'Expected host:port, such as redis-1:6379'))
  .default([]);

/** The `spring.data.redis.*` properties. */
@UnsupportedProperties(
  { key: 'spring.redis', fix: 'begin the key with spring.data.redis, as Spring Boot 3 does.' },
  { key: 'spring.data.redis.masterreplica', fix: 'name the primary in spring.data.redis.url, or use Sentinel.' },
)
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
    ssl: z
      .object({
        enabled: z.boolean().optional().describe('Whether to connect over TLS. By default, only if a bundle is named.'),
        bundle: sslBundleName(),
      })
      .prefault({}),
    cluster: z
      .object({
        nodes: nodes.describe('Some nodes of a Redis Cluster, each as host:port. The others are found from them.'),
        maxRedirects: z.int().min(1).default(5).describe('How often one command may be sent on to another node.'),
      })
      .prefault({}),
    sentinel: z
      .object({
        master: z.string().optional().describe('The name by which the sentinels know the primary.'),
        nodes: nodes.describe('The sentinels, each as host:port.'),
        username: z.string().optional().describe('The user to log in to the sentinels as.'),
        password: z.string().optional().describe('The password to log in to the sentinels with.'),
      })
      .prefault({}),
    timeout: timeout.prefault('2s').describe('How long the server may stay silent before it counts as down.'),
    connectTimeout: timeout.prefault('2s').describe('How long one attempt to connect may take.'),
  }),
) {}
