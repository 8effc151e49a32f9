import { ConfigurationProperties, duration } from '@vernal/boot';
import { z } from 'zod';

export const windowLength = duration().refine((time) => time >= 1, 'Expected at least 1ms');

/** The `spring.security.rate-limit.*` properties. */
export class RateLimitProperties extends ConfigurationProperties(
  'spring.security.rate-limit',
  z.object({
    storeType: z
      .enum(['memory', 'redis'])
      .optional()
      .describe('Where counts are kept. By default in Redis if a server of it is named, and else in memory.'),
    maxCallers: z
      .int()
      .positive()
      .default(100_000)
      .describe('How many callers each limit remembers in memory. Beyond that, it forgets the least recent.'),
    ipv6PrefixLength: z
      .int()
      .min(1)
      .max(128)
      .default(64)
      .describe('How many leading bits of an IPv6 address make one caller.'),
  }),
) {}

/** The `spring.security.failed-logins.*` properties. */
export class FailedLoginProperties extends ConfigurationProperties(
  'spring.security.failed-logins',
  z.object({
    window: windowLength.prefault('15m').describe('How long failures count, from the first of them.'),
    perUserAndAddress: z.int().positive().default(10).describe('The failures that one address may have for one user.'),
    perAddress: z.int().positive().default(100).describe('The failures that one address may have for all users.'),
    perUser: z.int().positive().default(100).describe('The failures that all addresses may have for one user.'),
    trustAddressFor: windowLength
      .prefault('30d')
      .describe('How long after a login only per-user-and-address applies to that user at that address.'),
  }),
) {}
