import { ConfigurationProperties, duration } from '@vernal/boot';
import { z } from 'zod';

/** The `spring.cloud.service-registry.auto-registration.*` properties. */
export class AutoRegistrationProperties extends ConfigurationProperties(
  'spring.cloud.service-registry.auto-registration',
  z.object({
    enabled: z
      .boolean()
      .optional()
      .describe('Whether this process registers itself. By default it does, except in a test.'),
    drainTime: duration()
      .refine((time) => time >= 0 && time < 2 ** 31, 'Expected a time up to 24 days')
      .prefault('1s')
      .describe('How long the server goes on after deregistering, so that callers learn of it first.'),
  }),
) {}
