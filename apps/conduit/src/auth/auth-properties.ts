import { ConfigurationProperties, duration } from '@vernal/boot';
import { z } from 'zod';

export class AuthProperties extends ConfigurationProperties(
  'conduit.auth',
  z.object({
    secret: z
      .string()
      .min(32)
      .optional()
      .describe('What tokens are signed with. By default, a random key that is kept in the database.'),
    tokenLifetime: duration().prefault('7d').describe('How long a sign-in lasts.'),
  }),
) {}
