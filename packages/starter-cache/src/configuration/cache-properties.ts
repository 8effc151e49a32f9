import { ConfigurationProperties } from '@vernal/boot';
import { z } from 'zod';
import { TIME_TO_LIVE } from '../cache/time-to-live.js';

/** The `spring.cache.*` properties. */
export class CacheProperties extends ConfigurationProperties(
  'spring.cache',
  z.object({
    type: z
      .enum(['simple', 'redis', 'none'])
      .default('simple')
      .describe('Where entries are kept: "simple" is in memory.'),
    cacheNames: z
      .array(z.string())
      .optional()
      .describe('The only caches that may be used. By default, any name makes one.'),
    timeToLive: TIME_TO_LIVE.prefault('10m').describe(
      'How long an entry with no ttl of its own lives: a duration, or "forever".',
    ),
    maximumSize: z.int().positive().default(10_000).describe('The most entries that each cache keeps in memory.'),
    redis: z
      .object({
        timeToLive: TIME_TO_LIVE.optional().describe('Takes the place of spring.cache.time-to-live in Redis.'),
        keyPrefix: z
          .string()
          .optional()
          .describe("What the keys in Redis start with. By default vernal:cache:, the application's name and a colon."),
      })
      .prefault({}),
  }),
) {}
